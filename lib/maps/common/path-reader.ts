import { isOptions, requireFunction, requireOptions } from '../../checks/arguments.js';
import { descend } from '../../engine/descend.js';
import { ABSENT, isAbsent, NO_KEYS, type OrderedShape, type Shape } from '../../engine/shape.js';
import { coveringEntries } from '../../engine/walking/covering.js';
import { drawTree } from '../../engine/walking/draw.js';
import { atMost, countOf, type Items } from '../../engine/walking/iterate.js';
import { fitting } from '../../engine/walking/match.js';
import { along, below } from '../../engine/walking/routes.js';
import { asEntry, asPath, asValue, select, type Picker } from '../../engine/walking/select.js';
import { Traversal, type Route } from '../../engine/walking/traverse.js';
import { foldTree, walkTree, type Visit, type Visitor } from '../../engine/walking/walk.js';
import type { Keys, Path } from '../../path/key.js';
import { toKeys } from '../../path/parse.js';
import { toPattern, type Pattern } from '../../path/pattern.js';
import type { FittingPath, FittingPrefix, KeyAfter } from '../../path/tuple-types.js';
import { pairTrees, type PairVisitor } from './compare.js';
import { deepestEntry } from './longest-prefix.js';
import {
  rangeOf,
  routeFor,
  type Range,
  type FittingRange,
  type RangeOptions,
  type WalkRangeOptions,
} from './ranges.js';
import { jsonEntries } from './serialize.js';
import { objectOf, type ObjectOf } from './to-object.js';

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

  /**
   * Returns the value at a path, or `undefined`.
   *
   * @example
   * ```ts
   * new Node().set('a.b', 1).get('a.b'); // => 1
   * ```
   */
  get<S extends string>(path: FittingPath<P, S>): V | undefined {
    const value = this.lookUp(toKeys(path));
    return isAbsent(value) ? undefined : (value as V);
  }

  /**
   * Tells whether a path has a value. A branch is not a value, and a stored `undefined` is one.
   *
   * @example
   * ```ts
   * const tree = new Node().set('a.b', 1);
   * tree.has('a.b'); // => true
   * tree.has('a'); // => false
   * ```
   */
  has<S extends string>(path: FittingPath<P, S>): boolean {
    return this.lookUp(toKeys(path)) !== ABSENT;
  }

  /**
   * Tells whether a value or a branch is at a path. It is always true for the root.
   *
   * @example
   * ```ts
   * new Node().set('a.b', 1).hasPrefix('a'); // => true
   * ```
   */
  hasPrefix<const Q extends Path<K>>(prefix: FittingPrefix<K, P, Q>): boolean {
    return descend(this.shape, this.top, toKeys(prefix)) !== ABSENT;
  }

  // `Key` is a type parameter for TypeScript 5.4. With `KeyAfter` as the return type, that version
  // cannot assign a structure to one with wider keys.
  /**
   * Returns the keys of the children of a branch, in order. Without a prefix, those of the root.
   *
   * @example
   * ```ts
   * new Node().set('a.x', 1).set('a.y', 2).childKeys('a'); // => ['x', 'y']
   * ```
   */
  childKeys<const Q extends Path<K> = [], Key extends KeyAfter<K, P, Q> = KeyAfter<K, P, Q>>(
    prefix?: FittingPrefix<K, P, Q>,
  ): NoInfer<Key>[];
  childKeys(prefix: Path = ''): unknown[] {
    const { shape } = this;
    const node = descend(shape, this.top, toKeys(prefix));
    return node === ABSENT ? [] : [...shape.keys(node)];
  }

  /**
   * With options, counts the entries that `entries(options)` would list.
   *
   * @example
   * ```ts
   * const scores = new Node<number, string>().set([70], 'a').set([85], 'b').set([100], 'c');
   * scores.count({ from: [80] }); // => 2
   * ```
   */
  count<const Q extends Path<K> = [], const L extends Path<K> = [], const U extends Path<K> = []>(
    options: FittingRange<K, P, Q, L, U> | undefined,
  ): number;
  /**
   * Counts the values at or below a prefix. Without a prefix, all values.
   *
   * @example
   * ```ts
   * new Node().set('a.x', 1).set('a.y', 2).set('b', 3).count('a'); // => 2
   * ```
   */
  count<const Q extends Path<K> = []>(prefix?: FittingPrefix<K, P, Q>): number;
  count(which: Path | RangeOptions<K, Path, Path, Path> = ''): number {
    if (!isOptions(which)) return this.countBelow(toKeys(which));
    const range = rangeOf(which);
    const isSubtree = !range.lower && !range.upper && range.limit === Infinity;
    return isSubtree
      ? this.countBelow(range.prefix ?? NO_KEYS)
      : countOf(this.listRange(range, asValue));
  }

  /**
   * Lists `[path, value]` pairs lazily. A tree lists parents first, and children in insertion
   * order.
   *
   * It is safe to delete entries during the loop. {@link RangeOptions} select and sort the entries.
   *
   * @example
   * ```ts
   * [...new Node().set('a.b', 1).set('c', 2).entries()]; // => [[['a', 'b'], 1], [['c'], 2]]
   * ```
   */
  entries<const Q extends Path<K> = [], const L extends Path<K> = [], const U extends Path<K> = []>(
    options?: FittingRange<K, P, Q, L, U>,
  ): Items<[P, V]> {
    return this.listRange(rangeOf(options), asEntry<P, V>);
  }

  /**
   * Lists the paths of the entries. It takes the same options as `entries`.
   *
   * @example
   * ```ts
   * [...new Node().set('a.b', 1).set('c', 2).keys()]; // => [['a', 'b'], ['c']]
   * ```
   */
  keys<const Q extends Path<K> = [], const L extends Path<K> = [], const U extends Path<K> = []>(
    options?: FittingRange<K, P, Q, L, U>,
  ): Items<P> {
    return this.listRange(rangeOf(options), asPath) as Items<Keys> as Items<P>;
  }

  /**
   * Lists the values of the entries. It takes the same options as `entries`.
   *
   * @example
   * ```ts
   * [...new Node().set('a.b', 1).set('c', 2).values({ prefix: 'a' })]; // => [1]
   * ```
   */
  values<const Q extends Path<K> = [], const L extends Path<K> = [], const U extends Path<K> = []>(
    options?: FittingRange<K, P, Q, L, U>,
  ): Items<V> {
    return this.listRange(rangeOf(options), asValue) as Items<V>;
  }

  /**
   * Returns the first entry that `entries(options)` would list, or `undefined`.
   *
   * @example
   * ```ts
   * new Node().set([20], 'b').set([10], 'a').first({ sort: true }); // => [[10], 'a']
   * ```
   */
  first<const Q extends Path<K> = [], const L extends Path<K> = [], const U extends Path<K> = []>(
    options?: FittingRange<K, P, Q, L, U>,
  ): [P, V] | undefined {
    return this.entries<Q, L, U>(options).next().value;
  }

  /**
   * Returns the last entry that `entries(options)` would list, or `undefined`.
   *
   * @example
   * ```ts
   * const heat = new Node().set(['attic', 10], 18).set(['attic', 30], 21);
   * heat.last({ prefix: ['attic'], through: ['attic', 25] }); // => [['attic', 10], 18]
   * ```
   */
  last<const Q extends Path<K> = [], const L extends Path<K> = [], const U extends Path<K> = []>(
    options?: FittingRange<K, P, Q, L, U>,
  ): [P, V] | undefined {
    const range = rangeOf(options);
    // A limit counts from the start, so the entries have to be listed forwards.
    if (range.limit !== Infinity) return [...this.listRange(range, asEntry<P, V>)].at(-1);
    return this.list({ ...range, isReversed: !range.isReversed }, asEntry<P, V>).next().value;
  }

  /**
   * Lets `for…of` and the spread syntax list the entries.
   *
   * @example
   * ```ts
   * [...new Node().set('a', 1)]; // => [[['a'], 1]]
   * ```
   */
  [Symbol.iterator](): Items<[P, V]> {
    return this.entries();
  }

  /**
   * Calls `fn(value, path, structure)` for each entry, as `Map#forEach` does.
   *
   * @example
   * ```ts
   * let total = 0;
   * new Node<string, number>().set('a', 1).set('b', 2).forEach((n) => (total += n));
   * total; // => 3
   * ```
   */
  forEach(fn: (value: V, path: P, map: this) => void, thisArg?: unknown): void {
    requireFunction(fn, 'fn');
    for (const [path, value] of this) fn.call(thisArg, value, path, this);
  }

  /**
   * Returns the deepest entry on the way to a path, which may be the path's own entry, or
   * `undefined`.
   *
   * @example
   * ```ts
   * new Node().set('docs', 'read').longestPrefix('docs.drafts.plan'); // => [['docs'], 'read']
   * ```
   */
  longestPrefix(path: Path<K>): [P, V] | undefined {
    return deepestEntry(this.shape, this.top, toKeys(path)) as [P, V] | undefined;
  }

  /**
   * Lists every entry on the way to a path, from the root down to the path's own entry.
   *
   * @example
   * ```ts
   * [...new Node().set('a', 1).set('a.b', 2).prefixes('a.b.c')];
   * // => [[['a'], 1], [['a', 'b'], 2]]
   * ```
   */
  prefixes(path: Path<K>): Items<[P, V]> {
    return this.follow(along([...toKeys(path)]));
  }

  /**
   * Lists the entries whose paths fit a pattern, each once.
   *
   * @example
   * ```ts
   * [...new Node().set('eu.port', 1).set('eu.host', 'h').match('*.port')];
   * // => [[['eu', 'port'], 1]]
   * ```
   */
  match(pattern: Pattern<K>): Items<[P, V]> {
    return this.follow(fitting(this.shape, toPattern(pattern)));
  }

  /**
   * Lists the stored patterns that fit a path, most specific first, as a router needs.
   *
   * Patterns are compared from the left. A literal key comes first, then `ANY`, then the end of the
   * pattern, then `ANY_DEPTH`. So `a` comes before `a.**`, and `**.b` before `**`.
   *
   * @example
   * ```ts
   * const routes = new Node().set(['home', ANY_DEPTH], 'log').set(['home', ANY], 'room');
   * Array.from(routes.patternsFor('home.attic'), ([, handler]) => handler); // => ['room', 'log']
   * ```
   */
  patternsFor(path: Path<K>): Items<[P, V]> {
    return coveringEntries(this.shape, this.top, toKeys(path)) as Items<[P, V]>;
  }

  /**
   * Calls `visitor` for every node, including the root and the branches that have no value.
   *
   * @example
   * ```ts
   * const paths: unknown[] = [];
   * new Node().set('a.b', 1).walk((visit) => paths.push(visit.path));
   * paths; // => [[], ['a'], ['a', 'b']]
   * ```
   */
  walk<const Q extends Path<K> = []>(
    visitor: Visitor<K, V>,
    options: WalkRangeOptions<K, FittingPrefix<K, P, Q>> = {},
  ): void {
    requireOptions(options, ['order', 'prefix', 'sort']);
    const { order, prefix, sort } = options;
    const { shape } = this;
    walkTree(shape, this.top, visitor, { order }, routeFor(shape, rangeOf({ prefix, sort })));
  }

  /**
   * Computes one result for the whole tree, from the bottom up. `fn` gets each node, and its own
   * results for that node's children.
   *
   * @example
   * ```ts
   * const tree = new Node().set('a.b', 1).set('c', 2);
   * tree.fold<number>((_, heights) => 1 + Math.max(0, ...heights)); // => 3
   * ```
   */
  fold<R>(fn: (visit: Visit<K, V>, results: R[]) => R): R;
  /**
   * With a prefix, folds only that subtree. Returns `undefined` if there is no such subtree.
   *
   * @example
   * ```ts
   * const tree = new Node().set('a.b', 1).set('c', 2);
   * tree.fold<number>((_, heights) => 1 + Math.max(0, ...heights), 'a'); // => 2
   * ```
   */
  fold<R, const Q extends Path<K> = Path<K>>(
    fn: (visit: Visit<K, V>, results: R[]) => R,
    prefix: FittingPrefix<K, P, Q> | undefined,
  ): R | undefined;
  fold<R>(fn: (visit: Visit<K, V>, results: R[]) => R, prefix: Path = ''): R | undefined {
    return foldTree(this.shape, this.top, [...toKeys(prefix)], fn);
  }

  /**
   * Returns the entries in an array, for `JSON.stringify`. `Node.from`, `new CompositeKeyMap` and
   * the `merge` method read that array back.
   *
   * @throws `INVALID_KEY` for a key that JSON would change.
   *
   * @example
   * ```ts
   * JSON.stringify(new Node().set('a.b', 1)); // => '[[["a","b"],1]]'
   * ```
   */
  toJSON(): [P, V][] {
    return jsonEntries(this);
  }

  // `Result` is a type parameter, so that a structure stays assignable to one with wider keys.
  /**
   * Returns plain objects inside plain objects, never arrays. The values are not copied, and an
   * empty branch is `{}`.
   *
   * @throws `PATH_CONFLICT` if a path has both a value and children, or the root has a value;
   * `INVALID_KEY` for a key that no object can have, and for siblings such as `1` and `'1'`.
   *
   * @example
   * ```ts
   * const sales = new CompositeKeyMap<[city: string, year: number], number>();
   * sales.set(['Paris', 2026], 5).toObject(); // => { Paris: { 2026: 5 } }
   * ```
   */
  toObject<Result extends ObjectOf<P, V> = ObjectOf<P, V>>(): NoInfer<Result> {
    return objectOf(this.shape, this.top) as Result;
  }

  /**
   * Draws the structure as a tree. Control characters are escaped, and the drawing stops at 1,000
   * lines or 32 levels.
   *
   * @example
   * ```ts
   * console.log(new Node().set('a.b', 1).toString());
   * // prints:
   * // (root)
   * // └─ a
   * //    └─ b: 1
   * ```
   */
  toString(): string {
    return drawTree(this.shape, this.top);
  }

  /** @internal `count`, once its argument is checked. */
  countBelow(prefix: Keys): number {
    const { shape } = this;
    const traversal = new Traversal(shape, this.top, below(shape, prefix));
    const valueOf = shape.value;
    let count = 0;
    for (let place; (place = traversal.next());) if (!isAbsent(valueOf(place.node))) count++;
    return count;
  }

  /** @internal The entries on `route`. */
  follow<S>(route: Route<unknown, S>): Items<[P, V]> {
    return select(this.shape, this.top, route, asEntry<P, V>);
  }

  /** @internal Yields `pick(…)` for each entry in `range`, up to its limit. */
  listRange<T>(range: Range, pick: Picker<T>): Items<T> {
    return atMost(this.list(range, pick), range.limit);
  }

  /** @internal As `listRange`, but ignores the limit. */
  list<T>(range: Range, pick: Picker<T>): Items<T> {
    const { shape } = this;
    return select(shape, this.top, routeFor(shape, range), pick, range.isReversed);
  }

  /** @internal Visits each entry beside that of `other`, but skips the parts that they share. */
  pairWith(other: this, visit: PairVisitor): boolean {
    return pairTrees(this.shape as OrderedShape<unknown>, this.top, other.top, visit);
  }
}
