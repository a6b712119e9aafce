// Which values are secret.
import { badArgument } from '../../checks/arguments.js';
import { get } from '../../data/access/get.js';
import { asIndex } from '../../data/containers.js';
import { kindOf } from '../../display/quote.js';
import { show } from '../../display/show.js';
import { matches } from '../../engine/walking/match.js';
import { Node } from '../../maps/node.js';
import { isObject, type Keys } from '../../path/key.js';
import { ANY, ANY_DEPTH, toPattern, type Pattern } from '../../path/pattern.js';
import { walkNodes } from '../data.js';
import { fold, wordsOf } from '../naming/names.js';
import type { Setting } from '../sources/source.js';

/** Shorter secrets turn up in any sentence by chance, and masking them there would spell them out. */
export const SHORTEST_TELLING = 4;

/** Matches a name that ends in the words of `pattern`, both with `_` before each word. */
function endingOf(pattern: Keys): RegExp {
  const parts = pattern.map((key) => {
    if (key === ANY_DEPTH) return '(?:_.+)?';
    if (key === ANY) return '_.+';
    return `_${Array.from(fold(key), (char) => char.replace(/[^\p{L}\d]/u, '\\$&')).join('_?')}`;
  });
  return new RegExp(`${parts.join('')}$`);
}

/** The `secrets` option. */
export class SecretPatterns {
  readonly #patterns: Keys[];
  readonly #endings: RegExp[];

  constructor(patterns: readonly Pattern[]) {
    if (kindOf(patterns) !== 'an array') {
      throw badArgument('secrets', 'an array of patterns', patterns);
    }
    const given = patterns.map((pattern) => toPattern(pattern));
    this.#patterns = given.map((keys) => toPattern([...keys, ANY_DEPTH]).map(asIndex));
    this.#endings = given.map(endingOf);
  }

  get isEmpty(): boolean {
    return this.#patterns.length === 0;
  }

  /** `keys` has indexes as numbers, for in plain data 0 and '0' are one key. */
  coversKeys(keys: Keys): boolean {
    return this.#patterns.some((pattern) => matches(pattern, keys));
  }

  coversName(name: string): boolean {
    if (this.isEmpty) return false;
    const words = `_${wordsOf(name).join('_')}`;
    return this.#endings.some((ending) => ending.test(words));
  }
}

/** The secrets of one load: all at and below the patterns, and what the load has come across. */
export class Secrets {
  readonly #paths = new Node<unknown, true>();
  /** The variables that set a secret. */
  readonly #names = new Set<string>();
  #hasPaths = false;

  constructor(
    private readonly patterns: SecretPatterns,
    settings: Iterable<Setting>,
  ) {
    for (const { path, origin } of settings) {
      const name = origin.given?.name;
      if (origin.isSecret || (name && patterns.coversName(name))) this.add(path);
      if (name && this.covers(path)) this.#names.add(name);
    }
  }

  get isEmpty(): boolean {
    return this.patterns.isEmpty && !this.#hasPaths;
  }

  add(path: Keys): void {
    this.#paths.set(path.map(asIndex), true);
    this.#hasPaths = true;
  }

  covers(path: Keys): boolean {
    if (this.isEmpty) return false;
    const keys = path.map(asIndex);
    return this.patterns.coversKeys(keys) || this.#paths.longestPrefix(keys) !== undefined;
  }

  coversName(name: string): boolean {
    return this.#names.has(name) || this.patterns.coversName(name);
  }

  /** Whether the load has come across a secret at or below `path`, which no pattern need know. */
  wasFoundIn(path: Keys): boolean {
    return this.#hasPaths && this.#paths.hasPrefix(path.map(asIndex));
  }

  /** The secret values in `data`, as text. */
  textsIn(data: unknown): string[] {
    const texts = new Set<string>();
    walkNodes(this.isEmpty ? null : data, (visit) => {
      const { value } = visit;
      if (isObject(value) || value === null || value === undefined) return;
      if (this.covers(visit.path)) {
        texts.add((typeof value === 'string' ? value : show(value)).trim());
      }
    });
    texts.delete('');
    return [...texts];
  }

  /** Adds the places of `output` to which a schema has moved or copied a secret of `input`. */
  follow(input: unknown, output: unknown): void {
    const texts = this.textsIn(input).filter((text) => text.length >= SHORTEST_TELLING);
    walkNodes(texts.length > 0 ? output : null, (visit) => {
      const { value } = visit;
      const text = value instanceof URL ? value.href : value;
      if (typeof text !== 'string' || !texts.some((secret) => text.includes(secret))) return;
      if (get(input, visit.path) !== text) this.add(visit.path);
    });
  }
}
