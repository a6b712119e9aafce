import { ABSENT } from '../engine/shape.js';
import type { Keys } from '../path/key.js';

/** Differs from process to process, so that nobody can prepare keys that collide. */
const SEED = (Math.random() * 2 ** 32) | 0;

const NOT_FOUND = -1;

function hashOf(words: Int32Array, start: number, end: number): number {
  let hash = SEED;
  for (let at = start; at < end; at++) {
    hash = Math.imul(hash ^ words[at]!, 0x9e3779b1);
    hash = Math.imul(hash ^ (hash >>> 15), 0x85ebca6b);
    hash ^= hash >>> 13;
  }
  return hash;
}

function grown(array: Int32Array, needed: number): Int32Array {
  const larger = new Int32Array(Math.max(needed, array.length + (array.length >> 1)));
  larger.set(array);
  return larger;
}

/**
 * Numbers tuples in order of arrival. A tuple's number is its *slot*.
 *
 * A tuple is stored as 32-bit words: a small integer `n` as `2n`, any other key as `2id + 1`.
 * The table only grows, and what a slot stands for never changes. So versions of a map can share
 * it, each seeing the slots below its own `limit`. Space comes back by starting a new table.
 */
export class TupleTable {
  #length = 0;
  /** The tuples, end to end. After them is room for the longest, to spell out one being sought. */
  #words: Int32Array = new Int32Array(16);
  #longest = 0;
  /** Slot `s` has the words from `starts[s]` up to `starts[s + 1]`. */
  #starts: Int32Array = new Int32Array(8);
  /**
   * Open addressing, at most half full. 0 is free. The bits that index a bucket hold `slot + 1`,
   * and the rest hold those bits of the hash, which rules out most mismatches at once.
   */
  #buckets = new Int32Array(8);
  readonly #ids = new Map<unknown, number>();
  readonly #keysById: unknown[] = [];
  /** The slot that a tuple had before it was added again. Its bucket has the newest. */
  #earlier: Map<number, number> | undefined;

  /** The number of slots. */
  get length(): number {
    return this.#length;
  }

  /** The newest slot of `tuple` below `limit`, or -1. */
  find(tuple: Keys, limit: number): number {
    if (tuple.length > this.#longest || !this.#spell(tuple, false)) return NOT_FOUND;
    const start = this.#starts[this.#length]!;
    const end = start + tuple.length;
    let slot = this.#slotIn(this.#probe(start, end, hashOf(this.#words, start, end)));
    while (slot >= limit) slot = this.#earlier?.get(slot) ?? NOT_FOUND;
    return slot;
  }

  /** The newest slot of `tuple`, or a new one if it has none or that one is `ABSENT` in `values`. */
  claim(tuple: Keys, values: readonly unknown[]): number {
    const slot = this.#length;
    const start = this.#starts[slot]!;
    const end = start + tuple.length;
    this.#reserve(end, tuple.length);
    this.#spell(tuple, true);

    const hash = hashOf(this.#words, start, end);
    const bucket = this.#probe(start, end, hash);
    const newest = this.#slotIn(bucket);
    if (newest !== NOT_FOUND) {
      if (values[newest] !== ABSENT) return newest;
      (this.#earlier ??= new Map()).set(slot, newest);
    }
    this.#fill(bucket, hash, slot);
    this.#starts[++this.#length] = end;
    return slot;
  }

  /** The tuple of `slot`, in a new array. */
  tupleAt(slot: number): unknown[] {
    const start = this.#starts[slot]!;
    const tuple = new Array<unknown>(this.#starts[slot + 1]! - start);
    for (let depth = 0; depth < tuple.length; depth++) {
      const word = this.#words[start + depth]!;
      tuple[depth] = word & 1 ? this.#keysById[word >> 1] : word >> 1;
    }
    return tuple;
  }

  /** Writes the words of `tuple` after the last slot. False if a key has no id and gets none. */
  #spell(tuple: Keys, giveIds: boolean): boolean {
    const words = this.#words;
    const start = this.#starts[this.#length]!;
    for (let depth = 0; depth < tuple.length; depth++) {
      const key = tuple[depth];
      if (typeof key === 'number' && (key << 1) >> 1 === key) {
        words[start + depth] = key << 1;
        continue;
      }
      let id = this.#ids.get(key);
      if (id === undefined) {
        if (!giveIds) return false;
        this.#ids.set(key, (id = this.#keysById.length));
        this.#keysById.push(key);
      }
      words[start + depth] = (id << 1) | 1;
    }
    return true;
  }

  /** The bucket of the tuple spelled from `start` to `end`, or the free one where it belongs. */
  #probe(start: number, end: number, hash: number): number {
    const buckets = this.#buckets;
    const mask = buckets.length - 1;
    for (let bucket = hash & mask; ; bucket = (bucket + 1) & mask) {
      const entry = buckets[bucket]!;
      if (entry === 0) return bucket;
      if (((entry ^ hash) & ~mask) === 0 && this.#holds((entry & mask) - 1, start, end))
        return bucket;
    }
  }

  #holds(slot: number, start: number, end: number): boolean {
    const words = this.#words;
    let at = this.#starts[slot]!;
    if (this.#starts[slot + 1]! - at !== end - start) return false;
    for (let sought = start; sought < end; sought++)
      if (words[at++] !== words[sought]) return false;
    return true;
  }

  #slotIn(bucket: number): number {
    return (this.#buckets[bucket]! & (this.#buckets.length - 1)) - 1;
  }

  #fill(bucket: number, hash: number, slot: number): void {
    this.#buckets[bucket] = (hash & -this.#buckets.length) | (slot + 1);
  }

  /** Makes room for one more slot, whose `length` words stop at `end`. */
  #reserve(end: number, length: number): void {
    const longest = Math.max(this.#longest, length);
    if (end + longest > this.#words.length) this.#words = grown(this.#words, end + longest);
    this.#longest = longest;
    if (this.#length + 2 > this.#starts.length)
      this.#starts = grown(this.#starts, this.#length + 2);
    if (this.#length * 2 >= this.#buckets.length) this.#rehash();
  }

  #rehash(): void {
    this.#buckets = new Int32Array(this.#buckets.length * 2);
    for (let slot = 0; slot < this.#length; slot++) {
      const start = this.#starts[slot]!;
      const end = this.#starts[slot + 1]!;
      const hash = hashOf(this.#words, start, end);
      this.#fill(this.#probe(start, end, hash), hash, slot);
    }
  }
}
