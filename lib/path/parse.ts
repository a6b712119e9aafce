import { excerpt, kindOf } from '../display/quote.js';
import { NestError } from '../errors.js';
import type { Keys, Path } from './key.js';
import { TextCache } from './text-cache.js';

const ENDS_OF_A_KEY = '.[]';
const DIGITS = /\d+/y;
const ESCAPE = /u[\da-fA-F]{4}|[bfnrt]|[^a-zA-Z\d]/y;

/** The error for text that stops making sense at `position`. */
export function syntaxError(text: string, position: number, expected: string): NestError {
  return new NestError(
    'INVALID_PATH',
    `Cannot parse ${excerpt(text)} at position ${position}: expected ${expected}.`,
  );
}

/** Throws unless `text` is a string. */
export function requireText(text: unknown, expected = 'a string'): asserts text is string {
  if (typeof text !== 'string') {
    throw new NestError('INVALID_PATH', `Expected ${expected}, found ${kindOf(text)}.`);
  }
}

/**
 * Parses a path string. `wildcards` maps the texts `*` and `**` to their symbols, for a pattern.
 */
export function scan(text: string, wildcards?: ReadonlyMap<string, symbol>): unknown[] {
  let at = 0;

  function fail(expected: string): never {
    throw syntaxError(text, at, expected);
  }

  function take(token: RegExp, expected: string): string {
    token.lastIndex = at;
    const found = token.exec(text)?.[0] ?? fail(expected);
    at += found.length;
    return found;
  }

  function bare(): unknown {
    const start = at;
    if (text[at] === '"' || text[at] === "'") fail('brackets around a quoted key, as in a["b.c"]');
    let key = '';
    let from = at;
    for (; at < text.length && !ENDS_OF_A_KEY.includes(text[at]!); at++) {
      if (text[at] !== '\\') continue;
      key += text.slice(from, at);
      from = ++at;
      if (at === text.length) fail('a character to escape');
    }
    if (at === start) fail('a key; the empty key is [""]');
    return wildcards?.get(text.slice(start, at)) ?? key + text.slice(from, at);
  }

  function escaped(): string {
    const code = take(ESCAPE, 'an escape; a backslash is \\\\');
    return /^[a-z]/.test(code) ? (JSON.parse(`"\\${code}"`) as string) : code;
  }

  function quoted(delimiter: string): string {
    let key = '';
    while (text[at] !== delimiter) {
      const char = text[at] ?? fail(`a closing ${delimiter}`);
      at++;
      key += char === '\\' ? escaped() : char;
    }
    at++;
    return key;
  }

  function index(): number {
    const digits = take(DIGITS, 'digits or a quoted key');
    const key = Number(digits);
    const exact = digits.length < 16 || (key < Infinity && BigInt(key) === BigInt(digits));
    return exact ? key : fail('a smaller number, or a quoted key');
  }

  function bracketed(): unknown {
    const first = text[++at];
    let key;
    if (first === '"' || first === "'") key = quoted(text[at++]!);
    else if (first === '*' && wildcards) key = wildcards.get(text[at++]!);
    else key = index();
    if (text[at] !== ']') fail('"]"');
    at++;
    return key;
  }

  const keys: unknown[] = [];
  while (at < text.length) {
    if (text[at] === '[') {
      keys.push(bracketed());
      continue;
    }
    if (at > 0) {
      if (text[at] !== '.') fail('"." or "["');
      at++;
    }
    keys.push(bare());
  }
  return keys;
}

const SPECIAL = /[[\]\\"']/;

/** `scan`, with a short cut for the usual text, such as `a.b.c`, which has only keys and dots. */
function keysIn(text: string): unknown[] {
  if (SPECIAL.test(text)) return scan(text);
  const keys: string[] = [];
  let start = 0;
  for (let dot; (dot = text.indexOf('.', start)) > start; start = dot + 1) {
    keys.push(text.slice(start, dot));
  }
  if (start === text.length || text[start] === '.') return scan(text);
  keys.push(text.slice(start));
  return keys;
}

/**
 * Splits a path string into its keys. Only digits in brackets give a number.
 *
 * @throws `INVALID_PATH`, with the position, for malformed text.
 *
 * @example
 * ```ts
 * parsePath('a.b[0]["x.y"]'); // => ['a', 'b', 0, 'x.y']
 * parsePath('a.0'); // => ['a', '0']
 * ```
 */
export function parsePath(text: string): (string | number)[] {
  requireText(text);
  return keysIn(text) as (string | number)[];
}

const parsed = /* @__PURE__ */ new TextCache<Keys>();

/** The keys of `path`. The array belongs to the user or the cache, so do not keep or change it. */
export function toKeys(path: Path): Keys {
  return Array.isArray(path) ? (path as Keys) : keysOfText(path as string);
}

function keysOfText(text: string): Keys {
  const known = parsed.get(text);
  if (known) return known;
  requireText(text, 'an array of keys or a path string');
  return parsed.offer(text, keysIn(text));
}
