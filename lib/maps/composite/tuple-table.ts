import { undrafted } from '../../engine/objects/drafts.js';
import { isAbsent } from '../../engine/shape.js';
import type { Keys } from '../../path/key.js';
import { valueIn, type Pages } from './pages.js';
import { finish, hashText, mix, SEED } from './tuple-hash.js';

const NOT_FOUND = -1;

/** Whether `key` has the length of a UUID or a URL, which seldom repeat. */
function isLongText(key: unknown): key is string {
  return typeof key === 'string' && key.length >= 20 && key.length <= 128;
}

function grown(array: Int32Array, needed: number): Int32Array {
  const larger = new Int32Array(Math.max(needed, array.length + (array.length >> 1)));
  larger.set(array);
  return larger;
}

/**
 * A hash table that numbers tuples in order of arrival. A tuple's number is its *slot*.
 *
 * Each key is stored as one 32-bit word:
 *
 * - a small integer `n` as `2n`;
 * - the tuple's last long string as `4 * hash + 3`, with the string itself kept in `#texts`.
 *   Giving such strings ids would double the cache misses of a lookup;
 * - any other key as `4 * id + 1`, where each distinct key gets the next id.
 *
 * The table only grows, and a slot always stands for the same tuple. So versions of a map can share
 * it, each seeing the slots below its own `limit`. Space is reclaimed by starting a new table.
 */
export class TupleTable {
  #length = 0;
  /**
   * The words of all tuples, end to end. The spare room after them holds the tuple being looked up.
   */
  #words: Int32Array = new Int32Array(16);
  #longest = 0;
  /**
   * Where each slot's words start. It is not needed while all tuples have one length, which saves a
   * cache miss.
   */
  #starts: Int32Array | undefined;
  /**
   * Open addressing, at most half full. 0 is a free bucket. Otherwise the low bits hold `slot + 1`,
   * and the high bits hold the high bits of the hash, which rules out most mismatches at once.
   */
  #buckets = new Int32Array(8);
  readonly #idWords = new Map<unknown, number>();
  readonly #keysById: unknown[] = [];
  /** The long string of each slot, up to the last slot that has one. */
  readonly #texts: (string | undefined)[] = [];
  /** The long string of the tuple that was encoded last. */
  #text: string | undefined;
  /** For a tuple that was deleted and added again, maps the newer slot to the older one. */
  #earlier: Map<number, number> | undefined;

  /** The number of slots. */
  get length(): number {
    return this.#length;
  }

  /** The number of keys in all tuples together. */
  get keyCount(): number {
    return this.#startOf(this.#length);
  }

  /** The newest slot of `tuple` below `limit`, or -1. */
  find(tuple: Keys, limit: number): number {
    const hash = tuple.length > this.#longest ? 0 : this.#encode(tuple, false);
    if (hash === 0) return NOT_FOUND;
    let slot = this.#slotIn(this.#probe(this.#startOf(this.#length), tuple.length, hash));
    while (slot >= limit) slot = this.#earlier?.get(slot) ?? NOT_FOUND;
    return slot;
  }

  /** The newest slot of `tuple` if that holds a value in `pages`, and else a new one. */
  claim(tuple: Keys, pages?: Pages): number {
    const slot = this.#length;
    const start = this.#startOf(slot);
    const end = start + tuple.length;
    this.#reserve(end, tuple.length);
    const hash = this.#encode(tuple, true);
    const bucket = this.#probe(start, tuple.length, hash);
    const newest = this.#slotIn(bucket);
    if (newest !== NOT_FOUND) {
      if (pages && !isAbsent(valueIn(pages, newest))) return newest;
      (this.#earlier ??= new Map()).set(slot, newest);
    }
    this.#fill(bucket, hash, slot);
    this.#length++;
    if (this.#starts) this.#starts[this.#length] = end;
    while (this.#text !== undefined && this.#texts.length <= slot) {
      this.#texts.push(this.#texts.length === slot ? this.#text : undefined);
    }
    return slot;
  }

  /** The tuple of `slot`, in a new array. */
  tupleAt(slot: number): unknown[] {
    const start = this.#startOf(slot);
    const tuple = new Array<unknown>(this.#startOf(slot + 1) - start);
    for (let depth = 0; depth < tuple.length; depth++) {
      const word = this.#words[start + depth]!;
      if ((word & 1) === 0) tuple[depth] = word >> 1;
      else if ((word & 2) === 0) tuple[depth] = this.#keysById[word >> 2];
      else tuple[depth] = this.#texts[slot];
    }
    return tuple;
  }

  /** The index in `#words` at which the words of `slot` start. */
  #startOf(slot: number): number {
    return this.#starts ? this.#starts[slot]! : slot * this.#longest;
  }

  /**
   * Writes the words of `tuple` into the spare room. Returns their hash, or 0 if a key has no id.
   */
  #encode(tuple: Keys, giveIds: boolean): number {
    const words = this.#words;
    const start = this.#startOf(this.#length);
    let hash = SEED;
    let text: string | undefined;
    for (let depth = tuple.length - 1; depth >= 0; depth--) {
      const key = tuple[depth];
      let word;
      if (typeof key === 'number' && (key << 1) >> 1 === key) {
        word = key << 1;
      } else if (text === undefined && isLongText(key)) {
        text = key;
        word = (hashText(key) << 2) | 3;
      } else {
        word = this.#idWords.get(key) ?? this.#wordForUnknown(undrafted(key), giveIds);
        if (word === 0) return 0;
      }
      words[start + depth] = word;
      hash = mix(hash, word);
    }
    this.#text = text;
    return finish(hash);
  }

  /**
   * The word for a key that the first lookup missed: a new key, or a draft's original. 0 means
   * none.
   */
  #wordForUnknown(key: unknown, giveId: boolean): number {
    const known = typeof key === 'object' ? this.#idWords.get(key) : undefined;
    if (known !== undefined || !giveId) return known ?? 0;
    const word = (this.#keysById.length << 2) | 1;
    this.#idWords.set(key, word);
    this.#keysById.push(key);
    return word;
  }

  /** The bucket that holds the tuple whose words are at `start`, or else the free bucket for it. */
  #probe(start: number, length: number, hash: number): number {
    const buckets = this.#buckets;
    const mask = buckets.length - 1;
    for (let bucket = hash & mask; ; bucket = (bucket + 1) & mask) {
      const entry = buckets[bucket]!;
      if (entry === 0) return bucket;
      const hashFits = ((entry ^ hash) & ~mask) === 0;
      if (hashFits && this.#holds((entry & mask) - 1, start, length)) return bucket;
    }
  }

  #holds(slot: number, start: number, length: number): boolean {
    const words = this.#words;
    const stored = this.#startOf(slot);
    if (this.#startOf(slot + 1) - stored !== length) return false;
    for (let at = 0; at < length; at++) if (words[stored + at] !== words[start + at]) return false;
    return this.#text === undefined || this.#texts[slot] === this.#text;
  }

  #slotIn(bucket: number): number {
    return (this.#buckets[bucket]! & (this.#buckets.length - 1)) - 1;
  }

  #fill(bucket: number, hash: number, slot: number): void {
    this.#buckets[bucket] = (hash & -this.#buckets.length) | (slot + 1);
  }

  /** Makes room for one more slot, whose `length` words stop at `end`. */
  #reserve(end: number, length: number): void {
    if (!this.#starts && this.#length > 0 && length !== this.#longest) {
      this.#starts = new Int32Array(this.#length + 8).map((_, slot) => this.#startOf(slot));
    }
    const longest = Math.max(this.#longest, length);
    if (end + longest > this.#words.length) this.#words = grown(this.#words, end + longest);
    this.#longest = longest;
    if (this.#starts && this.#length + 2 > this.#starts.length) {
      this.#starts = grown(this.#starts, this.#length + 2);
    }
    if (this.#length * 2 >= this.#buckets.length) this.#rehash();
  }

  #rehash(): void {
    this.#buckets = new Int32Array(this.#buckets.length * 2);
    for (let slot = 0; slot < this.#length; slot++) {
      const start = this.#startOf(slot);
      const end = this.#startOf(slot + 1);
      let hash = SEED;
      for (let at = end - 1; at >= start; at--) hash = mix(hash, this.#words[at]!);
      hash = finish(hash);
      this.#text = slot < this.#texts.length ? this.#texts[slot] : undefined;
      this.#fill(this.#probe(start, end - start, hash), hash, slot);
    }
  }
}
