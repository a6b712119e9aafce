import { ownSymbols, type SymbolsOf } from '../properties.js';
import { Merger } from './merger.js';
import { checkMergeOptions, type MergeOptions } from './options.js';
import type { Merged } from './types.js';

/**
 * Returns a deep merge of `a` and `b`, in which `b` wins. Neither input changes, and the result
 * shares no container with them.
 *
 * Objects merge with objects, and `Map`s with `Map`s. An array replaces an array, unless the
 * options say otherwise. In `b`, `undefined` is skipped, `null` overrides, and `DELETE` removes the
 * key.
 *
 * @throws `CYCLE` if an input contains itself; `LIMIT` if shared subtrees would make the result
 * huge.
 *
 * @example
 * ```ts
 * merge({ db: { host: 'h', port: 1 } }, { db: { port: 2 } }); // => { db: { host: 'h', port: 2 } }
 * ```
 */
export function merge<A, B>(a: A, b: B, options?: MergeOptions): Merged<A, B> {
  return mergeWith(ownSymbols, a, b, options);
}

/** @internal */
export function mergeWith<A, B>(
  symbolsOf: SymbolsOf,
  a: A,
  b: B,
  options?: MergeOptions,
): Merged<A, B> {
  return new Merger(checkMergeOptions(options, symbolsOf)).merge(a, b) as Merged<A, B>;
}
