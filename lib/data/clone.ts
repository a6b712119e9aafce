import { Copier } from './copier.js';
import { ownSymbols, type SymbolsOf } from './properties.js';

/** @internal */
export function cloneWith<T>(symbolsOf: SymbolsOf, data: T): T {
  return new Copier('node', symbolsOf).copy(undefined, undefined, data) as T;
}

/**
 * A deep copy of the plain objects, arrays and `Map`s in `data`. Anything else is shared.
 * @throws `CYCLE`, naming where it closes; `LIMIT` if shared subtrees would make it exponential.
 */
export function clone<T>(data: T): T {
  return cloneWith(ownSymbols, data);
}
