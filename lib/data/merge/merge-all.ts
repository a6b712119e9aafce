// Merging many: each item goes into the result so far in place, so the time is linear in all.
import { badArgument } from '../../checks/arguments.js';
import { sameKey, type Keys } from '../../path/key.js';
import { cloneWith } from '../clone.js';
import { ownSymbols, type SymbolsOf } from '../properties.js';
import { alignerFor, idIn, type Aligner, type Alignment, type ArrayMerge } from './arrays.js';
import { Merger, type InPlace } from './merger.js';
import { checkMergeOptions, type MergeOptions, type CheckedOptions } from './options.js';
import type { MergedAll } from './types.js';

/** The aligner for one array of the result. It is reused as long as the items keep their ids. */
class KeptAligner implements Aligner {
  #aligner: Aligner;
  #lastPaired: [at: number, id: unknown][] = [];

  constructor(
    private readonly strategy: ArrayMerge,
    private readonly symbolsOf: SymbolsOf,
  ) {
    this.#aligner = alignerFor(strategy, this.symbolsOf);
  }

  align(items: unknown[], later: Keys): Alignment {
    const { strategy } = this;
    if (typeof strategy !== 'object') return this.#aligner.align(items, later);

    const idAt = (at: number): unknown => idIn(items[at], strategy.by);
    // The resolve option may have given a merged item another id.
    if (this.#lastPaired.some(([at, id]) => !sameKey(idAt(at), id))) {
      this.#aligner = alignerFor(strategy, this.symbolsOf);
    }
    const alignment = this.#aligner.align(items, later);
    this.#lastPaired = Array.from(alignment.paired.keys(), (at) => [at, idAt(at)]);
    return alignment;
  }
}

function keepingAligners(symbolsOf: SymbolsOf): InPlace {
  const aligners = new WeakMap<object, Aligner>();
  return (strategy, items) => {
    if (!aligners.has(items)) aligners.set(items, new KeptAligner(strategy, symbolsOf));
    return aligners.get(items)!;
  };
}

/**
 * Merges a list of values from left to right, by the rules of `merge`. An empty list gives `{}`.
 *
 * @example
 * ```ts
 * mergeAll([{ a: 1 }, { b: 2 }, { a: 3 }]); // => { a: 3, b: 2 }
 * ```
 */
export function mergeAll<L extends readonly unknown[] | []>(
  list: L,
  options?: MergeOptions,
): MergedAll<L> {
  return mergeAllWith(ownSymbols, list, options);
}

/** @internal */
export function mergeAllWith<L extends readonly unknown[] | []>(
  symbolsOf: SymbolsOf,
  list: L,
  options?: MergeOptions,
): MergedAll<L> {
  if (!Array.isArray(list)) throw badArgument('the list', 'an array', list, 'For two, use merge');
  const [first = {}, second, ...rest] = list as Keys;
  const given = checkMergeOptions(options, symbolsOf);
  const checked = rest.length > 0 ? owningResults(given) : given;
  let result = new Merger(checked).merge(first, second);
  const inPlace = new Merger(checked, keepingAligners(symbolsOf));
  for (const item of rest) if (item !== undefined) result = inPlace.merge(result, item);
  return result as MergedAll<L>;
}

/**
 * Makes `resolve` return copies. Later merges change the result in place, and must not touch the
 * user's objects.
 */
function owningResults(checked: CheckedOptions): CheckedOptions {
  const { resolve } = checked;
  return resolve
    ? { ...checked, resolve: (a, b, path) => cloneWith(checked.symbolsOf, resolve(a, b, path)) }
    : checked;
}
