import { printable, quote } from '../display/quote.js';
import { show } from '../display/show.js';
import { NestError } from '../errors.js';
import { isIndex, type Keys } from './key.js';
import { toKeys } from './parse.js';
import { ANY, ANY_DEPTH } from './pattern.js';

const NEEDS_QUOTES = /^\*{0,2}$|[\s.[\]\\"']/;

/** @internal One key of a path string, with the dot or the brackets that it needs. */
export function formatKey(key: string | number, first: boolean): string {
  if (typeof key === 'number') return `[${BigInt(key)}]`;
  if (NEEDS_QUOTES.test(key) || printable(key) !== key) return `[${quote(key)}]`;
  return first ? key : `.${key}`;
}

/** @internal */
export function isTextKey(key: unknown): key is string | number {
  return typeof key === 'string' || isIndex(key);
}

/**
 * The keys of `path`. Throws if a key fails `fits`; `only` names the allowed keys for the message.
 */
export function writableKeys<K>(
  path: Keys,
  fits: (key: unknown) => key is K,
  only: string,
): readonly K[] {
  const keys = toKeys(path);
  for (const key of keys) {
    if (fits(key)) continue;
    const message = `Cannot write the key ${show(key)} of ${showPath(keys)} as text. Use ${only}.`;
    throw new NestError('INVALID_KEY', message, { path: keys });
  }
  return keys as readonly K[];
}

/** The keys of `path`, which must all be strings or non-negative integers. */
export function textKeys(path: Keys): readonly (string | number)[] {
  return writableKeys(path, isTextKey, 'strings and non-negative integers, or encodeKey');
}

/**
 * Writes keys as a path string that `parsePath` reads back, quoting keys where needed.
 *
 * Use this when a key comes from outside. A key such as `*` is quoted, so the text is safe in a
 * pattern too.
 *
 * @throws `INVALID_KEY` for a key that is neither a string nor a non-negative integer.
 *
 * @example
 * ```ts
 * formatPath(['files', 'a.txt', 0]); // => 'files["a.txt"][0]'
 * ```
 */
export function formatPath(keys: readonly unknown[]): string {
  return textKeys(keys)
    .map((key, depth) => formatKey(key, depth === 0))
    .join('');
}

/** A key of any type as it would stand in a path string, for a message. */
export function showKey(key: unknown, first = true): string {
  if (key === ANY) return first ? '*' : '.*';
  if (key === ANY_DEPTH) return first ? '**' : '.**';
  const fits = isTextKey(key) && String(key).length <= 200;
  return fits ? formatKey(key, first) : `[${show(key)}]`;
}

/** Any path for a message, with the middle of a long one left out. */
export function showPath(keys: Keys): string {
  if (keys.length > 24) return `${showPath(keys.slice(0, 12))}…${showPath(keys.slice(-12))}`;
  return Array.from(keys, (key, depth) => showKey(key, depth === 0)).join('') || 'the root';
}
