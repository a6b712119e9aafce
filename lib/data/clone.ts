import { Copier } from './copier.js';
import { ownSymbols, type SymbolsOf } from './properties.js';

/** @internal */
export function cloneWith<T>(symbolsOf: SymbolsOf, data: T): T {
  return new Copier('node', symbolsOf).copy(undefined, undefined, data) as T;
}

/**
 * Returns a deep copy of the plain objects, arrays and `Map`s in `data`. Anything else, such as a
 * `Date`, is shared.
 *
 * @throws `CYCLE` if the data contains itself; `LIMIT` if shared subtrees would make the copy huge.
 *
 * @example
 * ```ts
 * const data = { db: { port: 1 } };
 * clone(data).db.port = 2;
 * data.db.port; // => 1
 * ```
 */
export function clone<T>(data: T): T {
  return cloneWith(ownSymbols, data);
}
