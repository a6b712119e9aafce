// A stored format, specified in docs/stored-formats.md. What it writes must never change.
import { hex } from '../display/quote.js';
import { writableKeys } from './format.js';
import { isObject } from './key.js';
import { requireText, syntaxError } from './parse.js';

/** A key that `encodeKey` can write. */
export type Primitive = string | number | bigint | boolean | null | undefined;

const ESCAPED = /[;~\p{Cc}\p{Cs}\u2028\u2029]/gu;

function encodeOne(key: Primitive): string {
  if (typeof key === 'string') return `s:${key.replace(ESCAPED, (char) => `~${hex(char)}`)}`;
  if (typeof key === 'number') return `n:${key}`;
  return typeof key === 'bigint' ? `i:${key}` : String(key);
}

/** A guess at the key behind `field`; it is right if it encodes to `field` again. */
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
 * A tuple as well-formed text without control characters: `['user', 7]` gives `s:user;n:7;`.
 * Different tuples give different text, and a prefix of a tuple gives a prefix of its text.
 * @throws `INVALID_KEY` for an object, a function or a symbol.
 */
export function encodeKey(keys: readonly unknown[]): string {
  const isPrimitive = (key: unknown): key is Primitive => !isObject(key) && typeof key !== 'symbol';
  return writableKeys(keys, isPrimitive, 'an id in place of an object or symbol')
    .map((key) => `${encodeOne(key)};`)
    .join('');
}

/**
 * The inverse of `encodeKey`.
 * @throws `INVALID_PATH` for any text that `encodeKey` would not have written.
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
