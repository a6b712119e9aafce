// How the text of a variable, flag, secret file or reference becomes a typed value.
import { kindOfNode } from '../../data/containers.js';
import { ABSENT } from '../../engine/shape.js';
import type { Type } from '../schema/json-schema.js';
import { parseExactJson } from './exact-json.js';
import type { Destination } from './destination.js';

const INTEGER = /^[+-]?\d+$/;
const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

/**
 * Parses text as one type. `read` returns `ABSENT` for text that does not fit, and `expected`
 * describes what fits.
 */
interface TextParser {
  expected(destination: Destination): string;
  read(text: string, destination: Destination): unknown;
}

function asJson(text: string, destination: Destination, kind: 'object' | 'array'): unknown {
  const value = parseExactJson(text, destination);
  return kindOfNode(value) === kind ? value : ABSENT;
}

/**
 * The destination of item `index` in a new list for `destination`. It takes its type from the old
 * list's items.
 */
function itemOf(destination: Destination, index: number): Destination {
  return destination.child(index).over(destination.sampleItem);
}

function needsJson(destination: Destination): boolean {
  const { types } = itemOf(destination, 0);
  return types.length > 0 && types.every((type) => type === 'object' || type === 'list');
}

const PARSERS: Record<Type, TextParser> = {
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
  object: {
    expected: () => 'a JSON object',
    read: (text, destination) => asJson(text, destination, 'object'),
  },
  list: {
    expected(destination) {
      if (needsJson(destination)) return 'a JSON array';
      return `a JSON array, or a comma list of which each item is ${expectedAt(itemOf(destination, 0))}`;
    },
    read(text, destination) {
      if (text.trim() === '') return [];
      if (needsJson(destination) || text.trimStart().startsWith('[')) {
        return asJson(text, destination, 'array');
      }
      const items = text
        .split(',')
        .map((part, at) => readText(part.trim(), itemOf(destination, at)));
      return items.includes(ABSENT) ? ABSENT : items;
    },
  },
};

/**
 * The order in which types are tried. A list comes last, because any text is a list of one item.
 */
const ORDER: readonly Type[] = ['null', 'number', 'bigint', 'boolean', 'object', 'list'];

function schemaTypes({ outline }: Destination): Type[] {
  return ORDER.filter((type) => outline.types.includes(type));
}

/** `text` as the first of the schema's types that fits, other than string, or else `ABSENT`. */
export function readBySchema(text: string, destination: Destination): unknown {
  for (const type of schemaTypes(destination)) {
    const value = PARSERS[type].read(text, destination);
    if (value !== ABSENT) return value;
  }
  return ABSENT;
}

/**
 * Whether the schema takes the boolean `value` as it is. One that takes anything does not count.
 */
function takesBoolean(value: boolean, { outline }: Destination): boolean {
  if (outline.isPreprocessed || outline.hasPreprocess) return false;
  if (outline.types.length > 0) return outline.types.includes('boolean');
  return !outline.takesAnything && outline.trials.convert(value) === value;
}

/**
 * Converts `text` to the type of the value in the lower layers, or else to one of the schema's
 * types.
 *
 * Returns `ABSENT` if the lower layers have a type and the text fits none. If only the schema has
 * types, unfit text stays text, and the schema reports it.
 */
export function readText(text: string, destination: Destination): unknown {
  const { typeBelow, outline } = destination;
  const isTyped = typeBelow !== undefined && typeBelow !== 'string';
  const likeBelow = isTyped ? PARSERS[typeBelow].read(text, destination) : ABSENT;
  if (likeBelow !== ABSENT) return likeBelow;

  const { words, types } = outline;
  const isWord = /^(?:true|false)$/i.test(text) && !words?.includes(text);
  // Make a real boolean. The text "false" would stay text in a union, and `z.coerce.boolean()`
  // would make it true.
  const isBoolean = isWord
    ? takesBoolean(text.toLowerCase() === 'true', destination)
    : types.join() === 'boolean' && !outline.isPreprocessed;
  if (isBoolean) {
    const value = PARSERS.boolean.read(text, destination);
    if (value !== ABSENT) return value;
  }
  const staysText = words?.includes(text) ?? (!isTyped || types.includes('string'));
  if (staysText) return text;
  const value = readBySchema(text, destination);
  return value === ABSENT && !isTyped ? text : value;
}

/**
 * Whether `text` counts as unset: it is empty, and the setting takes neither a string nor a list.
 */
export function isUnset(text: string, { types }: Destination): boolean {
  return text === '' && types.length > 0 && !types.includes('string') && !types.includes('list');
}

/** Describes the text that `destination` takes, for an error: "a number, such as 8080 or 0.5". */
export function expectedAt(destination: Destination): string {
  const types = destination.types.length > 0 ? destination.types : ['string' as const];
  return types.map((type) => PARSERS[type].expected(destination)).join(', or ');
}
