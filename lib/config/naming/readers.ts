// How the text of a variable, flag, secret file or reference becomes a typed value.
import { kindOfNode } from '../../data/containers.js';
import { ABSENT } from '../../engine/shape.js';
import type { Outline, Type } from '../schema/outline.js';
import { parseExactJson } from './exact-json.js';
import type { Slot } from './slot.js';

const INTEGER = /^[+-]?\d+$/;
const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

/**
 * Parses text as one type. `read` returns `ABSENT` for text that does not fit, and `expected`
 * describes what fits.
 */
interface Reader {
  expected(slot: Slot): string;
  read(text: string, slot: Slot): unknown;
}

function asJson(text: string, slot: Slot, kind: 'object' | 'array'): unknown {
  const value = parseExactJson(text, slot);
  return kindOfNode(value) === kind ? value : ABSENT;
}

/**
 * The destination of item `index` in a new list for `slot`. It takes its type from the old list's
 * items.
 */
function itemOf(slot: Slot, index: number): Slot {
  return slot.child(index).over(slot.sampleItem);
}

function needsJson(slot: Slot): boolean {
  const { types } = itemOf(slot, 0);
  return types.length > 0 && types.every((type) => type === 'object' || type === 'list');
}

const READERS: Record<Type, Reader> = {
  string: { expected: () => 'text', read: (text) => text },
  number: {
    expected: () => 'a number, such as 8080 or 0.5',
    read(text) {
      const digits = text.trim();
      const isExact = INTEGER.test(digits) ? Number.isSafeInteger : Number.isFinite;
      return DECIMAL.test(digits) && isExact(Number(digits)) ? Number(digits) : ABSENT;
    },
  },
  bigint: {
    expected: () => 'an integer',
    read: (text) => (INTEGER.test(text.trim()) ? BigInt(text) : ABSENT),
  },
  boolean: {
    expected: () => 'true/false, 1/0, yes/no or on/off',
    read(text) {
      if (/^(?:true|1|yes|on)$/i.test(text.trim())) return true;
      return /^(?:false|0|no|off)$/i.test(text.trim()) ? false : ABSENT;
    },
  },
  null: { expected: () => 'null', read: (text) => (text.trim() === 'null' ? null : ABSENT) },
  object: { expected: () => 'a JSON object', read: (text, slot) => asJson(text, slot, 'object') },
  list: {
    expected(slot) {
      if (needsJson(slot)) return 'a JSON array';
      return `a JSON array, or a comma list of which each item is ${expectedAt(itemOf(slot, 0))}`;
    },
    read(text, slot) {
      if (text.trim() === '') return [];
      if (needsJson(slot) || text.trimStart().startsWith('[')) return asJson(text, slot, 'array');
      const items = text.split(',').map((part, at) => readText(part.trim(), itemOf(slot, at)));
      return items.includes(ABSENT) ? ABSENT : items;
    },
  },
};

/**
 * The order in which types are tried. A list comes last, because any text is a list of one item.
 */
const ORDER: readonly Type[] = ['null', 'number', 'bigint', 'boolean', 'object', 'list'];

function schemaTypes({ outline }: Slot): Type[] {
  return ORDER.filter((type) => outline.types.includes(type));
}

/** `text` as the first of the schema's types that fits, other than string, or else `ABSENT`. */
export function readBySchema(text: string, slot: Slot): unknown {
  for (const type of schemaTypes(slot)) {
    const value = READERS[type].read(text, slot);
    if (value !== ABSENT) return value;
  }
  return ABSENT;
}

/** Whether the schema takes a boolean at `slot` as it is. One that takes anything does not count. */
function takesBoolean({ outline }: Slot): boolean {
  const { types, parts } = outline;
  if (outline.isPreprocessed || parts.isPreprocessed) return false;
  if (types.length > 0) return types.includes('boolean');
  return parts.convert(true) === true && parts.convert(false) === false && parts.convert(0) !== 0;
}

/**
 * The text that the schema turns into the boolean `value`, as `z.stringbool()` does with `'true'`.
 */
export function textForBoolean(value: boolean, outline: Outline): string | undefined {
  const spellings = value ? ['true', 'yes', '1', 'on'] : ['false', 'no', '0', 'off'];
  return spellings.find((text) => outline.parts.convert(text) === value);
}

/**
 * Converts `text` to the type of the value in the lower layers, or else to one of the schema's
 * types.
 *
 * Returns `ABSENT` if the lower layers have a type and the text fits none. If only the schema has
 * types, unfit text stays text, and the schema reports it.
 */
export function readText(text: string, slot: Slot): unknown {
  const { typeBelow, outline } = slot;
  const isTyped = typeBelow !== undefined && typeBelow !== 'string';
  const likeBelow = isTyped ? READERS[typeBelow].read(text, slot) : ABSENT;
  if (likeBelow !== ABSENT) return likeBelow;

  const { words, types } = outline;
  const isWord = /^(?:true|false)$/i.test(text) && !words?.includes(text);
  // Make a real boolean. The text "false" would stay text in a union, and `z.coerce.boolean()`
  // would make it true.
  if (isWord ? takesBoolean(slot) : types.join() === 'boolean' && !outline.isPreprocessed) {
    const value = READERS.boolean.read(text, slot);
    if (value !== ABSENT) return value;
  }
  const staysText = words?.includes(text) ?? (!isTyped || types.includes('string'));
  if (staysText) return text;
  const value = readBySchema(text, slot);
  return value === ABSENT && !isTyped ? text : value;
}

/**
 * Whether `text` counts as unset: it is empty, and the setting takes neither a string nor a list.
 */
export function isUnset(text: string, { types }: Slot): boolean {
  return text === '' && types.length > 0 && !types.includes('string') && !types.includes('list');
}

/** Describes the text that `slot` takes, for an error: "a number, such as 8080 or 0.5". */
export function expectedAt(slot: Slot): string {
  const types = slot.types.length > 0 ? slot.types : ['string' as const];
  return types.map((type) => READERS[type].expected(slot)).join(', or ');
}
