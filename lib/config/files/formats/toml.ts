import { kindOfNode } from '../../../data/containers.js';
import { leaves } from '../../../data/query.js';
import { Node } from '../../../maps/node/node.js';
import type { Keys } from '../../../path/key.js';
import { walkNodes } from '../../data.js';
import { isImpossibleDate, NO_SUCH_DATE } from './dates.js';
import type { Format, Locator } from './format.js';
import { Layouts } from './layouts.js';
import { Budget, VALUE, type Size } from './limits.js';
import { tomlParser } from './parsers.cjs';
import type { FileText } from './file-text.js';
import { TomlGaps } from './toml-gaps.js';
import { scanToml } from './toml-scan.js';

/** The parser keeps a record for each key, until the whole text is read. */
const PARSED_KEY: Size = { values: 0, bytes: 390 };
/** The parser's own table or list. A table stays in memory, beside the copies that a load makes. */
const PARSED_CONTAINER: Size = { values: 0, bytes: 230 };
const DATE: Size = { values: 0, bytes: 160 };

/**
 * Whether `text` has at most 16 MiB, a million values, and 300,000 tables and lists. Such a file
 * loads in a heap of 512 MB, unless its gaps fill the heap. Only in TOML can the estimate for such a
 * file be higher than the heap.
 */
function isModest(text: string): boolean {
  if (text.length > 16 * 2 ** 20) return false;
  let [values, containers] = [0, 0];
  for (const { kind, start, parts } of scanToml(text)) {
    const tables = kind === 'table' || kind === 'item' ? parts : parts - 1;
    values += kind === 'value' ? 1 : tables;
    containers += kind === 'value' && '[{'.includes(text[start]!) ? 1 : tables;
    if (values > 1_000_000 || containers > 300_000) return false;
  }
  return true;
}

/**
 * Throws for what the parser would let through: more data than it can hold in the heap, and dates
 * that do not exist.
 */
function inspect(fileText: FileText): void {
  const budget = new Budget(fileText, () => isModest(fileText.text));
  const gaps = new TomlGaps(fileText.text, budget);
  for (const token of scanToml(fileText.text)) {
    const { kind, start, parts, nesting } = token;
    if (kind === 'value') {
      const beginning = fileText.text.slice(start, start + 5);
      budget.spend(VALUE);
      if (/^[[{]/.test(beginning)) budget.spend(PARSED_CONTAINER);
      if (/^(?:\d\d:|\d{4}-)/.test(beginning)) budget.spend(DATE);
    } else {
      // Each part of a dotted key may make a table.
      budget.spend(PARSED_KEY, parts);
      budget.spend(PARSED_CONTAINER, kind === 'key' ? parts - 1 : parts);
    }
    budget.reach(nesting + parts);
    gaps.add(token);
    const mayBeDate = kind === 'value' && fileText.text[start + 4] === '-';
    if (mayBeDate && isImpossibleDate(fileText.text.slice(start, start + 11))) {
      throw fileText.errorAt(start, NO_SUCH_DATE);
    }
  }
}

function read(fileText: FileText): unknown {
  const { parse, TomlError } = tomlParser();
  try {
    return parse(fileText.text, { integersAsBigInt: 'asNeeded' });
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    // Below its first line, the message quotes the file.
    const problem = error.message.split('\n')[0]!.replace(/^[^:]*: /, '');
    throw fileText.syntaxErrorAt(
      fileText.offsetAt(error.line, error.column),
      `it is not valid TOML (${problem})`,
    );
  }
}

/**
 * Makes the parser's tables ordinary objects, as the other formats give. Throws unless `document`,
 * and the copies that a load makes of it, are within the limits.
 */
function adopt(document: unknown, fileText: FileText): void {
  const budget = new Budget(fileText, () => isModest(fileText.text));
  const layouts = new Layouts(budget);
  walkNodes(document, ({ value, depth }) => {
    budget.spend(VALUE);
    budget.reach(depth);
    if (value instanceof Date) budget.spend(DATE);
    if (kindOfNode(value) === 'leaf') return;
    layouts.begin();
    const keys = Array.isArray(value) ? undefined : Object.keys(value as object);
    if (keys) {
      budget.spend(PARSED_CONTAINER);
      Object.setPrototypeOf(value, Object.prototype);
      for (const key of keys) layouts.addKey(key);
    }
    layouts.end(value as object, (keys ?? (value as unknown[])).length === 0);
  });
}

/** The parts of a dotted key, with their quotes and escapes read. */
function keysIn(text: string): Keys {
  const [onlyLeaf] = leaves(tomlParser().parse(`${text}=0`));
  return onlyLeaf![0];
}

/**
 * Locates tables and the values of their keys. Positions inside an inline array or table are not
 * known.
 */
function index({ text }: FileText): Locator {
  const offsets = new Node<unknown, number>();
  const lastItems = new Node<unknown, number>();
  let table: unknown[] = [];
  let path: Keys = [];
  for (const { kind, start, end, nesting } of scanToml(text)) {
    if (nesting > 0) continue;
    if (kind === 'value') offsets.set(path, start);
    else if (kind === 'key') path = [...table, ...keysIn(text.slice(start, end))];
    if (kind === 'value' || kind === 'key') continue;

    table = [];
    for (const key of keysIn(text.slice(start, end))) {
      if (lastItems.has(table)) table.push(String(lastItems.get(table)));
      table.push(key);
    }
    const header = text.lastIndexOf(kind === 'item' ? '[[' : '[', start);
    offsets.getOrInsert(table, header);
    if (kind === 'table') continue;
    table.push(String(lastItems.update(table, (last = -1) => last + 1)));
    offsets.set(table, header);
  }
  return (keys) => offsets.get(keys.map(String));
}

export const toml: Format = {
  parse(fileText) {
    inspect(fileText);
    const document = read(fileText);
    adopt(document, fileText);
    return { documents: [document] };
  },
  index,
};
