// Which values are secret.
import { asIndex } from '../../data/containers.js';
import { Node } from '../../maps/node/node.js';
import type { Keys } from '../../path/key.js';
import type { Outline } from '../schema/outline.js';
import type { Setting } from '../layers/layer-reader.js';
import type { SecretPattern, SecretPatterns } from './patterns.js';

/**
 * How much of a subtree is hidden:
 *
 * - `'values'`: the values, while the keys still show.
 * - `'all'`: the keys and list lengths too. This is for what a transform has made from a secret.
 * - `'key'`: as `'all'`, and also the subtree's own key.
 */
export type Extent = 'values' | 'all' | 'key';

/**
 * The secrets of one load: those that the patterns and the schema name, and those found during the
 * load.
 */
export class Secrets {
  readonly #found = new Node<unknown, Extent>();
  /** The variables that set a secret. */
  readonly #names = new Set<string>();
  /** Searches for more secrets. They run on first use, since most configs are never printed. */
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

  /** Schedules `search`, which adds secrets, to run before the next query. */
  later(search: () => void): void {
    this.#searches.push(search);
  }

  /**
   * Whether `path` is at or below a secret. A `!` pattern wins, unless the secret is deeper than
   * the pattern.
   */
  covers(path: Keys): boolean {
    const reachOf = (patterns: readonly SecretPattern[]): number =>
      Math.max(-1, ...patterns.map((pattern) => pattern.reach(path)));
    const found = this.#places.longestPrefix(path.map(asIndex))?.[0].length ?? -1;
    const secret = Math.max(reachOf(this.patterns.hiding), found, this.#declaredReach(path));
    return secret > reachOf(this.patterns.revealing);
  }

  coversName(name: string): boolean {
    return this.#names.has(name) || this.patterns.coversName(name);
  }

  /** Whether the load has found a secret at or below `path`, such as a value from a secret file. */
  wasFoundIn(path: Keys): boolean {
    return this.#foundIn(path).length > 0;
  }

  /** The paths at or below `path` whose keys must be hidden too. */
  hiddenWholeIn(path: Keys): [Keys, Extent][] {
    return this.#foundIn(path).filter(([, extent]) => extent !== 'values');
  }

  /** Whether `path` is hidden only because a transform may have made it from a secret. */
  isDerived(path: Keys): boolean {
    const [, extent = 'values'] = this.#places.longestPrefix(path.map(asIndex)) ?? [];
    const isNamed =
      this.patterns.hiding.some((it) => it.reach(path) >= 0) || this.#declaredReach(path) >= 0;
    return extent !== 'values' && !isNamed && this.covers(path);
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
  #declaredReach(path: Keys): number {
    let { outline } = this;
    let reach = outline.isSecret ? 0 : -1;
    for (let depth = 0; depth < path.length && (outline.isGiven || outline.isKnown); depth++) {
      outline = outline.child(path[depth]);
      if (outline.isSecret) reach = depth + 1;
    }
    return reach;
  }
}
