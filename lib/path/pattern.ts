import type { Keys, Path } from './key.js';
import { requireText, scan, toKeys } from './parse.js';

/**
 * The wildcard for exactly one key. In a pattern string it is `*`.
 *
 * @example
 * ```ts
 * [...match({ eu: { port: 1 } }, [ANY, 'port'])]; // => [[['eu', 'port'], 1]]
 * ```
 */
export const ANY: unique symbol = Symbol.for('nestmap.ANY');

/**
 * The wildcard for any number of keys, or none. In a pattern string it is `**`.
 *
 * @example
 * ```ts
 * [...match({ a: { b: { port: 1 } } }, [ANY_DEPTH, 'port'])]; // => [[['a', 'b', 'port'], 1]]
 * ```
 */
export const ANY_DEPTH: unique symbol = Symbol.for('nestmap.ANY_DEPTH');

/**
 * The type of `ANY` and `ANY_DEPTH`. Add it to the key type of a structure that stores patterns.
 *
 * @example
 * ```ts
 * const routes = new Node<string | Wildcard, string>().set(['users', ANY], 'profile');
 * [...routes.patternsFor('users.ann')]; // => [[['users', ANY], 'profile']]
 * ```
 */
export type Wildcard = typeof ANY | typeof ANY_DEPTH;

/**
 * A path that may hold wildcards. In a string, write `["*"]` for a key that really is a star.
 *
 * @example
 * ```ts
 * const passwords: Pattern = '**.password';
 * omit({ db: { user: 'u', password: 'p' } }, [passwords]); // => { db: { user: 'u' } }
 * ```
 */
export type Pattern<K = unknown> = Path<K | Wildcard>;

/** @internal */
export function isWildcard(key: unknown): key is Wildcard {
  return typeof key === 'symbol' && (key === ANY || key === ANY_DEPTH);
}

const WILDCARDS = new Map<string, symbol>([
  ['*', ANY],
  ['**', ANY_DEPTH],
]);

/**
 * Splits a pattern string into its keys, with `ANY` for `*` and `ANY_DEPTH` for `**`. Use it to
 * store a pattern as a path, for `patternsFor`.
 *
 * @throws `INVALID_PATH`, with the position, for malformed text.
 *
 * @example
 * ```ts
 * const keys = ['users', ANY, 'files', ANY_DEPTH];
 * parsePattern('users.*.files.**'); // => keys
 * parsePattern('rating["*"]'); // => ['rating', '*']
 * ```
 */
export function parsePattern(text: string): (string | number | Wildcard)[] {
  requireText(text);
  return scan(text, WILDCARDS) as (string | number | Wildcard)[];
}

/** @internal The keys of `pattern` as it was written. The array may be the user's. */
export function keysOfPattern(pattern: Pattern): Keys {
  return typeof pattern === 'string' ? parsePattern(pattern) : toKeys(pattern);
}

/** @internal `keys` without repeats of `ANY_DEPTH`, since `**.**` means the same as `**`. */
export function collapsed(keys: Keys): Keys {
  return keys.filter((key, depth) => key !== ANY_DEPTH || keys[depth - 1] !== ANY_DEPTH);
}

/** The keys of `pattern`, collapsed and in a new array. */
export function toPattern(pattern: Pattern): Keys {
  return collapsed([...keysOfPattern(pattern)]);
}

// The end of a pattern ranks between the two wildcards: `**.a` beats `**`, and `a` beats `a.**`.
function vagueness(pattern: Keys, depth: number): number {
  if (depth === pattern.length) return 2;
  if (pattern[depth] === ANY_DEPTH) return 3;
  return pattern[depth] === ANY ? 1 : 0;
}

/** Puts the more specific pattern first: from the left, a literal beats `ANY` beats `ANY_DEPTH`. */
export function compareSpecificity(a: Keys, b: Keys): number {
  for (let depth = 0; depth <= a.length; depth++) {
    const gap = vagueness(a, depth) - vagueness(b, depth);
    if (gap !== 0) return gap;
  }
  return 0;
}
