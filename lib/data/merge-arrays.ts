import { ABSENT } from '../engine/shape.js';
import { isObject, type Keys } from '../path/key.js';
import type { Pair } from './combine.js';
import { childOf, kindOfNode } from './containers.js';
import { equals } from './equals.js';

/**
 * How two arrays merge: the later one replaces the earlier, follows it, follows it without
 * repeats, or merges into it item by item where the field `by` is the same.
 */
export type ArrayMerge = 'replace' | 'concat' | 'union' | { readonly by: PropertyKey };

/** @internal For each item of the result, the items of `a` and `b` that it is made of. */
export function alignItems(a: Keys, b: Keys, strategy: ArrayMerge): Pair[] {
  const idOf = (item: unknown): unknown =>
    isObject(strategy) ? (childOf(item, kindOfNode(item), strategy.by) ?? ABSENT) : ABSENT;
  const pairs = strategy === 'replace' ? [] : Array.from(a, (item): Pair => [item]);

  // Each earlier item takes one later item at most, so repeated ids pair up in order.
  const waiting = new Map<unknown, Pair[]>();
  for (const pair of pairs.toReversed()) {
    const id = idOf(pair[0]);
    if (id !== ABSENT && !waiting.get(id)?.push(pair)) waiting.set(id, [pair]);
  }
  for (const item of b) {
    if (!waiting.get(idOf(item))?.pop()?.push(item)) pairs.push([undefined, item]);
  }
  if (strategy !== 'union') return pairs;

  const primitives = new Set();
  const objects: unknown[] = [];
  return pairs.filter((pair) => {
    const item = pair.at(-1);
    if (!isObject(item)) return primitives.size < primitives.add(item).size;
    return !objects.some((seen) => equals(seen, item)) && objects.push(item);
  });
}
