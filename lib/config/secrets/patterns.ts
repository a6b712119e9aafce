import { badArgument } from '../../checks/arguments.js';
import { asIndex } from '../../data/containers.js';
import { kindOf } from '../../display/quote.js';
import { advance, startOf } from '../../engine/walking/match.js';
import { sameKey, type Keys } from '../../path/key.js';
import { ANY, ANY_DEPTH, toPattern, type Pattern } from '../../path/pattern.js';
import { normalizeName, wordsOf } from '../naming/names.js';

function hasStar(key: unknown): key is string {
  return typeof key === 'string' && key !== '*' && key.includes('*');
}

function escaped(text: string): string {
  return text.replace(/[^\p{L}\d]/gu, (char) => `\\u{${char.codePointAt(0)!.toString(16)}}`);
}

/**
 * A regular expression, as text, that matches the words of `pattern` in a name such as
 * `_app_db_password`.
 */
function wordsIn(pattern: Keys): string {
  const wordPattern = (text: string): string =>
    text && `_${Array.from(normalizeName(text), escaped).join('_?')}`;
  const parts = pattern.map((key) => {
    if (key === ANY_DEPTH) return '(?:_.+)?';
    if (key === ANY) return '_.+';
    return hasStar(key)
      ? key.split('*').map(wordPattern).join('.*')
      : wordPattern(String(key)) || '_';
  });
  return parts.join('');
}

/** One pattern of the `secrets` option. */
export class SecretPattern {
  /** Whether the pattern starts with `!`. The values that match are then shown, not masked. */
  readonly reveals: boolean;
  readonly keys: Keys;
  readonly #stars = new Map<unknown, RegExp>();
  readonly #name: RegExp;

  constructor(readonly given: Pattern) {
    this.reveals = typeof given === 'string' && given.startsWith('!');
    const keys = toPattern(this.reveals ? given.slice(1) : given).map(asIndex);
    // All that is below a secret is secret anyway.
    this.keys = !this.reveals && keys.at(-1) === ANY_DEPTH ? keys.slice(0, -1) : keys;
    this.#name = new RegExp(`${this.reveals ? '^' : ''}${wordsIn(keys)}$`, 'u');
    for (const key of keys.filter(hasStar)) {
      this.#stars.set(key, new RegExp(`^${key.split('*').map(escaped).join('.*')}$`, 'su'));
    }
  }

  /** Whether the config's `key` fits `own`, a key of this pattern that is not a wildcard. */
  fitsKey(own: unknown, key: unknown): boolean {
    return this.#stars.get(own)?.test(String(key)) ?? sameKey(own, asIndex(key));
  }

  /** The length of the longest prefix of `path` that this pattern fits, or -1. */
  reach(path: Keys): number {
    let positions = startOf(this.keys);
    let reach = positions.includes(this.keys.length) ? 0 : -1;
    for (let depth = 0; depth < path.length && positions.length > 0; depth++) {
      positions = advance(this.keys, positions, (own) => this.fitsKey(own, path[depth]));
      if (positions.includes(this.keys.length)) reach = depth + 1;
    }
    return reach;
  }

  /** Whether this pattern fits some path that is longer than `path` and starts with it. */
  mayFitBelow(path: Keys): boolean {
    const positions = path.reduce<number[]>(
      (from, key) => advance(this.keys, from, (own) => this.fitsKey(own, key)),
      startOf(this.keys),
    );
    return positions.some((position) => position < this.keys.length);
  }

  /**
   * Whether the name of a variable or flag ends in the pattern's words. A `!` pattern must fit the
   * whole name.
   */
  fitsName(name: string): boolean {
    return this.#name.test(`_${wordsOf(name).join('_')}`);
  }
}

/** The `secrets` option. */
export class SecretPatterns {
  readonly hiding: readonly SecretPattern[];
  readonly revealing: readonly SecretPattern[];

  constructor(given: readonly Pattern[]) {
    if (kindOf(given) !== 'an array') throw badArgument('secrets', 'an array of patterns', given);
    const patterns = given.map((pattern) => new SecretPattern(pattern));
    this.hiding = patterns.filter(({ reveals }) => !reveals);
    this.revealing = patterns.filter(({ reveals }) => reveals);
  }

  coversName(name: string): boolean {
    const fits = (pattern: SecretPattern): boolean => pattern.fitsName(name);
    return this.hiding.some(fits) && !this.revealing.some(fits);
  }
}
