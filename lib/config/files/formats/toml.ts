import { kindOfNode } from '../../../data/containers.js';
import { leaves } from '../../../data/query.js';
import { Node } from '../../../maps/node.js';
import type { Keys } from '../../../path/key.js';
import { walkNodes } from '../../data.js';
import { isImpossibleDate, NO_SUCH_DATE } from './dates.js';
import type { Format, Locator } from './format.js';
import { Budget, CONTAINER, VALUE, KEY, type Size } from './limits.js';
import { tomlParser } from './parsers.cjs';
import type { FileText } from './file-text.js';
import { scanToml } from './toml-scan.js';

/**
 * The cost of a table and its key. Each part of a dotted key is counted as one, since it may make
 * one.
 */
const TABLE: Size = { values: 0, bytes: 1120 };
const INLINE_TABLE: Size = { values: 0, bytes: TABLE.bytes - KEY.bytes - VALUE.bytes };
const DATE: Size = { values: 0, bytes: 160 };

/**
 * Throws for what the parser would let through: too much data for the heap, and dates that do not
 * exist.
 */
function inspect(fileText: FileText): void {
  const budget = new Budget(fileText);
  for (const { kind, start, parts, nesting } of scanToml(fileText.text)) {
    const tables = kind === 'table' || kind === 'item' ? parts : parts - 1;
    budget.spend(TABLE, tables);
    if (kind === 'key') budget.spend(KEY);
    if (kind === 'value') budget.spend(VALUE);
    if (kind === 'value' && fileText.text[start] === '[') budget.spend(CONTAINER);
    if (kind === 'value' && fileText.text[start] === '{') budget.spend(INLINE_TABLE);
    if (kind === 'value' && /^(?:\d\d:|\d{4}-)/.test(fileText.text.slice(start, start + 5))) {
      budget.spend(DATE);
    }
    budget.reach(nesting + parts);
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
    const budget = new Budget(fileText);
    walkNodes(document, ({ value, depth }) => {
      budget.spend(VALUE);
      budget.reach(depth);
      // The parser's tables have no prototype, and the other formats give ordinary objects.
      if (kindOfNode(value) === 'object') Object.setPrototypeOf(value, Object.prototype);
    });
    return { documents: [document] };
  },
  index,
};
