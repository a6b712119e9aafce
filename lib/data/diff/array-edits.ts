// The edits that turn one array into another, where items are matched by their content.
import { isObject, sameKey, type Keys } from '../../path/key.js';
import { childOf, eachChild, kindOfNode } from '../containers.js';
import type { Fingerprints } from './fingerprints.js';
import { commonSubsequence, type Matches } from './subsequence.js';

/**
 * Receives edits in the order in which they apply. `from` indexes the old array, and `to` the new
 * one.
 */
export interface Edits {
  /** The item `from` is now at `to`, and may have changed inside. */
  keep(from: number, to: number): void;
  /** As `keep`, where the two items have too little in common to be worth comparing. */
  replace(from: number, to: number): void;
  add(to: number): void;
  /** `at` is where the item stands after the edits so far. */
  remove(from: number, at: number): void;
  /** Both are indexes after the edits so far, as in RFC 6902. */
  move(at: number, to: number): void;
}

/** How far to look for the item that an edited one came from. */
const LOOKAHEAD = 8;

/** How many items must be added, removed or replaced if `matches` are the items that stay. */
function costOf(matches: Matches, lengthA: number, lengthB: number): number {
  let [cost, i, j] = [0, 0, 0];
  for (let at = 0; at < matches.length; at += 2) {
    cost += Math.max(matches[at]! - i, matches[at + 1]! - j);
    [i, j] = [matches[at]! + 1, matches[at + 1]! + 1];
  }
  return cost + Math.max(lengthA - i, lengthB - j);
}

/**
 * The items that stay, as pairs of indexes. Empty if comparing index by index needs no more edits.
 */
function worthwhileMatches(a: readonly number[], b: readonly number[]): Matches {
  const matches = commonSubsequence(a, b);
  const inPlace = Math.max(a.length, b.length) - a.filter((print, at) => print === b[at]).length;
  const cost = costOf(matches, a.length, b.length);
  // In a tie, compare index by index, unless different lengths show that items have shifted.
  return cost < inPlace || (cost === inPlace && a.length !== b.length) ? matches : [];
}

class ArrayDiffer {
  /** The index of the next item in `a`, and in `b`. */
  #i = 0;
  #j = 0;
  /**
   * Whether items have shifted. If so, two items at one index may have nothing to do with each
   * other.
   */
  #isShifted = false;

  constructor(
    private readonly a: Keys,
    private readonly b: Keys,
    private readonly prints: Fingerprints,
    private readonly edits: Edits,
  ) {}

  run(): void {
    const { a, b } = this;
    let [start, endA, endB] = [0, a.length, b.length];
    const trim = (isSame: (x: unknown, y: unknown) => boolean): void => {
      while (start < endA && start < endB && isSame(a[start], b[start])) start++;
      while (start < endA && start < endB && isSame(a[endA - 1], b[endB - 1])) {
        endA--;
        endB--;
      }
    };
    // Compare by identity first, because that reads no content.
    trim(sameKey);
    if (endA !== endB) trim((x, y) => this.#looksSame(x, y));

    let matches: Matches = [];
    if (start < endA && start < endB) {
      const [x, y] = this.#printsOf(a.slice(start, endA), b.slice(start, endB));
      matches = worthwhileMatches(x, y);
    }
    this.#isShifted = endA !== endB || matches.length > 0;

    this.#keep(start);
    for (let at = 0; at < matches.length; at += 2) {
      this.#bridge(start + matches[at]!, start + matches[at + 1]!);
      this.#keep(1);
    }
    this.#bridge(endA, endB);
    this.#keep(a.length - endA);
  }

  #looksSame(x: unknown, y: unknown): boolean {
    return sameKey(x, y) || (isObject(x) && isObject(y) && this.prints.of(x) === this.prints.of(y));
  }

  /**
   * The fingerprints of both lists. An object that is in both lists gets its identity, and is not
   * read.
   */
  #printsOf(a: Keys, b: Keys): [number[], number[]] {
    const inA = new Set(a.filter(isObject));
    const shared = new Set<unknown>(b.filter((item) => inA.has(item as object)));
    const printOf = (item: unknown): number =>
      shared.has(item) ? this.prints.identify(item) : this.prints.of(item);
    return [a.map(printOf), b.map(printOf)];
  }

  #keep(count: number): void {
    for (let left = count; left > 0; left--) this.edits.keep(this.#i++, this.#j++);
  }

  /**
   * Emits the edits up to `endA` and `endB`, a stretch with no equal items. It pairs as many as it
   * can.
   */
  #bridge(endA: number, endB: number): void {
    const { a, b } = this;
    while (this.#i < endA && this.#j < endB) {
      const surplus = endA - this.#i - (endB - this.#j);
      if (surplus > 0) this.#remove(this.#distanceToLikest(b[this.#j], a, this.#i, surplus));
      if (surplus < 0) this.#add(this.#distanceToLikest(a[this.#i], b, this.#j, -surplus));
      const isOther = this.#isShifted && this.#areUnrelated(a[this.#i], b[this.#j]);
      this.edits[isOther ? 'replace' : 'keep'](this.#i++, this.#j++);
    }
    this.#add(endB - this.#j);
    this.#remove(endA - this.#i);
  }

  #add(count: number): void {
    for (let left = count; left > 0; left--) this.edits.add(this.#j++);
  }

  /** Removes the last item first, so that the indexes of the others stay valid. */
  #remove(count: number): void {
    for (let at = count - 1; at >= 0; at--) this.edits.remove(this.#i + at, this.#j + at);
    this.#i += count;
  }

  /** The distance from `start` to the item that is most like `item`. It is at most `spare`. */
  #distanceToLikest(item: unknown, items: Keys, start: number, spare: number): number {
    if (!isObject(item)) return 0;
    const candidates = items.slice(start, start + Math.min(spare, LOOKAHEAD) + 1);
    const shared = candidates.map((other) => this.#compare(item, other).same);
    return shared.indexOf(Math.max(...shared));
  }

  /**
   * Whether to replace `x` by `y` whole: over two fields differ, and most fields are differing
   * leaves.
   */
  #areUnrelated(x: unknown, y: unknown): boolean {
    if (kindOfNode(y) !== 'object') return false;
    const { same, leaves, containers } = this.#compare(y, x);
    return leaves + containers > 2 && leaves > same + containers;
  }

  /**
   * Counts the children of `x`: those that are the same in `y`, and the leaves and containers that
   * differ.
   */
  #compare(x: unknown, y: unknown): Record<'same' | 'leaves' | 'containers', number> {
    const counts = { same: 0, leaves: 0, containers: 0 };
    const otherKind = kindOfNode(y);
    const count = (child: unknown, key: unknown): void => {
      if (this.#looksSame(child, childOf(y, otherKind, key))) counts.same++;
      else counts[kindOfNode(child) === 'leaf' ? 'leaves' : 'containers']++;
    };
    eachChild(x, kindOfNode(x), count, this.prints.symbolsOf);
    return counts;
  }
}

/** Emits the edits from `a` to `b`, about one for each changed item. */
export function editByContent(a: Keys, b: Keys, prints: Fingerprints, edits: Edits): void {
  // The copies have no holes, and no subclass whose constructor `slice` would run.
  new ArrayDiffer([...a], [...b], prints, edits).run();
}

/**
 * A cheap test that no item has moved to another index, which holds for most arrays. The caller
 * then compares index by index, and no item has to be read whole for a fingerprint.
 */
export function staysInPlace(a: Keys, b: Keys, prints: Fingerprints): boolean {
  if (a.length !== b.length) return false;
  const changed: number[] = [];
  for (let at = 0; at < a.length; at++) if (!sameKey(a[at], b[at])) changed.push(at);
  if (changed.length < 2) return true;

  // The same item at another index has moved. That is known without reading it.
  const before = new Set(changed.map((at) => a[at]));
  if (changed.some((at) => before.has(b[at]))) return false;

  const places = new Map<number, number>();
  for (const at of changed) {
    const glance = prints.glanceAt(a[at]);
    if (places.has(glance)) return false;
    places.set(glance, at);
  }
  return changed.every((at) => (places.get(prints.glanceAt(b[at])) ?? at) === at);
}
