// A stored format, specified in docs/stored-formats.md. What it writes must never change.
import { hex } from '../display/quote.js';
import { writableKeys } from './format.js';
import { isObject } from './key.js';
import { requireText, syntaxError } from './parse.js';

/**
 * A key that `encodeKey` can write: any primitive except a symbol.
 *
 * @example
 * ```ts
 * const keys: Primitive[] = ['user', 7, null];
 * encodeKey(keys); // => 's:user;n:7;null;'
 * ```
 */
export type Primitive = string | number | bigint | boolean | null | undefined;

const ESCAPED = /[;~\p{Cc}\p{Cs}\u2028\u2029]/gu;

function encodeOne(key: Primitive): string {
  if (typeof key === 'string') return `s:${key.replace(ESCAPED, (char) => `~${hex(char)}`)}`;
  if (typeof key === 'number') return `n:${key}`;
  return typeof key === 'bigint' ? `i:${key}` : String(key);
}

/** Decodes `field` without checking it. The caller checks by encoding the result again. */
function decodeOne(field: string): Primitive {
  const body = field.slice(2);
  if (field.startsWith('s:')) {
    return body.replace(/~([\da-f]{4})/g, (_, code: string) =>
      String.fromCharCode(parseInt(code, 16)),
    );
  }
  if (field.startsWith('n:')) return Number(body);
  if (/^i:-?\d+$/.test(field)) return BigInt(body);
  return [true, false, null].find((key) => String(key) === field);
}

/**
 * Writes a tuple as one string that keeps the type of each key, for use as a key in Redis or SQL.
 *
 * Different tuples give different strings, and a prefix of a tuple gives a prefix of its string.
 *
 * @throws `INVALID_KEY` for an object, a function or a symbol.
 *
 * @example
 * ```ts
 * encodeKey(['user', 7]); // => 's:user;n:7;'
 * encodeKey(['user', '7']); // => 's:user;s:7;'
 * ```
 */
export function encodeKey(keys: readonly unknown[]): string {
  const isPrimitive = (key: unknown): key is Primitive => !isObject(key) && typeof key !== 'symbol';
  return writableKeys(keys, isPrimitive, 'an id in place of an object or symbol')
    .map((key) => `${encodeOne(key)};`)
    .join('');
}

/**
 * Reads a string from `encodeKey` back into a tuple.
 *
 * @throws `INVALID_PATH` for any text that `encodeKey` would not have written.
 *
 * @example
 * ```ts
 * decodeKey('s:user;n:7;'); // => ['user', 7]
 * ```
 */
export function decodeKey(text: string): Primitive[] {
  requireText(text);
  const keys: Primitive[] = [];
  for (let at = 0; at < text.length;) {
    const end = text.indexOf(';', at);
    const field = text.slice(at, end);
    const key = decodeOne(field);
    if (end < 0 || encodeOne(key) !== field) {
      throw syntaxError(text, at, 'a key from encodeKey');
    }
    keys.push(key);
    at = end + 1;
  }
  return keys;
}
