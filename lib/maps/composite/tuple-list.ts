import { isAbsent } from '../../engine/shape.js';
import type { Keys } from '../../path/key.js';
import { valueIn, type Pages } from './pages.js';
import { TupleTable } from './tuple-table.js';

/** When a list starts a new table, it copies up to this many tuples. More stay in the old table. */
const MAX_COPIED = 256;
/** A lookup asks each table of a list in turn, so there must not be many. */
const MAX_TABLES = 8;

/**
 * The tuples of one version of a map, by slot. Versions share a table, and each sees its first
 * `length` slots.
 *
 * Only a version that sees the whole table can append to it. Any other, such as a version restored
 * by undo, continues in a new table that is chained to the old one.
 */
export class TupleList {
  /** The number of slots. */
  length = 0;
  /** The tuples of the slots from `#start` on. */
  #table: TupleTable;
  #start = 0;
  /** The tuples of the slots before `#start`. */
  #earlier: TupleList | undefined;
  #tableCount = 1;

  constructor(table = new TupleTable()) {
    this.#table = table;
  }

  /** The number of keys in all tuples together, or a little more. */
  get keyCount(): number {
    return this.#table.keyCount + (this.#earlier?.keyCount ?? 0);
  }

  /** The newest slot of `tuple`, or -1. */
  find(tuple: Keys): number {
    return this.#earlier ? this.#findInAll(tuple) : this.#table.find(tuple, this.length);
  }

  /** The slot of `tuple` if that holds a value in `pages`, and else a new one. */
  claim(tuple: Keys, pages: Pages): number {
    if (this.#earlier || this.length < this.#table.length) {
      const slot = this.find(tuple);
      return slot < 0 || isAbsent(valueIn(pages, slot)) ? this.append(tuple) : slot;
    }
    const slot = this.#table.claim(tuple, pages);
    this.length = this.#table.length;
    return slot;
  }

  /** A new slot for `tuple`, even if it has one. */
  append(tuple: Keys): number {
    if (this.length < this.#start + this.#table.length) this.#leaveTable();
    this.#table.claim(tuple);
    return this.length++;
  }

  /** The tuple of `slot`, in a new array. */
  tupleAt(slot: number): unknown[] {
    if (slot < this.#start) return this.#earlier!.tupleAt(slot);
    return this.#table.tupleAt(slot - this.#start);
  }

  /** A list with the same tuples in the same tables. Adding to either leaves the other as it is. */
  copy(): TupleList {
    const copy = new TupleList(this.#table);
    copy.length = this.length;
    copy.#start = this.#start;
    copy.#earlier = this.#earlier;
    copy.#tableCount = this.#tableCount;
    return copy;
  }

  #findInAll(tuple: Keys): number {
    const slot = this.#table.find(tuple, this.length - this.#start);
    return slot < 0 ? this.#earlier!.find(tuple) : this.#start + slot;
  }

  #leaveTable(): void {
    const table = new TupleTable();
    if (this.length - this.#start > MAX_COPIED && this.#tableCount < MAX_TABLES) {
      this.#earlier = this.copy();
      this.#start = this.length;
      this.#tableCount++;
    }
    for (let slot = this.#start; slot < this.length; slot++) table.claim(this.tupleAt(slot));
    this.#table = table;
  }
}
