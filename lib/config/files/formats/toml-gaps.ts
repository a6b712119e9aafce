// Foresees the gaps in the TOML parser's own tables: `404 = 1` makes an array of 600 empty places.
// `closeGaps` frees them, but it cannot run until the whole text is parsed.
import { indexIn } from '../../../data/gaps.js';
import type { Budget } from './limits.js';
import type { TomlToken } from './toml-scan.js';

/** Stands for a table that the parser will make. */
interface Table {
  children?: Map<string, Table>;
  /** The length of the array for number keys. It is `Infinity` once V8 has a hash table instead. */
  capacity: number;
}

/** A place takes 8 bytes. The rest is the margin that a full heap was measured to need. */
const BYTES_PER_PLACE = 8.3;

/** V8's rule: the array grows by half, unless the step or the result would be too large. */
function grownFor(index: number, capacity: number): number {
  const grown = Math.floor(1.5 * (index + 1)) + 16;
  return index - capacity < 1024 && grown <= 5000 ? grown : Infinity;
}

function bytesOf({ capacity }: Table): number {
  return capacity === Infinity ? 0 : capacity * BYTES_PER_PLACE;
}

/** The parts of a dotted key, without their quotes. Escapes stay as they are written. */
function partsOf(key: string): string[] {
  const parts = key.match(/"[^"]*"|'[^']*'|[^\s."']+/g) ?? [];
  return parts.map((part) => (/^["']/.test(part) ? part.slice(1, -1) : part));
}

/** The table at `key` of `parent`. With `isNew`, as for an `[[item]]`, it replaces the last one. */
function childOf(parent: Table, key: string, isNew: boolean): Table {
  const children = (parent.children ??= new Map<string, Table>());
  if (isNew || !children.has(key)) children.set(key, { capacity: 0 });
  return children.get(key)!;
}

/** Follows the tokens of one text, and charges a budget for the arrays. */
export class TomlGaps {
  readonly #root: Table = { capacity: 0 };
  /** For each level of nesting, the table that its keys go into. */
  readonly #open: Table[] = [this.#root];

  constructor(
    private readonly text: string,
    private readonly budget: Budget,
  ) {}

  add({ kind, start, end, nesting }: TomlToken): void {
    if (kind === 'value') {
      if (this.text[start] === '{') this.#open[nesting + 1] = { capacity: 0 };
      return;
    }
    const keys = partsOf(this.text.slice(start, end));
    // Outside inline tables, the parser keeps a second table with a record for each key.
    const copies = nesting === 0 ? 2 : 1;
    let table = kind === 'key' ? this.#open[nesting]! : this.#root;
    keys.forEach((key, at) => {
      this.#makeRoom(table, indexIn(key), copies);
      const isLast = at === keys.length - 1;
      if (!isLast || kind !== 'key') table = childOf(table, key, isLast && kind === 'item');
    });
    if (kind !== 'key') this.#open[0] = table;
  }

  #makeRoom(table: Table, index: number, copies: number): void {
    if (index < table.capacity) return;
    const before = bytesOf(table);
    table.capacity = grownFor(index, table.capacity);
    const bytes = copies * (bytesOf(table) - before);
    this.budget.spend({ values: 0, bytes, isExact: true });
  }
}
