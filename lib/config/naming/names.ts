// How variables, flags and secret files spell a path.
import type { Keys } from '../../path/key.js';

/** One part of a name, which stands for one key or for several. */
export interface Level {
  readonly words: readonly string[];
  /** The key that it makes if it finds none. */
  readonly newKey: string;
}

/** The name of a setting, whatever kind of source gave it. */
export interface Name {
  readonly levels: readonly Level[];
  /** Whether it means one key by each level, if there is such a key. */
  readonly marksLevels: boolean;
  /** Whether some words in the middle of a level may be the key of a new entry in a record. */
  readonly mayHideEntry?: boolean;
}

/** `key` without its case and punctuation, by which names find it. */
export function fold(key: unknown): string {
  return String(key).replace(/[_.-]/g, '').toLowerCase();
}

/** The words of `text` in lower case. They part at punctuation and at the humps of camelCase. */
export function wordsOf(text: string): string[] {
  const parts = text.split(/[_.-]+|(?<=[\p{Ll}\d])(?=\p{Lu}\p{Ll})|(?<=\p{Ll})(?=\p{Lu})/u);
  return parts.filter(Boolean).map((word) => word.toLowerCase());
}

export function camelCase(words: readonly string[]): string {
  return words
    .map((word, at) => (at === 0 ? word : word.charAt(0).toUpperCase() + word.slice(1)))
    .join('');
}

/** `DB__POOL_SIZE`, which is a variable less its prefix. */
export function variableName(text: string): Name {
  const levels = text
    .replace(/^_/, '')
    .split('__')
    .map((level) => level.toLowerCase().split('_').filter(Boolean))
    .map((words) => ({ words, newKey: camelCase(words) }));
  return { levels, marksLevels: levels.length > 1 || text.startsWith('_'), mayHideEntry: true };
}

/** `db.pool-size` or `db.poolSize`. A new key stays as it is written. */
export function dottedName(text: string): Name {
  const levels = text.split('.').map((level) => ({ words: wordsOf(level), newKey: level }));
  return { levels, marksLevels: true };
}

/** `text` as one level, for a key that has dots in it. */
export function undividedName(text: string): Name {
  return { levels: [{ words: wordsOf(text), newKey: text }], marksLevels: false };
}

/** The variable for `path`, less its prefix. */
export function spellVariable(path: Keys): string {
  return path.map((key) => wordsOf(String(key)).join('_').toUpperCase()).join('__');
}

/** The flag for `path`, less its dashes. */
export function spellFlag(path: Keys): string {
  return path.map((key) => wordsOf(String(key)).join('-')).join('.');
}
