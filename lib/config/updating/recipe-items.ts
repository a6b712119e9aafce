// Matches the items of a list after a recipe with the items before it.
import { get } from '../../data/access/get.js';
import { childrenOf, containers, kindOfNode } from '../../data/containers.js';
import type { Keys } from '../../path/key.js';
import { findersFor, type Finder } from './ids.js';

/**
 * For each item of `edited`, its index in the `former` list, or `undefined` if it is new. `input`
 * is what the schema converted into `former`.
 */
export function formerIndexes(edited: Keys, former: Keys, input: Keys): (number | undefined)[] {
  const unused = new Map<unknown, number[]>();
  for (let at = former.length - 1; at >= 0; at--) {
    const indexes = unused.get(former[at]) ?? [];
    indexes.push(at);
    unused.set(former[at], indexes);
  }
  // A recipe leaves an untouched item the same object.
  const indexes = edited.map((item) => unused.get(item)?.pop());

  const left = [...unused.values()].flat().sort((a, b) => a - b);
  const leftovers = new Leftovers(former, left, input);
  const touched = [...edited.keys()]
    .filter((at) => indexes[at] === undefined && kindOfNode(edited[at]) !== 'leaf')
    .map((at, rank) => ({ at, rank, likeness: leftovers.likest(edited[at], rank).likeness }));
  // The best match comes first, so that a new item does not take the place of an edited one.
  for (const { at, rank } of touched.sort((a, b) => b.likeness - a.likeness)) {
    indexes[at] = leftovers.take(edited[at], rank);
  }
  return indexes;
}

/**
 * An edited item is searched for by its id fields, and among this many unmatched items to either
 * side.
 */
const REACH = 50;

/**
 * A converted value in common is strong evidence. A new item may well have `retries: 3` like an old
 * one, but hardly `timeout: 5000` where the input is written in seconds.
 */
const WEIGHT_OF_CONVERTED = 100;

interface Match {
  readonly index?: number;
  readonly likeness: number;
}

/** The items that a recipe has edited or removed. */
class Leftovers {
  readonly #free: Set<number>;
  readonly #finders: Finder[];
  readonly #written: ReadonlySet<unknown>;

  constructor(
    private readonly items: Keys,
    private readonly indexes: readonly number[],
    input: Keys,
  ) {
    this.#free = new Set(indexes);
    this.#finders = findersFor(items);
    this.#written = new Set(input.flatMap(childrenOf));
  }

  /**
   * The unmatched item that is most like `item`. `rank` is the position of `item` among the edited
   * items.
   */
  likest(item: unknown, rank: number): Match {
    const near = this.indexes.slice(Math.max(0, rank - REACH), rank + REACH);
    const byId = this.#finders.flatMap((find) => find(item) ?? []);
    let best: Match = { likeness: -1 };
    for (const index of [...near, ...byId].filter((it) => this.#free.has(it))) {
      const likeness = this.#likeness(item, this.items[index]);
      if (likeness > best.likeness) best = { index, likeness };
    }
    return best;
  }

  take(item: unknown, rank: number): number | undefined {
    const { index } = this.likest(item, rank);
    if (index !== undefined) this.#free.delete(index);
    return index;
  }

  #likeness(item: unknown, other: unknown): number {
    let likeness = 0;
    for (const field of containers.keys(item)) {
      const value = get(item, [field]);
      if (!Object.is(value, get(other, [field]))) continue;
      likeness += this.#written.has(value) ? 1 : WEIGHT_OF_CONVERTED;
    }
    return likeness;
  }
}
