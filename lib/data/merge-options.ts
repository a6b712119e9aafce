import { matches } from '../engine/match.js';
import { badArgument, requireFunction, requireOptions } from '../path/arguments.js';
import { sameKey, type Keys } from '../path/key.js';
import { compareSpecificity, toPattern } from '../path/pattern.js';
import { asIndex, kindOfNode } from './containers.js';
import { isPropertyKey } from './get.js';

/**
 * How two arrays merge: the later one replaces the earlier, follows it, follows it without
 * repeats, or merges into it item by item where the field `by` is the same.
 */
export type ArrayMerge = 'replace' | 'concat' | 'union' | { readonly by: PropertyKey };

/** How to merge. */
export interface MergeOptions {
  /** How two arrays merge. The default is `'replace'`. */
  arrays?: ArrayMerge | undefined;
  /** How arrays merge at particular paths, by pattern string. The most specific pattern wins. */
  rules?: Readonly<Record<string, ArrayMerge>> | undefined;
  /** Whether a later `null` is a value (`'keep'`, the default) or removes its key, as in RFC 7396. */
  nulls?: 'keep' | 'delete' | undefined;
  /** Decides between two leaves. If it returns `undefined`, the later one wins. */
  resolve?: ((a: unknown, b: unknown, path: unknown[]) => unknown) | undefined;
}

/** @internal Options that have been checked. */
export interface MergePlan {
  readonly deletesNulls: boolean;
  readonly resolve: MergeOptions['resolve'];
  arraysAt(place: { path(): Keys }): ArrayMerge;
}

/** @internal Whether a path in plain data fits `pattern`, with `0` and `'0'` as one key. */
export function fitsData(pattern: Keys, path: Keys): boolean {
  return matches(pattern, path, (a, b) => sameKey(asIndex(a), asIndex(b)));
}

function checked(strategy: unknown, name: string): ArrayMerge {
  const isKnown = strategy === 'replace' || strategy === 'concat' || strategy === 'union';
  if (isKnown || isPropertyKey((strategy as { by?: unknown } | null)?.by))
    return strategy as ArrayMerge;
  throw badArgument(name, 'replace, concat, union or { by: key }', strategy);
}

/** @internal */
export function planMerge(options: MergeOptions): MergePlan {
  requireOptions(options, ['arrays', 'rules', 'nulls', 'resolve']);
  const { arrays = 'replace', rules = {}, nulls = 'keep', resolve } = options;
  if (!['keep', 'delete'].includes(nulls)) throw badArgument('nulls', 'keep or delete', nulls);
  if (kindOfNode(rules) !== 'object')
    throw badArgument('rules', 'an object keyed by pattern', rules);
  if (resolve !== undefined) requireFunction(resolve, 'resolve');
  const usual = checked(arrays, 'arrays');
  const ranked = Object.entries(rules)
    .map(([pattern, rule]) => [toPattern(pattern), checked(rule, 'each rule')] as const)
    .sort(([a], [b]) => compareSpecificity(a, b));
  return {
    deletesNulls: nulls === 'delete',
    resolve,
    arraysAt(place) {
      if (ranked.length === 0) return usual;
      const path = place.path();
      return ranked.find(([pattern]) => fitsData(pattern, path))?.[1] ?? usual;
    },
  };
}

/** @internal The plan of a merge without options. */
export const DEFAULT_PLAN: MergePlan = {
  deletesNulls: false,
  resolve: undefined,
  arraysAt: () => 'replace',
};
