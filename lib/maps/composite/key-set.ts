import { ABSENT, isAbsent } from '../../engine/shape.js';
import { NestError } from '../../errors.js';
import type { Keys } from '../../path/key.js';
import { PrefixIndex } from './prefix-index.js';
import { valueIn, type Pages } from './pages.js';
import { TupleList } from './tuple-list.js';

/**
 * Compacting copies every live tuple, so it waits until there are enough deleted keys to pay for
 * that.
 */
const MAX_COPIES_PER_KEY = 16;

/** How many sets back a set remembers where it was copied from. */
const MAX_ANCESTORS = 16;

/** The set that a set without an index was copied from, and which of its slots are deleted since. */
interface CopiedFrom {
  readonly parent: KeySet;
  readonly deleted: Set<number>;
}

/**
 * The keys of a `CompositeKeyMap`: the tuples and the prefix index. Versions that differ only in
 * their values share one `KeySet`. A version that adds or deletes a key first takes a `copy`.
 *
 * Tools such as `node:assert` see only enumerable own properties. For them there is the property
 * `tuples`, which lists the tuple of each slot and then the paths of the empty branches.
 */
export class KeySet {
  #list: TupleList;
  #index: PrefixIndex | undefined;
  #origin: CopiedFrom | undefined;
  #isShared = false;
  #hasVersions = false;
  #size = 0;
  #firstLive = 0;
  /** The space that deleted slots take: the number of their keys, plus one for each slot. */
  #waste = 0;
  /** The longest run of deleted slots that `liveBefore` has crossed. */
  #gap: readonly [first: number, last: number] | undefined;

  constructor(list = new TupleList()) {
    this.#list = list;
    Object.defineProperty(this, 'tuples', KeySet.#view);
  }

  static readonly #view = {
    enumerable: true,
    get(this: KeySet): Keys[] {
      const tuples = Array.from({ length: this.#list.length }, (_, at) => this.#list.tupleAt(at));
      return [...tuples, ...(this.#index?.emptyBranches() ?? [])];
    },
  };

  /** Reached only by a tool that copies an object field by field, which would lose the table. */
  set tuples(_: never) {
    const message = 'A CompositeKeyMap cannot be copied field by field. Use its clone method.';
    throw new NestError('INVALID_VALUE', message);
  }

  /** The tuple of each slot, deleted or not. */
  get list(): TupleList {
    return this.#list;
  }

  /** The index, if a query has needed one. */
  get index(): PrefixIndex | undefined {
    return this.#index;
  }

  /** The number of slots that hold a value. */
  get size(): number {
    return this.#size;
  }

  /** No slot before this one holds a value. */
  get firstLive(): number {
    return this.#firstLive;
  }

  /** Whether another version may hold this set, so that its keys must no longer change. */
  get isShared(): boolean {
    return this.#isShared;
  }

  /**
   * Whether this set, or one that it was copied from, is shared. If not, no page is shared either.
   */
  get hasVersions(): boolean {
    return this.#hasVersions;
  }

  /** Whether so many slots are deleted that it pays to give back their space. */
  get isWasteful(): boolean {
    const list = this.#list;
    return this.#size * 2 < list.length && this.#waste * MAX_COPIES_PER_KEY >= list.keyCount;
  }

  share(): void {
    this.#isShared = this.#hasVersions = true;
  }

  /**
   * A set with the same keys that is free to change. It shares tables and subtrees of the index.
   */
  copy(): KeySet {
    const copy = new KeySet(this.#list.copy());
    copy.#index = this.#index?.copy();
    if (!this.#index) copy.#descendFrom(this);
    copy.#hasVersions = true;
    copy.#size = this.#size;
    copy.#firstLive = this.#firstLive;
    copy.#waste = this.#waste;
    copy.#gap = this.#gap;
    return copy;
  }

  /**
   * A new set with only the `kept` slots, renumbered from 0. It takes over `index` and updates it.
   */
  compacted(kept: readonly number[], index: PrefixIndex | undefined): KeySet {
    const compacted = new KeySet();
    compacted.#index = index;
    compacted.#size = kept.length;
    for (const old of kept) {
      const tuple = this.#list.tupleAt(old);
      const slot = compacted.#list.append(tuple);
      index?.set(tuple, slot);
    }
    index?.dropRanks();
    return compacted;
  }

  /** The index, which is built from the live slots of `pages` if there is none. */
  buildIndex(pages: Pages): PrefixIndex {
    return this.#index ?? this.#indexOf((slot) => !isAbsent(valueIn(pages, slot)));
  }

  /**
   * The slot for the value of `tuple`: its current slot if that holds a value, and else a new one.
   */
  claim(tuple: Keys, pages: Pages): number {
    const list = this.#list;
    const next = list.length;
    const slot = list.claim(tuple, pages);
    if (slot < next) return slot;
    this.#size++;
    this.#index?.set(tuple, next);
    return next;
  }

  /** Call this when `slot`, whose tuple has `length` keys, has been deleted from `pages`. */
  noteDeletion(slot: number, length: number, pages: Pages): void {
    if (this.#origin && slot < this.#origin.parent.#list.length) this.#origin.deleted.add(slot);
    this.#size--;
    this.#waste += length + 1;
    const end = this.#list.length;
    while (this.#firstLive < end && isAbsent(valueIn(pages, this.#firstLive))) this.#firstLive++;
  }

  /** The last slot before `end` that holds a value in `pages`, or -1. */
  liveBefore(end: number, pages: Pages): number {
    const [first, last] = this.#gap ?? [0, -1];
    let slot = end - 1;
    while (slot >= this.#firstLive && valueIn(pages, slot) === ABSENT) {
      // A map that is used as a stack would otherwise cross the same deleted slots for each pop.
      slot = slot >= first && slot <= last ? first - 1 : slot - 1;
    }
    if (end - slot - 2 > last - first) this.#gap = [slot + 1, end - 1];
    return slot < this.#firstLive ? -1 : slot;
  }

  #descendFrom(parent: KeySet): void {
    this.#origin = { parent, deleted: new Set() };
    let oldest = parent;
    for (let count = 1; count < MAX_ANCESTORS && oldest.#origin; count++) {
      oldest = oldest.#origin.parent;
    }
    oldest.#origin = undefined;
  }

  /**
   * Builds the index from that of the parent, which gets one first. So many short-lived versions of
   * one map, such as previews, build a whole index only once.
   */
  #indexOf(isLive: (slot: number) => boolean): PrefixIndex {
    if (this.#index) return this.#index;
    const list = this.#list;
    let index = new PrefixIndex();
    let slot = 0;
    if (this.#origin) {
      const { parent, deleted } = this.#origin;
      index = parent.#indexOf((old) => isLive(old) || deleted.has(old)).copy();
      for (const old of deleted) index.erase(list.tupleAt(old), true);
      slot = parent.#list.length;
    }
    for (; slot < list.length; slot++) if (isLive(slot)) index.set(list.tupleAt(slot), slot);
    this.#origin = undefined;
    return (this.#index = index);
  }
}
