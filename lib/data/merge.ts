import { badArgument, requireFunction, requireOneOf, requireOptions } from '../checks/arguments.js';
import { matches } from '../engine/match.js';
import { Step } from '../engine/step.js';
import type { Keys } from '../path/key.js';
import { compareSpecificity, toPattern } from '../path/pattern.js';
import { combine, type Plan } from './combine.js';
import { asIndex, kindOfNode } from './containers.js';
import { isPropertyKey } from './get.js';
import { alignItems, type ArrayMerge } from './merge-arrays.js';
import type { Merged, MergedAll } from './merge-type.js';

/** As a value in the later input of `merge`, removes that key from the result. */
export const DELETE: unique symbol = Symbol.for('nestmap.DELETE');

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

/** @internal Whether a path in plain data fits `pattern`, with `0` and `'0'` as one key. */
export function fitsData(pattern: Keys, path: Keys): boolean {
  return matches(pattern.map(asIndex), path.map(asIndex));
}

/** @internal The plan for `options`, which it checks. */
export function planMerge(options: MergeOptions): Plan {
  requireOptions(options, ['arrays', 'rules', 'nulls', 'resolve']);
  const { arrays = 'replace', rules = {}, nulls = 'keep', resolve } = options;
  requireOneOf(nulls, 'nulls', ['keep', 'delete']);
  if (resolve !== undefined) requireFunction(resolve, 'resolve');
  if (kindOfNode(rules) !== 'object') throw badArgument('rules', 'an object', rules);
  for (const strategy of [arrays, ...Object.values(rules)]) {
    if (isPropertyKey((strategy as { by?: unknown } | null)?.by)) continue;
    requireOneOf(strategy, 'arrays, unless { by: key },', ['replace', 'concat', 'union']);
  }
  const ranked = Object.entries(rules)
    .map(([pattern, strategy]) => [toPattern(pattern), strategy] as const)
    .sort(([a], [b]) => compareSpecificity(a, b));

  return {
    unwanted: DELETE,
    pickLeaf(parent, key, a, b) {
      // RFC 7396: a null at the root is the result, for there is no key to remove.
      if (b === null && nulls === 'delete') return parent ? DELETE : b;
      const isContest =
        resolve && a !== undefined && a !== DELETE && b !== DELETE && kindOfNode(a) === 'leaf';
      const resolved = isContest ? resolve(a, b, new Step(parent, key, a).path()) : b;
      return resolved === undefined ? b : resolved;
    },
    alignItems(step) {
      const rule = ranked.find(([pattern]) => fitsData(pattern, step.path()));
      return alignItems(step.node as Keys, step.other as Keys, rule?.[1] ?? arrays);
    },
  };
}

/**
 * `b` laid over `a`, deeply, in new containers. In `b`, `undefined` is skipped, `null` overrides
 * and `DELETE` removes the key. Objects merge with objects and `Map`s with `Map`s.
 * @throws `CYCLE`, naming where it closes.
 */
export function merge<A, B>(a: A, b: B, options?: MergeOptions): Merged<A, B> {
  const plan = options === undefined ? { unwanted: DELETE } : planMerge(options);
  const result = combine(new Step<unknown>(undefined, undefined, a, b), true, plan);
  return (result === DELETE ? undefined : result) as Merged<A, B>;
}

/** Each item of `list` merged over those before it. An empty list gives `{}`. */
export function mergeAll<L extends readonly unknown[] | []>(
  list: L,
  options?: MergeOptions,
): MergedAll<L> {
  if (!Array.isArray(list)) throw badArgument('the list', 'an array', list);
  const [first = {}, second, ...rest] = list as Keys;
  return [second, ...rest].reduce((a, b) => merge(a, b, options), first) as MergedAll<L>;
}
