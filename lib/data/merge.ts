import { badArgument } from '../checks/arguments.js';
import type { Keys } from '../path/key.js';
import { clone } from './clone.js';
import { planMerge, type MergeOptions, type Plan } from './merge-options.js';
import type { Merged, MergedAll } from './merge-type.js';
import { Merger } from './merger.js';

/**
 * `b` laid over `a`, deeply, in new containers. In `b`, `undefined` is skipped, `null` overrides
 * and `DELETE` removes the key. Objects merge with objects and `Map`s with `Map`s.
 * @throws `CYCLE`, naming where it closes; `LIMIT` if shared subtrees would make it exponential.
 */
export function merge<A, B>(a: A, b: B, options?: MergeOptions): Merged<A, B> {
  return new Merger(planMerge(options)).merge(a, b) as Merged<A, B>;
}

/** Each item of `list` merged over those before it. An empty list gives `{}`. */
export function mergeAll<L extends readonly unknown[] | []>(
  list: L,
  options?: MergeOptions,
): MergedAll<L> {
  if (!Array.isArray(list)) throw badArgument('the list', 'an array', list, 'For two, use merge');
  const [first = {}, second, ...rest] = list as Keys;
  const plan = planMerge(options);
  const merger = new Merger(rest.length > 0 ? owningResults(plan) : plan);
  let result = merger.merge(first, second);
  for (const item of rest) result = merger.mergeInto(result, item);
  return result as MergedAll<L>;
}

/** `plan` for a result that later items change in place, so it cannot hold what `resolve` returns. */
function owningResults(plan: Plan): Plan {
  const { resolve } = plan;
  return resolve ? { ...plan, resolve: (a, b, path) => clone(resolve(a, b, path)) } : plan;
}
