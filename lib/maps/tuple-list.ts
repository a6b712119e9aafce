import { NestError } from '../errors.js';
import type { Keys } from '../path/key.js';
import type { TupleTable } from './tuple-table.js';

/**
 * The part of a table that belongs to one version of a map. Tools such as `node:assert` see only
 * enumerable own properties, so this shows them its `tuples`, slot by slot, and nothing else.
 */
export class TupleList {
  readonly #table: TupleTable;
  #length: number;
  #isShared = false;

  constructor(table: TupleTable) {
    this.#table = table;
    this.#length = table.length;
    Object.defineProperty(this, 'tuples', TupleList.#view);
  }

  static readonly #view = {
    enumerable: true,
    get(this: TupleList): Keys[] {
      return Array.from({ length: this.#length }, (_, slot) => this.#table.tupleAt(slot));
    },
  };

  get table(): TupleTable {
    return this.#table;
  }

  /** Reached only by a tool that copies an object field by field, which would lose the table. */
  set tuples(_: never) {
    const message = 'A CompositeKeyMap cannot be copied field by field. Use its clone method.';
    throw new NestError('INVALID_VALUE', message);
  }

  /** Notes that another version may hold this list, so that it must no longer change. */
  share(): void {
    this.#isShared = true;
  }

  /** The list for a version that has just added to the table: this one, unless it is shared. */
  extended(): TupleList {
    if (this.#isShared) return new TupleList(this.#table);
    this.#length = this.#table.length;
    return this;
  }
}
