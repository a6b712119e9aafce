// The edits that turn one array into another, where items are known by their content.
import { isObject, sameKey, type Keys } from '../../path/key.js';
import { childOf, eachChild, kindOfNode } from '../containers.js';
import type { Fingerprints } from './fingerprints.js';
import { commonSubsequence, type Matches } from './subsequence.js';

/** Takes edits, in the order in which they apply. `from` is an index of the old array, `to` of the new. */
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

/** The number of edits of whole items that `matches` leave between two lists of these lengths. */
function costOf(matches: Matches, lengthA: number, lengthB: number): number {
  let [cost, i, j] = [0, 0, 0];
  for (let at = 0; at < matches.length; at += 2) {
    cost += Math.max(matches[at]! - i, matches[at + 1]! - j);
    [i, j] = [matches[at]! + 1, matches[at + 1]! + 1];
  }
  return cost + Math.max(lengthA - i, lengthB - j);
}

/** The items to keep, or none if comparing place by place makes no more edits. */
function worthwhileMatches(a: readonly number[], b: readonly number[]): Matches {
  const matches = commonSubsequence(a, b);
  const inPlace = Math.max(a.length, b.length) - a.filter((print, at) => print === b[at]).length;
  const cost = costOf(matches, a.length, b.length);
  // In a tie, items stay in their places unless the lengths show that some have shifted.
  return cost < inPlace || (cost === inPlace && a.length !== b.length) ? matches : [];
}

class Alignment {
  /** The next item of each array. */
  #i = 0;
  #j = 0;
  /** Whether items come or go, so that two at one place need not be versions of each other. */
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
    // Identity goes first, because it reads nothing.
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

  /** The fingerprints of both lists. An item that is in both stands for itself, and is not read. */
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

  /** Goes on to `endA` and `endB`, pairing as many items as it can. */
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

  /** The last goes first, so that each has its own index. */
  #remove(count: number): void {
    for (let at = count - 1; at >= 0; at--) this.edits.remove(this.#i + at, this.#j + at);
    this.#i += count;
  }

  /** How many of `items` from `start` on, at most `spare`, to pass to reach the one most like `item`. */
  #distanceToLikest(item: unknown, items: Keys, start: number, spare: number): number {
    if (!isObject(item)) return 0;
    const candidates = items.slice(start, start + Math.min(spare, LOOKAHEAD) + 1);
    const shared = candidates.map((other) => this.#compare(item, other).same);
    return shared.indexOf(Math.max(...shared));
  }

  /** Whether two objects differ in more than two fields, and most of their fields are such leaves. */
  #areUnrelated(x: unknown, y: unknown): boolean {
    if (kindOfNode(y) !== 'object') return false;
    const { same, leaves, containers } = this.#compare(y, x);
    return leaves + containers > 2 && leaves > same + containers;
  }

  /** Counts the children of `x` that `y` has too, and the leaves and containers that it has not. */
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

/** Tells `edits` how to get from `a` to `b` with about as many of them as items have changed. */
export function editByContent(a: Keys, b: Keys, prints: Fingerprints, edits: Edits): void {
  // The copies have no holes, and no subclass whose constructor `slice` would run.
  new Alignment([...a], [...b], prints, edits).run();
}

/**
 * Whether a glance shows that no item has gone to the place of another, as with most arrays. They
 * are then compared place by place, and no item is read whole for a fingerprint.
 */
export function staysInPlace(a: Keys, b: Keys, prints: Fingerprints): boolean {
  if (a.length !== b.length) return false;
  const changed: number[] = [];
  for (let at = 0; at < a.length; at++) if (!sameKey(a[at], b[at])) changed.push(at);
  if (changed.length < 2) return true;

  // An item that both hold is never read.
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
