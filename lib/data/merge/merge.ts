import { ownSymbols, type SymbolsOf } from '../properties.js';
import { Merger } from './merger.js';
import { planMerge, type MergeOptions } from './options.js';
import type { Merged } from './types.js';

/**
 * `b` laid over `a`, deeply, in new containers. In `b`, `undefined` is skipped, `null` overrides
 * and `DELETE` removes the key. Objects merge with objects and `Map`s with `Map`s.
 * @throws `CYCLE`, naming where it closes; `LIMIT` if shared subtrees would make it exponential.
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
  return new Merger(planMerge(options, symbolsOf)).merge(a, b) as Merged<A, B>;
}
