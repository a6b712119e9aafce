import { requireFunction, requireOptions } from '../checks/arguments.js';
import { descend } from '../engine/descend.js';
import { ABSENT, isAbsent, type OrderedShape, type Shape } from '../engine/shape.js';
import { coveringEntries } from '../engine/walking/covering.js';
import { drawTree } from '../engine/walking/draw.js';
import { atMost, type Items } from '../engine/walking/iterate.js';
import { fitting } from '../engine/walking/match.js';
import { along, below } from '../engine/walking/routes.js';
import { asEntry, asPath, asValue, select, type Picker } from '../engine/walking/select.js';
import { Traversal, type Route } from '../engine/walking/traverse.js';
import { foldTree, walkTree, type Visit, type Visitor } from '../engine/walking/walk.js';
import type { Keys, Path } from '../path/key.js';
import { toKeys } from '../path/parse.js';
import { toPattern, type Pattern } from '../path/pattern.js';
import type { FittingPath, FittingPrefix, KeyAfter } from '../path/tuple-types.js';
import { apartFrom } from './compare.js';
import { deepestEntry } from './longest-prefix.js';
import {
  rangeOf,
  routeFor,
  type Range,
  type RangeOptions,
  type WalkRangeOptions,
} from './ranges.js';
import { jsonEntries } from './serialize.js';

/** The half of `PathMap` that looks up and lists entries. */
export abstract class PathReader<K, V, P extends readonly K[]> {
  /** @internal The one-level operations on the nodes of this structure. */
  abstract get shape(): Shape<unknown>;
  /** @internal The root node. */
  abstract get top(): unknown;
  /**
   * @internal The value at `keys`, or `ABSENT`. Each class names its own shape here, which lets V8
   * compile one descent for each shape.
   */
  abstract lookUp(keys: Keys): unknown;

  /** The value at `path`, or `undefined`. */
  get<S extends string>(path: FittingPath<P, S>): V | undefined {
    const value = this.lookUp(toKeys(path));
    return isAbsent(value) ? undefined : (value as V);
  }

  /** Whether there is a value at `path`. A branch is not a value. */
  has<S extends string>(path: FittingPath<P, S>): boolean {
    return this.lookUp(toKeys(path)) !== ABSENT;
  }

  /** Whether a value or a branch is at `prefix`. The root always is. */
  hasPrefix<const Q extends Path<K>>(prefix: FittingPrefix<K, P, Q>): boolean {
    return descend(this.shape, this.top, toKeys(prefix)) !== ABSENT;
  }

  // With `KeyAfter` as the result itself, TypeScript 5.4 takes no structure for one with wider keys.
  /** The keys that can follow `prefix`, in the order of the siblings. */
  childKeys<const Q extends Path<K> = [], Key extends KeyAfter<K, P, Q> = KeyAfter<K, P, Q>>(
    prefix?: FittingPrefix<K, P, Q>,
  ): NoInfer<Key>[];
  childKeys(prefix: Path = ''): unknown[] {
    const { shape } = this;
    const node = descend(shape, this.top, toKeys(prefix));
    return node === ABSENT ? [] : [...shape.keys(node)];
  }

  /** The number of values at or below `prefix`. */
  count<const Q extends Path<K> = []>(prefix?: FittingPrefix<K, P, Q>): number;
  count(prefix: Path = ''): number {
    return this.countBelow(toKeys(prefix));
  }

  /**
   * `[path, value]` pairs, lazily: depth first, parents first, children in insertion order.
   * Deleting meanwhile is safe.
   */
  entries<const Q extends Path<K> = []>(
    options?: RangeOptions<K, FittingPrefix<K, P, Q>>,
  ): Items<[P, V]> {
    return this.listRange(rangeOf(options), asEntry<P, V>);
  }

  /** The paths of `entries`. */
  keys<const Q extends Path<K> = []>(options?: RangeOptions<K, FittingPrefix<K, P, Q>>): Items<P> {
    return this.listRange(rangeOf(options), asPath) as Items<Keys> as Items<P>;
  }

  /** The values of `entries`. */
  values<const Q extends Path<K> = []>(
    options?: RangeOptions<K, FittingPrefix<K, P, Q>>,
  ): Items<V> {
    return this.listRange(rangeOf(options), asValue) as Items<V>;
  }

  /** The first of `entries(options)`, or `undefined`. */
  first<const Q extends Path<K> = []>(
    options?: RangeOptions<K, FittingPrefix<K, P, Q>>,
  ): [P, V] | undefined {
    return this.entries<Q>(options).next().value;
  }

  /**
   * The last of `entries(options)`, or `undefined`. The latest entry at or before the time `t` is
   * `last({ prefix: [id], through: [id, t] })`.
   */
  last<const Q extends Path<K> = []>(
    options?: RangeOptions<K, FittingPrefix<K, P, Q>>,
  ): [P, V] | undefined {
    const range = rangeOf(options);
    // A limit counts from the other end, so the way to the last entry leads past all the others.
    if (range.limit !== Infinity) return [...this.listRange(range, asEntry<P, V>)].at(-1);
    return this.list({ ...range, isReversed: !range.isReversed }, asEntry<P, V>).next().value;
  }

  /** The same as `entries()`. */
  [Symbol.iterator](): Items<[P, V]> {
    return this.entries();
  }

  /** Calls `fn` for each of `entries()`. */
  forEach(fn: (value: V, path: P, map: this) => void, thisArg?: unknown): void {
    requireFunction(fn, 'fn');
    for (const [path, value] of this) fn.call(thisArg, value, path, this);
  }

  /** The deepest entry on the way to `path`, that at `path` included. */
  longestPrefix(path: Path<K>): [P, V] | undefined {
    return deepestEntry(this.shape, this.top, toKeys(path)) as [P, V] | undefined;
  }

  /** Every entry on the way to `path`, that at `path` included, shallowest first. */
  prefixes(path: Path<K>): Items<[P, V]> {
    return this.follow(along(this.shape, [...toKeys(path)]));
  }

  /** The entries whose paths fit `pattern`, each once. Only branches that can fit are visited. */
  match(pattern: Pattern<K>): Items<[P, V]> {
    return this.follow(fitting(this.shape, toPattern(pattern)));
  }

  /**
   * The entries whose paths, read as patterns, cover `path`. Most specific first: from the left,
   * a literal beats `ANY` beats `ANY_DEPTH`.
   */
  patternsFor(path: Path<K>): Items<[P, V]> {
    return coveringEntries(this.shape, this.top, toKeys(path)) as Items<[P, V]>;
  }

  /** Calls `visitor` for every branch and value, from the root or from `prefix`. Paths are whole. */
  walk<const Q extends Path<K> = []>(
    visitor: Visitor<K, V>,
    options: WalkRangeOptions<K, FittingPrefix<K, P, Q>> = {},
  ): void {
    requireOptions(options, ['order', 'prefix', 'sort']);
    const { order, prefix, sort } = options;
    const { shape } = this;
    walkTree(shape, this.top, visitor, { order }, routeFor(shape, rangeOf({ prefix, sort })));
  }

  /** What `fn` makes of the root, bottom up: it gets each visit and its results for the children. */
  fold<R>(fn: (visit: Visit<K, V>, results: R[]) => R): R;
  /** The same for the node at `prefix`, or `undefined` if there is none. Paths are whole. */
  fold<R, const Q extends Path<K> = Path<K>>(
    fn: (visit: Visit<K, V>, results: R[]) => R,
    prefix: FittingPrefix<K, P, Q> | undefined,
  ): R | undefined;
  fold<R>(fn: (visit: Visit<K, V>, results: R[]) => R, prefix: Path = ''): R | undefined {
    return foldTree(this.shape, this.top, [...toKeys(prefix)], fn);
  }

  /**
   * `[[path, value], …]`, which `Node.from`, `new CompositeKeyMap` and `merge` read back.
   * @throws `INVALID_KEY` for a key that JSON would change.
   */
  toJSON(): [P, V][] {
    return jsonEntries(this);
  }

  /** A drawing of the tree, with control characters escaped. A very large one is cut short. */
  toString(): string {
    return drawTree(this.shape, this.top);
  }

  /** @internal `count`, once its argument is checked. */
  countBelow(prefix: Keys): number {
    const { shape } = this;
    return new Traversal(shape, this.top, below(shape, prefix)).count();
  }

  /** @internal The entries on `route`. */
  follow<S>(route: Route<unknown, S>): Items<[P, V]> {
    return select(this.shape, this.top, route, asEntry<P, V>);
  }

  /** @internal What `pick` makes of each entry in `range`, up to its limit. */
  listRange<T>(range: Range, pick: Picker<T>): Items<T> {
    return atMost(this.list(range, pick), range.limit);
  }

  /** @internal What `pick` makes of each entry in `range`, whatever its limit. */
  list<T>(range: Range, pick: Picker<T>): Items<T> {
    const { shape } = this;
    return select(shape, this.top, routeFor(shape, range), pick, range.isReversed);
  }

  /** @internal What `pick` makes of each entry, less the parts that are shared with `other`. */
  listApartFrom<T>(other: this, pick: Picker<T>): Iterable<T> {
    return select(
      this.shape,
      this.top,
      apartFrom(this.shape as OrderedShape<unknown>, other.top),
      pick,
    );
  }
}
