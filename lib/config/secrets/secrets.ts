// Which values are secret.
import { asIndex } from '../../data/containers.js';
import { Node } from '../../maps/node.js';
import type { Keys } from '../../path/key.js';
import type { Outline } from '../schema/outline.js';
import type { Setting } from '../sources/source.js';
import type { SecretPattern, SecretPatterns } from './patterns.js';

/**
 * How much of a place is secret. Of `'values'` the keys still show. `'all'` is for what a schema has
 * made from a secret, where the keys and the length of a list may tell it. `'key'` hides its name too.
 */
export type Extent = 'values' | 'all' | 'key';

/** The secrets of one load: those of the patterns and the schema, and those that it comes across. */
export class Secrets {
  readonly #found = new Node<unknown, Extent>();
  /** The variables that set a secret. */
  readonly #names = new Set<string>();
  /** Searches that wait until someone asks, since most configs are never printed. */
  readonly #searches: (() => void)[] = [];

  constructor(
    readonly patterns: SecretPatterns,
    readonly outline: Outline,
    settings: Iterable<Setting>,
  ) {
    for (const { path, origin } of settings) {
      const name = origin.given?.name;
      if (origin.isSecret || (name && patterns.coversName(name))) this.add(path);
      if (name && this.covers(path)) this.#names.add(name);
    }
  }

  /** Whether there are no patterns, and the load has come across no secret. */
  get isEmpty(): boolean {
    return this.patterns.hiding.length === 0 && this.#places.first() === undefined;
  }

  add(path: Keys, extent: Extent = 'values'): void {
    this.#found.set(path.map(asIndex), extent);
  }

  /** Has `search` add more secrets before the next question is answered. */
  later(search: () => void): void {
    this.#searches.push(search);
  }

  /** Whether `path` is at or below a secret. A pattern with `!` beats a secret that is no deeper. */
  covers(path: Keys): boolean {
    const reachOf = (patterns: readonly SecretPattern[]): number =>
      Math.max(-1, ...patterns.map((pattern) => pattern.reach(path)));
    const found = this.#places.longestPrefix(path.map(asIndex))?.[0].length ?? -1;
    const secret = Math.max(reachOf(this.patterns.hiding), found, this.#markedReach(path));
    return secret > reachOf(this.patterns.revealing);
  }

  coversName(name: string): boolean {
    return this.#names.has(name) || this.patterns.coversName(name);
  }

  /** Whether the load has come across a secret at or below `path`, which no pattern need know. */
  wasFoundIn(path: Keys): boolean {
    return this.#foundIn(path).length > 0;
  }

  /** The places at or below `path` that must be hidden whole. */
  wholesIn(path: Keys): [Keys, Extent][] {
    return this.#foundIn(path).filter(([, extent]) => extent !== 'values');
  }

  #foundIn(path: Keys): [Keys, Extent][] {
    return [...this.#places.entries({ prefix: path.map(asIndex) })].filter(([at]) =>
      this.covers(at),
    );
  }

  get #places(): Node<unknown, Extent> {
    if (this.#searches.length > 0) for (const search of this.#searches.splice(0)) search();
    return this.#found;
  }

  /** The length of the longest start of `path` that the schema marks as secret, or -1. */
  #markedReach(path: Keys): number {
    let { outline } = this;
    let reach = outline.isSecret ? 0 : -1;
    for (
      let depth = 0;
      depth < path.length && (outline.isGiven || outline.parts.isKnown);
      depth++
    ) {
      outline = outline.child(path[depth]);
      if (outline.isSecret) reach = depth + 1;
    }
    return reach;
  }
}
