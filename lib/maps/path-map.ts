import { requireFunction } from '../checks/arguments.js';
import { descend, trailOf } from '../engine/descend.js';
import { DRAFTABLE, isDraftOfStructure } from '../engine/objects/immer-quirks.js';
import { STRUCTURE } from '../engine/objects/structure.js';
import { ABSENT, isAbsent, NO_KEYS, type Shape } from '../engine/shape.js';
import { coveringEntries } from '../engine/walking/covering.js';
import { drawTree } from '../engine/walking/draw.js';
import type { Items } from '../engine/walking/iterate.js';
import { fitting } from '../engine/walking/match.js';
import { along, below } from '../engine/walking/routes.js';
import { asEntry, select, type Picker } from '../engine/walking/select.js';
import { Traversal, type Route } from '../engine/walking/traverse.js';
import {
  foldTree,
  walkTree,
  type Visit,
  type Visitor,
  type WalkOptions,
} from '../engine/walking/walk.js';
import { unshare, type Copies } from '../engine/writing/copy.js';
import { ensure, write } from '../engine/writing/create.js';
import { noteDraftWrite } from '../engine/writing/draft-writes.js';
import { move } from '../engine/writing/move.js';
import type { Patch } from '../engine/writing/patches.js';
import { cut, empty, erase } from '../engine/writing/prune.js';
import { frozen } from '../engine/writing/refusals.js';
import { sameKey, type Keys, type Path } from '../path/key.js';
import { toKeys } from '../path/parse.js';
import { toPattern, type Pattern } from '../path/pattern.js';
import { applyAll, mergeEntries } from './batch.js';
import { diffEntries, sameEntries } from './compare.js';
import { deepestEntry } from './longest-prefix.js';
import { prunes, type DeleteOptions } from './pruning.js';
import { routeFor, type RangeOptions } from './ranges.js';
import { inspectEntries, jsonEntries } from './serialize.js';

/**
 * Values stored under paths: the contract of `Node`, `nested()` and `CompositeKeyMap`.
 * `K` is the type of a key, `V` of a value and `P` of a whole path. Keys compare as in `Map`.
 * Reads create nothing, and a write that throws has changed nothing.
 */
export abstract class PathMap<K = unknown, V = unknown, P extends readonly K[] = K[]> {
  /** @internal The one-level operations on the nodes of this structure. */
  abstract get shape(): Shape<unknown>;
  /** @internal The root node. */
  abstract get top(): unknown;
  /**
   * @internal The value at `keys`, or `ABSENT`. Each class names its own shape here, which lets V8
   * compile one descent for each shape.
   */
  abstract lookUp(keys: Keys): unknown;
  /** @internal An empty structure of this kind. */
  abstract blank(): this;
  /** @internal A writable structure that shares all but its root with this one. See `unshare`. */
  abstract shallowCopy(): this;

  /** The value at `path`, or `undefined`. */
  get(path: Readonly<P> | string): V | undefined {
    const value = this.lookUp(toKeys(path));
    return isAbsent(value) ? undefined : (value as V);
  }

  /** Whether there is a value at `path`. A branch is not a value. */
  has(path: Readonly<P> | string): boolean {
    return this.lookUp(toKeys(path)) !== ABSENT;
  }

  /** Stores `value` at `path`, creating the branches on the way. */
  set(path: Readonly<P> | string, value: V): this {
    const keys = toKeys(path);
    this.beginWrite(keys);
    write(this.shape, this.top, keys, value);
    return this;
  }

  /** The value at `path`, which is first set to `value` if there is none. */
  getOrInsert(path: Readonly<P> | string, value: V): V {
    return this.getOrInsertComputed(path, () => value);
  }

  /** The value at `path`, first set to `make(path)` if there is none. `make` may use this map. */
  getOrInsertComputed(path: Readonly<P> | string, make: (path: P) => V): V {
    requireFunction(make, 'make');
    const keys = toKeys(path);
    if (isDraftOfStructure(this)) noteDraftWrite();
    const found = this.lookUp(keys);
    if (found !== ABSENT) return found as V;
    return this.store([...keys], make([...keys] as Keys as P));
  }

  /** Stores and returns `fn(old)`. `old` is `undefined` if there was no value. */
  update(path: Readonly<P> | string, fn: (old: V | undefined) => V): V {
    requireFunction(fn, 'fn');
    return this.store([...toKeys(path)], fn(this.get(path)));
  }

  /** Removes the value at `path` only. With `{ prune: false }`, the branches above it stay. */
  delete(path: Readonly<P> | string, options: DeleteOptions | undefined): boolean;
  /** Removes the value at `path` only, and the branches this leaves empty. False on a miss. */
  delete(path: Readonly<P> | string): boolean;
  delete(path: Readonly<P> | string, ...rest: unknown[]): boolean {
    const keys = toKeys(path);
    this.beginWrite(keys);
    return this.erase(keys, prunes(rest));
  }

  /** Removes all that is at or below `prefix`. With `{ prune: false }`, the branches above it stay. */
  deletePrefix(prefix: Path<K>, options: DeleteOptions | undefined): number;
  /** Removes all that is at or below `prefix`, and returns how many values went. */
  deletePrefix(prefix: Path<K>): number;
  deletePrefix(prefix: Path<K>, ...rest: unknown[]): number {
    const [keys, isPruning] = [toKeys(prefix), prunes(rest)];
    this.beginWrite(keys);
    const count = this.count(prefix);
    if (keys.length === 0) this.clear();
    else this.cut(keys, isPruning);
    return count;
  }

  /**
   * Moves all that is at or below `from` to `to`. The old parent stays.
   * @throws `PATH_EXISTS` if something is at `to`; `PATH_CONFLICT` if nothing is at `from`, or `to` is below it.
   */
  move(from: Path<K>, to: Path<K>): this {
    const [source, target] = [toKeys(from), toKeys(to)];
    this.beginWrite(target);
    move(this.shape, this.top, source, target);
    return this;
  }

  /** Removes the values that pass `test`, once all are tested, and returns how many went. */
  deleteWhere(test: (value: V, path: P) => unknown): number {
    this.beginWrite(NO_KEYS);
    return [...this.filter(test).keys()].filter((path) => this.delete(path)).length;
  }

  /** Removes every value and branch. */
  clear(): void {
    this.beginWrite(NO_KEYS);
    empty(this.shape, this.top);
  }

  /** Whether a value or a branch is at `prefix`. The root always is. */
  hasPrefix(prefix: Path<K>): boolean {
    return descend(this.shape, this.top, toKeys(prefix)) !== ABSENT;
  }

  /** The keys that can follow `prefix`, in insertion order. */
  childKeys(prefix: Path<K> = ''): K[] {
    const node = descend(this.shape, this.top, toKeys(prefix));
    return node === ABSENT ? [] : ([...this.shape.keys(node)] as K[]);
  }

  /** The number of values at or below `prefix`. */
  count(prefix: Path<K> = ''): number {
    return new Traversal(this.shape, this.top, below(this.shape, toKeys(prefix))).count();
  }

  /**
   * `[path, value]` pairs, lazily: depth first, parents first, children in insertion order.
   * Deleting meanwhile is safe.
   */
  entries(options?: RangeOptions<K>): Items<[P, V]> {
    return this.list(options, asEntry) as Items<[P, V]>;
  }

  /** The paths of `entries`. */
  keys(options?: RangeOptions<K>): Items<P> {
    return this.list(options, (place) => place.path()) as Items<P>;
  }

  /** The values of `entries`. */
  values(options?: RangeOptions<K>): Items<V> {
    return this.list(options, (_, value) => value) as Items<V>;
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

  /** Calls `visitor` for every branch and value, the root included. */
  walk(visitor: Visitor<K, V>, options?: WalkOptions): void {
    walkTree(this.shape, this.top, visitor, options);
  }

  /** What `fn` makes of the root, bottom up: it gets each visit and its results for the children. */
  fold<R>(fn: (visit: Visit<K, V>, results: R[]) => R): R;
  /** The same for the node at `prefix`, or `undefined` if there is none. Paths are whole. */
  fold<R>(fn: (visit: Visit<K, V>, results: R[]) => R, prefix: Path<K> | undefined): R | undefined;
  fold<R>(fn: (visit: Visit<K, V>, results: R[]) => R, prefix: Path<K> = ''): R | undefined {
    return foldTree(this.shape, this.top, [...toKeys(prefix)], fn);
  }

  /** A new `Node` in which each branch holds `add` reduced over the values at or below it. */
  abstract rollup(add: (a: V, b: V) => V): PathMap<K, V>;

  /** A new, writable structure with the same branches. Values are not copied. */
  abstract clone(): this;

  /** A new structure of this kind with `fn(value, path)` at each path. */
  mapValues<U>(fn: (value: V, path: P) => U): PathMap<K, U, P> {
    requireFunction(fn, 'fn');
    const result = this.blank() as PathMap<K, unknown, P>;
    for (const [path, value] of this) result.store([...path], fn(value, path));
    return result as PathMap<K, U, P>;
  }

  /** A new structure of this kind with the entries that pass `test`. */
  filter(test: (value: V, path: P) => unknown): this {
    requireFunction(test, 'test');
    const result = this.blank();
    for (const [path, value] of this) {
      if (test(value, [...path] as Keys as P)) result.set(path, value);
    }
    return result;
  }

  /** Adds `entries` in place, all or none. The newcomer wins, unless `resolve` decides. */
  merge(
    entries: Iterable<readonly [Readonly<P> | string, V]>,
    resolve?: (mine: V, theirs: V, path: P) => V,
  ): this {
    mergeEntries(this, entries, resolve);
    return this;
  }

  /** Whether `other` has the same paths and values, in any order. Values compare as keys do. */
  equals<L, W, Q extends readonly L[]>(
    other: PathMap<L, W, Q>,
    same: (mine: V, theirs: W) => boolean = sameKey,
  ): boolean {
    return sameEntries(this, other, same);
  }

  /** The patches that turn this into `next`, removals first. Values compare as keys do. */
  diff<Q extends readonly K[]>(next: PathMap<K, V, Q>): Patch<P, V>[] {
    return diffEntries(this, next) as Patch<P, V>[];
  }

  /**
   * Applies `patches` in place, all or none. `replace` and `remove` need a value to be there.
   * @throws `PATCH_FAILED`, naming the index of the patch.
   */
  applyPatch(patches: Iterable<Patch<Readonly<P> | string, V>>): this {
    applyAll(this, patches);
    return this;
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

  /** @internal `delete`, once its arguments are checked. */
  erase(keys: Keys, isPruning: boolean): boolean {
    return erase(this.shape, this.top, keys, isPruning);
  }

  /** @internal `deletePrefix` below the root, once its arguments are checked. */
  cut(keys: Keys, isPruning: boolean): void {
    cut(this.shape, this.top, keys, isPruning);
  }

  /** @internal The entries on `route`. */
  follow<S>(route: Route<unknown, S>): Items<[P, V]> {
    return select(this.shape, this.top, route, asEntry<P, V>);
  }

  /** @internal What `pick` makes of each entry that `options` select. */
  list(options: RangeOptions<K> | undefined, pick: Picker<unknown>): Items<unknown> {
    return select(this.shape, this.top, routeFor(this.shape, options), pick);
  }

  /** @internal A new structure with just enough of this one to try out writes to `paths`. */
  excerpt(paths: readonly Keys[]): this {
    const excerpt = this.blank();
    for (const path of paths) if (this.has(path as P)) excerpt.set(path as P, undefined as V);
    return excerpt;
  }

  /** @internal The writable node at `path`, created as an empty branch if there is none. */
  ensureNode(path: Path): unknown {
    const keys = toKeys(path);
    this.beginWrite(keys);
    return ensure(this.shape, this.top, keys);
  }

  /** @internal Each writing method calls this first, whether or not it goes on to change anything. */
  beginWrite(keys: Keys, root: unknown = this.top): void {
    if (Object.isFrozen(root)) throw frozen(keys);
    if (isDraftOfStructure(this)) noteDraftWrite();
  }

  /** @internal `set` as a patch does it. Patches know of entries, and not of empty branches. */
  insert(keys: Keys, value: V): void {
    this.set(keys as P, value);
  }

  /** @internal Readies a `shallowCopy` for a write to `keys` that no other version will see. */
  unshare(keys: Keys, copies?: Copies): void {
    unshare(this.shape, trailOf(this.shape, this.top, keys), keys, copies, 1);
  }

  /** @internal */
  store(keys: Keys, value: V): V {
    this.set(keys as P, value);
    return value;
  }

  static {
    Object.defineProperties(this.prototype, {
      [STRUCTURE]: { value: true },
      [DRAFTABLE]: { value: true },
      [Symbol.for('nodejs.util.inspect.custom')]: { value: inspectEntries },
    });
  }
}

/** @internal */
export type AnyPathMap = PathMap<unknown, unknown, Keys>;
