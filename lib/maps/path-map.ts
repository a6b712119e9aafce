import { optionalFlag, optionsAt, requireFunction } from '../checks/arguments.js';
import { trailOf } from '../engine/descend.js';
import { DRAFTABLE } from '../engine/objects/immer-quirks.js';
import { isDraftOfStructure } from '../engine/objects/immer-state.js';
import { STRUCTURE } from '../engine/objects/structure.js';
import { ABSENT, NO_KEYS, type OrderedShape } from '../engine/shape.js';
import { asPath } from '../engine/walking/select.js';
import { unshare, type Copies } from '../engine/writing/copy.js';
import { ensure } from '../engine/writing/create.js';
import { noteDraftWrite } from '../engine/writing/draft-writes.js';
import { move, rename } from '../engine/writing/move.js';
import type { Patch } from '../engine/writing/patches.js';
import { cut, empty, erase, eraseEach } from '../engine/writing/prune.js';
import { frozen, refusal } from '../engine/writing/refusals.js';
import { shareBelow, shareCommon } from '../engine/writing/share.js';
import { sameKey, type Keys, type Path } from '../path/key.js';
import { toKeys } from '../path/parse.js';
import type { FittingPath, FittingPrefix, LastKey } from '../path/tuple-types.js';
import { applyAll, mergeEntries } from './batch.js';
import { diffEntries, sameEntries } from './compare.js';
import { copyPassing, type FilterOptions } from './filter.js';
import { PathReader } from './path-reader.js';
import { prunes, type DeleteOptions } from './pruning.js';
import { rangeOf, requireCount, requirePart, type RangeOptions } from './ranges.js';
import { inspectEntries } from './serialize.js';

/** How to move. */
export interface MoveOptions {
  /** The place among its siblings that the node has afterwards, from 0. Past the end is the end. */
  index?: number | undefined;
}

/**
 * Values stored under paths: the contract of `Node`, `nested()` and `CompositeKeyMap`.
 * `K` is the type of a key, `V` of a value and `P` of a whole path. Keys compare as in `Map`.
 * Reads create nothing, and a write that throws has changed nothing.
 */
export abstract class PathMap<
  K = unknown,
  V = unknown,
  P extends readonly K[] = K[],
> extends PathReader<K, V, P> {
  /** @internal An empty structure of this kind. */
  abstract blank(): this;
  /** @internal A writable structure that shares all but its root with this one. See `unshare`. */
  abstract shallowCopy(): this;

  // Each class has its own `set`, in which V8 sees one shape. One for all is a fifth slower.
  /** Stores `value` at `path`, creating the branches on the way. */
  abstract set<S extends string>(path: FittingPath<P, S>, value: V): this;

  /** The value at `path`, which is first set to `value` if there is none. */
  getOrInsert<S extends string>(path: FittingPath<P, S>, value: V): V {
    return this.getOrInsertComputed<S>(path, () => value);
  }

  /** The value at `path`, first set to `make(path)` if there is none. `make` may use this map. */
  getOrInsertComputed<S extends string>(path: FittingPath<P, S>, make: (path: P) => V): V {
    requireFunction(make, 'make');
    const keys = toKeys(path);
    if (isDraftOfStructure(this)) noteDraftWrite();
    const found = this.lookUp(keys);
    if (found !== ABSENT) return found as V;
    return this.store([...keys], make([...keys] as Keys as P));
  }

  /** Stores and returns `fn(old)`. `old` is `undefined` if there was no value. */
  update<S extends string>(path: FittingPath<P, S>, fn: (old: V | undefined) => V): V {
    requireFunction(fn, 'fn');
    return this.store([...toKeys(path)], fn(this.get<S>(path)));
  }

  /** Removes the value at `path` only. With `{ prune: false }`, the branches above it stay. */
  delete<S extends string>(path: FittingPath<P, S>, options: DeleteOptions | undefined): boolean;
  /** Removes the value at `path` only, and the branches this leaves empty. False on a miss. */
  delete<S extends string>(path: FittingPath<P, S>): boolean;
  delete(path: Path, ...rest: unknown[]): boolean {
    const keys = toKeys(path);
    this.beginWrite(keys);
    return this.erase(keys, prunes(path, rest));
  }

  /** Removes all that is at or below `prefix`. With `{ prune: false }`, the branches above it stay. */
  deletePrefix<const Q extends Path<K>>(
    prefix: FittingPrefix<K, P, Q>,
    options: DeleteOptions | undefined,
  ): number;
  /** Removes all that is at or below `prefix`, and returns how many values went. */
  deletePrefix<const Q extends Path<K>>(prefix: FittingPrefix<K, P, Q>): number;
  deletePrefix(prefix: Path, ...rest: unknown[]): number {
    const [keys, isPruning] = [toKeys(prefix), prunes(prefix, rest)];
    this.beginWrite(keys);
    const count = this.countBelow(keys);
    if (keys.length === 0) this.clear();
    else this.cut(keys, isPruning);
    return count;
  }

  /**
   * Removes the entries that `entries(options)` lists, and returns how many went.
   * @throws `INVALID_VALUE` without a prefix, a bound or a limit. To remove everything, use `clear`.
   */
  deleteRange<const Q extends Path<K> = []>(
    options: RangeOptions<K, FittingPrefix<K, P, Q>>,
  ): number {
    const range = rangeOf(options);
    requirePart(range);
    this.beginWrite(range.prefix ?? NO_KEYS);
    const doomed = [...this.listRange(range, asPath)];
    this.eraseEach(doomed);
    return doomed.length;
  }

  /** As `move(from, to)`, and then to the place `index` among its siblings. `to` may be `from`. */
  move<const Q extends Path<K>, const R extends Path<K>>(
    from: FittingPrefix<K, P, Q>,
    to: FittingPrefix<K, P, R>,
    options: MoveOptions | undefined,
  ): this;
  /**
   * Moves all that is at or below `from` to `to`. The old parent stays.
   * @throws `PATH_EXISTS` if something is at `to`; `PATH_CONFLICT` if nothing is at `from`, or `to` is below it.
   */
  move<const Q extends Path<K>, const R extends Path<K>>(
    from: FittingPrefix<K, P, Q>,
    to: FittingPrefix<K, P, R>,
  ): this;
  move(from: Path, to: Path, ...rest: unknown[]): this {
    const [source, target] = [toKeys(from), toKeys(to)];
    const { index } = optionsAt<MoveOptions>([from, to, ...rest], 2, ['index']);
    if (index !== undefined) requireCount(index, 'index');
    this.beginWrite(target);
    this.moveNode(source, target, index);
    return this;
  }

  /**
   * Changes the last key of `path` to `key`, for all that is below it too. In a tree, the node keeps
   * its place among its siblings.
   * @throws `PATH_EXISTS` if a sibling has that key; `PATH_CONFLICT` if nothing is at `path`.
   */
  rename<const Q extends Path<K>>(path: FittingPrefix<K, P, Q>, key: LastKey<K, P, Q>): this {
    const keys = toKeys(path);
    this.beginWrite(keys);
    if (keys.length === 0) throw refusal('PATH_CONFLICT', keys, 'it has no key to rename');
    this.renameNode(keys, keys.with(-1, key));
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

  /** As `filter(test)`. With `{ ancestors: true }`, the entries on the way to those stay too. */
  filter(test: (value: V, path: P) => unknown, options: FilterOptions | undefined): this;
  /** A new structure of this kind with the entries that pass `test`. */
  filter(test: (value: V, path: P) => unknown): this;
  filter(test: (value: V, path: P) => unknown, ...rest: unknown[]): this {
    requireFunction(test, 'test');
    const { ancestors } = optionsAt<FilterOptions>([test, ...rest], 1, ['ancestors']);
    const result = this.blank();
    copyPassing(this, result, test, optionalFlag(ancestors, 'ancestors') ?? false);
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

  /** @internal `delete`, once its arguments are checked. */
  erase(keys: Keys, isPruning: boolean): boolean {
    const { shape } = this;
    return erase(shape, trailOf(shape, this.top, keys), keys, isPruning);
  }

  /** @internal `deletePrefix` below the root, once its arguments are checked. */
  cut(keys: Keys, isPruning: boolean): void {
    cut(this.shape, this.top, keys, isPruning);
  }

  /** @internal Deletes the entries at `paths`. */
  eraseEach(paths: readonly Keys[]): void {
    eraseEach(this.shape, this.top, paths);
  }

  /** @internal `move`, once its arguments are checked. */
  moveNode(from: Keys, to: Keys, index: number | undefined): void {
    move(this.shape as OrderedShape<unknown>, this.top, from, to, index);
  }

  /** @internal `rename`, once its arguments are checked. `to` is the whole new path. */
  renameNode(from: Keys, to: Keys): void {
    rename(this.shape as OrderedShape<unknown>, this.top, from, to);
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
  beginWrite(keys: Keys): void {
    if (Object.isFrozen(this.top)) throw frozen(keys);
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

  /** @internal Call this on a copy that Immer has made, and may have kept any part of `original` in. */
  separateFrom(original: this): void {
    shareBelow(this.shape as OrderedShape<unknown>, original.top);
  }

  /** @internal Call this on a `shallowCopy` once it is written, to protect what is still shared. */
  shareWith(original: this): void {
    shareCommon(this.shape as OrderedShape<unknown>, this.top, original.top);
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
