// Converts between paths and the names of variables, flags and secret files.
import type { Keys } from '../../path/key.js';

/**
 * The part of a name between two separators: `POOL_SIZE` in `DB__POOL_SIZE`. It may stand for
 * several keys.
 */
interface Level {
  readonly words: readonly string[];
  /** The key to create if no existing key fits. */
  readonly newKey: string;
}

/** The name of a variable, flag or secret file, split into levels and words. */
export interface Name {
  readonly levels: readonly Level[];
  /** Whether the name has separators, so that each level is first tried as exactly one key. */
  readonly hasSeparators: boolean;
  /** Whether words inside a level may be a new key of a record, as `EU` is in `POOLS_EU_SIZE`. */
  readonly mayHideEntry?: boolean;
}

/** `key` in lower case and without punctuation, so that `POOL_SIZE` finds `poolSize`. */
export function normalizeName(key: unknown): string {
  return String(key).replace(/[_.-]/g, '').toLowerCase();
}

/** The words of `text` in lower case: `['pool', 'size']` for `poolSize` or `pool-size`. */
export function wordsOf(text: string): string[] {
  const parts = text.split(/[_.-]+|(?<=[\p{Ll}\d])(?=\p{Lu}\p{Ll})|(?<=\p{Ll})(?=\p{Lu})/u);
  return parts.filter(Boolean).map((word) => word.toLowerCase());
}

export function camelCase(words: readonly string[]): string {
  return words
    .map((word, at) => (at === 0 ? word : word.charAt(0).toUpperCase() + word.slice(1)))
    .join('');
}

/** Parses a variable's name without its prefix, such as `DB__POOL_SIZE`. */
export function variableName(text: string): Name {
  const levels = text
    .replace(/^_/, '')
    .split('__')
    .map((level) => level.toLowerCase().split('_').filter(Boolean))
    .map((words) => ({ words, newKey: camelCase(words) }));
  return { levels, hasSeparators: levels.length > 1 || text.startsWith('_'), mayHideEntry: true };
}

/** Parses a name such as `db.pool-size` or `db.poolSize`. A new key is created as it is written. */
export function dottedName(text: string): Name {
  const levels = text.split('.').map((level) => ({ words: wordsOf(level), newKey: level }));
  return { levels, hasSeparators: true };
}

/**
 * Parses a name with keys in brackets, such as `hosts[0].name` or `queue["retry.ms"]`. The quotes
 * are optional, since a shell removes them.
 */
export function bracketedName(text: string): Name {
  if (!text.includes('[')) return dottedName(text);
  const levels = Array.from(text.matchAll(/\[(["']?)(.*?)\1\]|[^.][^.[]*/g))
    .map(([bare, , inside = bare]) => inside)
    .map((level) => ({ words: wordsOf(level), newKey: level }));
  return { levels, hasSeparators: true };
}

/** `text` as one level, for a key that has dots in it. */
export function undividedName(text: string): Name {
  return { levels: [{ words: wordsOf(text), newKey: text }], hasSeparators: false };
}

/** The name of the variable for `path`, without its prefix: `DB__POOL_SIZE`. */
export function formatVariable(path: Keys): string {
  return path.map((key) => wordsOf(String(key)).join('_').toUpperCase()).join('__');
}

/** The name of the flag for `path`, without its dashes: `db.pool-size`. */
export function formatFlag(path: Keys): string {
  return path.map((key) => wordsOf(String(key)).join('-')).join('.');
}
