// A listing hands out the children of one node, one at a time. Keep to a few classes: V8 calls
// `next` quickly only while it has seen four at most.
import type { Keys } from '../path/key.js';

/** Where a listing puts a child. If `node` is `undefined`, the reader looks the child up by `key`. */
export interface Listed<N> {
  key: unknown;
  node: N | undefined;
}

/** The children of one node. A listing may still hand out a child that has been removed since. */
export interface Listing<N> {
  /** Puts the next child in `into`. Returns false if there is none left. */
  next(into: Listed<N>): boolean;
  /**
   * As `next`, but only for a child that the listing has at hand, and that is at no bound of a
   * range. If this returns false, `next` may still find a child.
   */
  nextInRun?(into: Listed<N>): boolean;
}

/** Lists `keys`, and leaves it to the reader to look up each child. */
export class KeyListing implements Listing<never> {
  readonly #keys: Keys | Iterator<unknown>;
  #at = 0;

  constructor(keys: Iterable<unknown>) {
    // An array is read by index, which is quicker than its iterator.
    this.#keys = Array.isArray(keys) ? keys : keys[Symbol.iterator]();
  }

  /** Whether the keys come from an iterator, which shows later writes, and not from an array. */
  get isLive(): boolean {
    return !Array.isArray(this.#keys);
  }

  next(into: Listed<unknown>): boolean {
    const keys = this.#keys;
    if (Array.isArray(keys)) {
      if (this.#at >= keys.length) return false;
      into.key = keys[this.#at++];
    } else {
      const item = (keys as Iterator<unknown>).next();
      if (item.done) return false;
      into.key = item.value;
    }
    into.node = undefined;
    return true;
  }
}

/** Lists one child. */
export class OneChild<N> implements Listing<N> {
  #isDone = false;

  constructor(
    private readonly key: unknown,
    private readonly node?: N,
  ) {}

  next(into: Listed<N>): boolean {
    if (this.#isDone) return false;
    this.#isDone = true;
    into.key = this.key;
    into.node = this.node;
    return true;
  }
}

/** Lists the entries of a native `Map`. */
export class MapListing<N> implements Listing<N> {
  readonly #entries: Iterator<[unknown, N]>;

  constructor(map: Map<unknown, N>) {
    this.#entries = map.entries();
  }

  next(into: Listed<N>): boolean {
    return this.nextInRun(into);
  }

  nextInRun(into: Listed<N>): boolean {
    const item = this.#entries.next();
    if (item.done) return false;
    into.key = item.value[0];
    into.node = item.value[1];
    return true;
  }
}

/** The listing of a node that has no children. */
export const NO_CHILDREN: Listing<never> = /* @__PURE__ */ new KeyListing([]);
