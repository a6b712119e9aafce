import { isAbsent } from '../../engine/shape.js';
import type { Keys } from '../../path/key.js';
import { valueIn, type Pages } from './pages.js';
import { TupleTable } from './tuple-table.js';

/** So few tuples are always worth copying to save a second table. */
const FEW = 64;

/** The tables that several versions share. `last` has the slots from `start` on, `first` the rest. */
interface Tables {
  first: TupleTable | undefined;
  start: number;
  last: TupleTable;
}

/**
 * The tuples of one version of a map, by slot. Versions share their tables, and each sees the first
 * `length` slots.
 *
 * Only a version that sees all slots can append to the tables. Any other, such as a version
 * restored by undo, keeps the first table and starts a last table of its own.
 */
export class TupleList {
  /** The number of slots. */
  length = 0;
  #tables: Tables;

  constructor(tables: Tables = { first: undefined, start: 0, last: new TupleTable() }) {
    this.#tables = tables;
  }

  /** The number of keys in all tuples together, or more. */
  get keyCount(): number {
    const { first, last } = this.#tables;
    return last.keyCount + (first?.keyCount ?? 0);
  }

  /** The newest slot of `tuple`, or -1. */
  find(tuple: Keys): number {
    const { first, start, last } = this.#tables;
    const slot = last.find(tuple, this.length - start);
    if (!first) return slot;
    return slot < 0 ? first.find(tuple, start) : start + slot;
  }

  /** The slot of `tuple` if that holds a value in `pages`, and else a new one. */
  claim(tuple: Keys, pages: Pages): number {
    const { first, last } = this.#tables;
    if (first || this.length < last.length) {
      const slot = this.find(tuple);
      return slot < 0 || isAbsent(valueIn(pages, slot)) ? this.append(tuple) : slot;
    }
    const slot = last.claim(tuple, pages);
    this.length = last.length;
    return slot;
  }

  /** A new slot for `tuple`, even if it has one. */
  append(tuple: Keys): number {
    if (this.length < this.#tables.start + this.#tables.last.length) this.#branchOff();
    this.#tables.last.claim(tuple);
    return this.length++;
  }

  /** The tuple of `slot`, in a new array. */
  tupleAt(slot: number): unknown[] {
    const { first, start, last } = this.#tables;
    return slot < start ? first!.tupleAt(slot) : last.tupleAt(slot - start);
  }

  /** A list with the same tuples in the same tables. Adding to either leaves the other as it is. */
  copy(): TupleList {
    const copy = new TupleList(this.#tables);
    copy.length = this.length;
    return copy;
  }

  #branchOff(): void {
    const { first, start } = this.#tables;
    // Each undo copies the last table, while joining the tables copies everything. A limit at the
    // square root of the length balances those two costs.
    if (this.length - start <= Math.max(FEW, Math.sqrt(this.length))) {
      this.#tables = { first, start, last: this.#tableOf(start, this.length) };
      return;
    }
    if (first) this.#joinTables();
    this.#tables = { first: this.#tables.last, start: this.length, last: new TupleTable() };
  }

  /** Puts all slots in one table, for every version that shares them. So that is done only once. */
  #joinTables(): void {
    const tables = this.#tables;
    tables.last = this.#tableOf(0, tables.start + tables.last.length);
    tables.first = undefined;
    tables.start = 0;
  }

  #tableOf(start: number, end: number): TupleTable {
    const table = new TupleTable();
    for (let slot = start; slot < end; slot++) table.claim(this.tupleAt(slot));
    return table;
  }
}
