// The edits that turn one array into another, where items are matched by a field such as `id`.
import { isObject, type Keys } from '../../path/key.js';
import { get } from '../access/get.js';
import type { Edits } from './array-edits.js';
import type { Fingerprints } from './fingerprints.js';
import { longestAscending } from './subsequence.js';

/**
 * A row of positions, some of them filled. Counts the filled ones before a position in logarithmic
 * time.
 */
class Row {
  /** A Fenwick tree, also called a binary indexed tree. */
  readonly #sums: Int32Array;

  constructor(length: number) {
    this.#sums = new Int32Array(length + 1);
  }

  change(place: number, by: number): void {
    for (let at = place + 1; at < this.#sums.length; at += at & -at) this.#sums[at]! += by;
  }

  filledBefore(place: number): number {
    let count = 0;
    for (let at = place; at > 0; at -= at & -at) count += this.#sums[at]!;
    return count;
  }
}

/** Emits the fewest moves that reorder a list. `order[newIndex]` is the old index of each item. */
function reorder(order: readonly number[], edits: Edits): void {
  const staying = longestAscending(order);
  // Lay out one row with an old and a new position for each item. An item that stays has one
  // position for both. An item's current index is then the number of filled positions before it.
  const [oldPlaces, newPlaces]: [number[], number[]] = [[], []];
  let length = 0;
  for (const next of [...staying, order.length]) {
    while (newPlaces.length < next) newPlaces.push(length++);
    while (oldPlaces.length < (order[next] ?? order.length)) oldPlaces.push(length++);
    newPlaces.push(length);
    oldPlaces.push(length++);
  }

  const row = new Row(length);
  for (const place of oldPlaces) row.change(place, 1);
  order.forEach((old, at) => {
    const [source, target] = [oldPlaces[old]!, newPlaces[at]!];
    if (source === target) return;
    row.change(source, -1);
    edits.move(row.filledBefore(source), row.filledBefore(target));
    row.change(target, 1);
  });
}

/**
 * For each item of `b`, the index of its partner in `a`. Those that share an id pair up in order.
 */
function partnersOf(
  a: Keys,
  b: Keys,
  by: PropertyKey,
  prints: Fingerprints,
): (number | undefined)[] {
  const byId = new Map<unknown, number[]>();
  // An item with no id is matched by its content. An id that is an object is matched by content
  // too.
  const byContent = new Map<unknown, number[]>();
  function unpairedLike(item: unknown): number[] {
    const id = idOf(item, by);
    const isPlain = id !== undefined && !isObject(id);
    const [index, key] = isPlain ? [byId, id] : [byContent, prints.of(id ?? item)];
    if (!index.has(key)) index.set(key, []);
    return index.get(key)!;
  }
  for (let at = a.length - 1; at >= 0; at--) unpairedLike(a[at]).push(at);
  return Array.from(b, (item) => unpairedLike(item).pop());
}

export function idOf(item: unknown, by: PropertyKey): unknown {
  return get(item, [by]);
}

/** Tells `edits` how to get from `a` to `b`: removals, then moves, then additions and changes. */
export function editById(
  a: Keys,
  b: Keys,
  by: PropertyKey,
  prints: Fingerprints,
  edits: Edits,
): void {
  const partners = partnersOf(a, b, by, prints);
  const kept = partners.filter((from) => from !== undefined);
  const ranks = new Map(kept.toSorted((x, y) => x - y).map((from, rank) => [from, rank]));
  for (let from = a.length - 1; from >= 0; from--) if (!ranks.has(from)) edits.remove(from, from);
  reorder(
    kept.map((from) => ranks.get(from)!),
    edits,
  );
  partners.forEach((from, to) => (from === undefined ? edits.add(to) : edits.keep(from, to)));
}
