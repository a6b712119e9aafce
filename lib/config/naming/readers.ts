// How the text of a variable, flag, secret file or reference becomes a typed value.
import { kindOfNode } from '../../data/containers.js';
import { ABSENT } from '../../engine/shape.js';
import type { Outline, Type } from '../schema/outline.js';
import { parseExactJson } from './exact-json.js';
import type { Slot } from './slot.js';

const INTEGER = /^[+-]?\d+$/;
const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

/** How to read text as one type. `read` gives `ABSENT` for text that is not what is `expected`. */
interface Reader {
  expected(slot: Slot): string;
  read(text: string, slot: Slot): unknown;
}

function asJson(text: string, slot: Slot, kind: 'object' | 'array'): unknown {
  const value = parseExactJson(text, slot);
  return kindOfNode(value) === kind ? value : ABSENT;
}

/** The place of an item in a list that replaces the one below `slot`. */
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

/** A list comes last, for any text is a list of one. */
const ORDER: readonly Type[] = ['null', 'number', 'bigint', 'boolean', 'object', 'list'];

function schemaTypes({ outline }: Slot): Type[] {
  return ORDER.filter((type) => outline.types.includes(type));
}

/** `text` as the first of the schema's types that it spells, strings aside, or else `ABSENT`. */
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

/** The text that the schema turns into `value`, if it takes a boolean as text at `outline`. */
export function textForBoolean(value: boolean, outline: Outline): string | undefined {
  const spellings = value ? ['true', 'yes', '1', 'on'] : ['false', 'no', '0', 'off'];
  return spellings.find((text) => outline.parts.convert(text) === value);
}

/**
 * `text` in the type of the value below `slot`, or else in one that the schema gives. It is `ABSENT`
 * if it is none of them and only the value below can object. A schema objects for itself.
 */
export function readText(text: string, slot: Slot): unknown {
  const { typeBelow, outline } = slot;
  const isTyped = typeBelow !== undefined && typeBelow !== 'string';
  const likeBelow = isTyped ? READERS[typeBelow].read(text, slot) : ABSENT;
  if (likeBelow !== ABSENT) return likeBelow;

  const { words, types } = outline;
  const isWord = /^(?:true|false)$/i.test(text) && !words?.includes(text);
  // As text, `false` would stay text in a union, and be true to a schema that coerces.
  if (isWord ? takesBoolean(slot) : types.join() === 'boolean' && !outline.isPreprocessed) {
    const value = READERS.boolean.read(text, slot);
    if (value !== ABSENT) return value;
  }
  const staysText = words?.includes(text) ?? (!isTyped || types.includes('string'));
  if (staysText) return text;
  const value = readBySchema(text, slot);
  return value === ABSENT && !isTyped ? text : value;
}

/** Whether empty text means that nothing is set: wherever it can be neither a string nor a list. */
export function isUnset(text: string, { types }: Slot): boolean {
  return text === '' && types.length > 0 && !types.includes('string') && !types.includes('list');
}

/** What text for `slot` has to be. */
export function expectedAt(slot: Slot): string {
  const types = slot.types.length > 0 ? slot.types : ['string' as const];
  return types.map((type) => READERS[type].expected(slot)).join(', or ');
}
