import { iterable, optionalFlag, optionsAt, requireFunction } from '../../checks/arguments.js';
import { trailOf } from '../../engine/descend.js';
import { DRAFTABLE, isDraftOfStructure } from '../../engine/objects/drafts.js';
import { isStructure, STRUCTURE, type Structure } from '../../engine/objects/structure.js';
import { ABSENT, NO_KEYS, type OrderedShape } from '../../engine/shape.js';
import { asPath } from '../../engine/walking/select.js';
import { ensure } from '../../engine/writing/create.js';
import { noteDraftWrite } from '../../engine/writing/draft-writes.js';
import { move, rename } from '../../engine/writing/move.js';
import type { Patch } from '../../engine/writing/patches.js';
import { reorder } from '../../engine/writing/reorder.js';
import { cut, empty, erase, eraseEach } from '../../engine/writing/prune.js';
import { frozen, refusal } from '../../engine/writing/refusals.js';
import { sameKey, type Keys, type Path } from '../../path/key.js';
import { toKeys } from '../../path/parse.js';
import type { FittingPath, FittingPrefix, KeyAfter, LastKey } from '../../path/tuple-types.js';
import { applyAll, mergeEntries } from './batch.js';
import { diffEntries, sameEntries, type SameValue } from './compare.js';
import { filtered, type FilterOptions } from './filter.js';
import { indexAmong, isMoveTarget, placeFor, type MoveTarget } from './move-target.js';
import { PathReader } from './path-reader.js';
import { prunes, type DeleteOptions } from './pruning.js';
import { rangeOf, requirePart, type FittingRange } from './ranges.js';
import { inspectEntries } from './serialize.js';
import { transformTree, type Transform } from './transform.js';

/**
 * The options of `move`, and of `add` on a `Node`.
 *
 * @example
 * ```ts
 * const options: MoveOptions = { index: 0 };
 * ```
 */
export interface MoveOptions {
  /**
   * The position among its siblings that the node gets, counted from 0. Too large an index means
   * the end. A `CompositeKeyMap` has no order of siblings, and throws.
   *
   * @example
   * ```ts
   * new Node().set('a', 1).set('b', 2).move('b', 'b', { index: 0 }).childKeys(); // => ['b', 'a']
   * ```
   */
  index?: number | undefined;
}

/**
 * The methods that `Node`, `nested()` and `CompositeKeyMap` have in common. Use this type to accept
 * any of the three.
 *
 * `K` is the type of a key, `V` of a value, and `P` of a whole path. Keys compare as in a `Map`.
 * Reads create nothing, and a write that throws has changed nothing.
 *
 * @example
 * ```ts
 * const total = (map: PathMap<string, number>) => [...map.values()].reduce((a, b) => a + b, 0);
 * total(new Node<string, number>().set('a', 1).set('b.c', 2)); // => 3
 * ```
 */
export abstract class PathMap<
  K = unknown,
  V = unknown,
  P extends readonly K[] = K[],
> extends PathReader<K, V, P> {
  /** @internal An empty structure of this kind. */
  abstract blank(): this;
  /** @internal A copy that shares all below its root. `versions/fork.ts` makes a version of it. */
  abstract shallowCopy(): this;

  // Each class has its own `set`, in which V8 sees only one shape. A common one is a fifth slower.
  /**
   * Stores a value, creates the branches on the way, and returns the structure.
   *
   * @example
   * ```ts
   * new Node().set('a.b', 1).set('a.c', 2).count(); // => 2
   * ```
   */
  abstract set<S extends string>(path: FittingPath<P, S>, value: V): this;

  /**
   * Returns the value at a path. If there is none, stores `value` there first.
   *
   * @example
   * ```ts
   * const tags = new Node<string, string[]>();
   * tags.getOrInsert('ann', []).push('admin');
   * tags.get('ann'); // => ['admin']
   * ```
   */
  getOrInsert<S extends string>(path: FittingPath<P, S>, value: V): V {
    return this.getOrInsertComputed<S>(path, () => value);
  }

  /**
   * Returns the value at a path. If there is none, stores `make(path)` there first. `make` may use
   * the structure.
   *
   * @example
   * ```ts
   * const sums = new CompositeKeyMap<[number, number], number>();
   * sums.getOrInsertComputed([2, 3], ([a, b]) => a + b); // => 5
   * ```
   */
  getOrInsertComputed<S extends string>(path: FittingPath<P, S>, make: (path: P) => V): V {
    requireFunction(make, 'make');
    const keys = toKeys(path);
    if (isDraftOfStructure(this)) noteDraftWrite();
    const found = this.lookUp(keys);
    if (found !== ABSENT) return found as V;
    return this.store([...keys], make([...keys] as Keys as P));
  }

  /**
   * Replaces the value at a path by `fn(old)`, and returns the new value. `old` is `undefined` if
   * there was none.
   *
   * @example
   * ```ts
   * new Node<string, number>().update('hits.home', (count = 0) => count + 1); // => 1
   * ```
   */
  update<S extends string>(path: FittingPath<P, S>, fn: (old: V | undefined) => V): V {
    requireFunction(fn, 'fn');
    return this.store([...toKeys(path)], fn(this.get<S>(path)));
  }

  /**
   * With `{ prune: false }`, the branches that become empty stay.
   *
   * @example
   * ```ts
   * const tree = new Node().set('a.b', 1);
   * tree.delete('a.b', { prune: false });
   * tree.hasPrefix('a'); // => true
   * ```
   */
  delete<S extends string>(path: FittingPath<P, S>, options: DeleteOptions | undefined): boolean;
  /**
   * Removes the value at a path, and returns whether there was one. Values below the path stay, and
   * branches that become empty go.
   *
   * @example
   * ```ts
   * const tree = new Node().set('a', 1).set('a.b', 2);
   * tree.delete('a'); // => true
   * [...tree.values()]; // => [2]
   * ```
   */
  delete<S extends string>(path: FittingPath<P, S>): boolean;
  delete(path: Path, ...rest: unknown[]): boolean {
    const keys = toKeys(path);
    this.beginWrite(keys);
    return this.erase(keys, prunes(path, rest));
  }

  /**
   * With `{ prune: false }`, the branches above the prefix stay, even if they become empty.
   *
   * @example
   * ```ts
   * const tree = new Node().set('a.b.c', 1);
   * tree.deletePrefix('a.b', { prune: false });
   * tree.hasPrefix('a'); // => true
   * ```
   */
  deletePrefix<const Q extends Path<K>>(
    prefix: FittingPrefix<K, P, Q>,
    options: DeleteOptions | undefined,
  ): number;
  /**
   * Removes a whole subtree, and returns how many values it held.
   *
   * @example
   * ```ts
   * new Node().set('a.b', 1).set('a.c', 2).set('d', 3).deletePrefix('a'); // => 2
   * ```
   */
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
   * Removes the entries that `entries(options)` would list, and returns how many there were.
   *
   * @throws `INVALID_VALUE` if there is no prefix, bound or limit, so that an accidental
   * `undefined` cannot delete everything.
   *
   * @example
   * ```ts
   * const log = new Node<number, string>().set([10], 'a').set([20], 'b').set([30], 'c');
   * log.deleteRange({ to: [30] }); // => 2
   * ```
   */
  deleteRange<
    const Q extends Path<K> = [],
    const L extends Path<K> = [],
    const U extends Path<K> = [],
  >(options: FittingRange<K, P, Q, L, U>): number {
    const range = rangeOf(options);
    requirePart(range);
    this.beginWrite(range.prefix ?? NO_KEYS);
    const doomed = [...this.listRange(range, asPath)];
    this.eraseEach(doomed);
    return doomed.length;
  }

  /**
   * Moves a subtree beside or into another node, as a drag and drop does. The subtree keeps its key.
   *
   * A `CompositeKeyMap` has no order of siblings, so it takes only `{ into }`.
   *
   * @throws `PATH_CONFLICT` if either node is missing, or the target is inside the subtree;
   * `PATH_EXISTS` if a new sibling has the same key.
   *
   * @example
   * ```ts
   * const tree = new Node().set('a.x', 1).set('y', 2).set('z', 3);
   * tree.move('y', { before: 'a.x' }).move('z', { into: 'a' }).childKeys('a'); // => ['y', 'x', 'z']
   * ```
   */
  move<const Q extends Path<K>, const R extends Path<K>>(
    from: FittingPrefix<K, P, Q>,
    target: MoveTarget<FittingPrefix<K, P, R>>,
  ): this;
  /**
   * With `{ index }`, the subtree also gets that position among its siblings. To only reorder, pass
   * the same path twice.
   *
   * @example
   * ```ts
   * const tree = new Node().set('a.x', 1).set('y', 2);
   * tree.move('y', 'a.y', { index: 0 }).childKeys('a'); // => ['y', 'x']
   * ```
   */
  move<const Q extends Path<K>, const R extends Path<K>>(
    from: FittingPrefix<K, P, Q>,
    to: FittingPrefix<K, P, R>,
    options: MoveOptions | undefined,
  ): this;
  /**
   * Moves a whole subtree to a new path. `to` includes the subtree's own key. The old parent stays.
   *
   * @throws `PATH_EXISTS` if something is at `to`; `PATH_CONFLICT` if nothing is at `from`, or `to`
   * is below it.
   *
   * @example
   * ```ts
   * new Node().set('inbox.memo', 1).move('inbox.memo', 'archive.memo').get('archive.memo'); // => 1
   * ```
   */
  move<const Q extends Path<K>, const R extends Path<K>>(
    from: FittingPrefix<K, P, Q>,
    to: FittingPrefix<K, P, R>,
  ): this;
  move(from: Path, to: Path | MoveTarget, ...rest: unknown[]): this {
    const source = toKeys(from);
    const given = indexAmong([from, to, ...rest]);
    const [target, index] = isMoveTarget(to)
      ? placeFor(this, source, to, given)
      : [toKeys(to), given];
    this.beginWrite(target);
    this.moveNode(source, target, index);
    return this;
  }

  /**
   * Puts the children of a prefix in the order of `keys`, and returns the structure.
   *
   * @throws `INVALID_VALUE` unless `keys` lists each child exactly once, and for a
   * `CompositeKeyMap`, which has no order of siblings.
   *
   * @example
   * ```ts
   * const tree = new Node<string, number>().set('src.b', 1).set('src.a', 2);
   * tree.reorder('src', tree.childKeys('src').sort()).childKeys('src'); // => ['a', 'b']
   * ```
   */
  reorder<const Q extends Path<K>, Key extends KeyAfter<K, P, Q>>(
    prefix: FittingPrefix<K, P, Q>,
    keys: Iterable<Key>,
  ): this {
    const path = toKeys(prefix);
    this.beginWrite(path);
    this.reorderChildren(path, [...iterable(keys, 'the keys')]);
    return this;
  }

  /**
   * Gives the node at a path a new key. In a tree, the node keeps its position among its siblings.
   *
   * @throws `PATH_EXISTS` if a sibling has that key; `PATH_CONFLICT` if nothing is at `path`.
   *
   * @example
   * ```ts
   * new Node().set('a', 1).set('b', 2).rename('a', 'z').childKeys(); // => ['z', 'b']
   * ```
   */
  rename<const Q extends Path<K>>(path: FittingPrefix<K, P, Q>, key: LastKey<K, P, Q>): this {
    const keys = toKeys(path);
    this.beginWrite(keys);
    if (keys.length === 0) throw refusal('PATH_CONFLICT', keys, 'it has no key to rename');
    this.renameNode(keys, keys.with(-1, key));
    return this;
  }

  /**
   * Removes the values that pass `test`, and returns how many there were. All are tested before any
   * is removed.
   *
   * @example
   * ```ts
   * new Node<string, number>().set('a', 0).set('b', 2).deleteWhere((count) => count === 0); // => 1
   * ```
   */
  deleteWhere(test: (value: V, path: P) => unknown): number {
    this.beginWrite(NO_KEYS);
    return [...this.filter(test).keys()].filter((path) => this.delete(path)).length;
  }

  /**
   * Removes every value and branch.
   *
   * @example
   * ```ts
   * const tree = new Node().set('a.b', 1);
   * tree.clear();
   * tree.count(); // => 0
   * ```
   */
  clear(): void {
    this.beginWrite(NO_KEYS);
    empty(this.shape, this.top);
  }

  /**
   * Returns a `Node` in which each branch holds the total of the values at or below it.
   *
   * `add` also gets subtotals, so it must be associative, and must not change its arguments.
   *
   * @example
   * ```ts
   * const sizes = new Node<string, number>().set('src.a', 10).set('src.b', 20);
   * sizes.rollup((a, b) => Math.max(a, b)).get('src'); // => 20
   * ```
   */
  abstract rollup(add: (a: V, b: V) => V): PathMap<K, V>;

  /**
   * Returns a writable copy of the same kind, empty branches included. The values are not copied.
   *
   * @example
   * ```ts
   * const tree = new Node().set('a', 1);
   * tree.clone().equals(tree); // => true
   * ```
   */
  abstract clone(): this;

  /**
   * Returns a new structure of the same kind, with `fn(value, path)` for each value.
   *
   * @example
   * ```ts
   * new Node<string, number>().set('a', 5).mapValues((n) => n * 2).get('a'); // => 10
   * ```
   */
  mapValues<U>(fn: (value: V, path: P) => U): PathMap<K, U, P> {
    requireFunction(fn, 'fn');
    return this.transformed(fn) as PathMap<K, unknown, P> as PathMap<K, U, P>;
  }

  /**
   * With `{ ancestors: true }`, the entries on the way to each match are kept too.
   *
   * @example
   * ```ts
   * const tree = new Node<string, number>().set('a', 1).set('a.b', 2);
   * tree.filter((n) => n === 2, { ancestors: true }).count(); // => 2
   * ```
   */
  filter(test: (value: V, path: P) => unknown, options: FilterOptions | undefined): this;
  /**
   * Returns a new structure of the same kind, with only the entries that pass `test`.
   *
   * @example
   * ```ts
   * const tree = new Node<string, number>().set('a', 1).set('b', 2);
   * [...tree.filter((n) => n > 1)]; // => [[['b'], 2]]
   * ```
   */
  filter(test: (value: V, path: P) => unknown): this;
  filter(test: (value: V, path: P) => unknown, ...rest: unknown[]): this {
    requireFunction(test, 'test');
    const { ancestors } = optionsAt<FilterOptions>([test, ...rest], 1, ['ancestors']);
    return filtered(this, test, optionalFlag(ancestors, 'ancestors') ?? false);
  }

  /**
   * Adds `[path, value]` pairs, or another structure, in place. If one cannot be added, none is.
   *
   * Where a path has a value already, the new value wins, unless you pass `resolve`.
   *
   * @example
   * ```ts
   * const stock = new Node<string, number>().set('pear', 3);
   * stock.merge([['pear', 2]], (mine, theirs) => mine + theirs).get('pear'); // => 5
   * ```
   */
  merge(
    entries: Iterable<readonly [Readonly<P> | string, V]>,
    resolve?: (mine: V, theirs: V, path: P) => V,
  ): this {
    mergeEntries(this, entries, resolve);
    return this;
  }

  /**
   * Tells whether another structure, of any kind, has the same entries in any order.
   *
   * Objects are compared by identity. To compare them by content, pass the function `equals` as
   * `same`.
   *
   * @example
   * ```ts
   * const tree = new Node().set('a', { n: 1 });
   * tree.equals(nested().set('a', { n: 1 })); // => false
   * tree.equals(nested().set('a', { n: 1 }), equals); // => true
   * ```
   */
  equals<L, W, Q extends readonly L[]>(
    other: PathMap<L, W, Q>,
    same: (mine: V, theirs: W) => boolean = sameKey,
  ): boolean {
    requireFunction(same, 'same');
    return isStructure(other) && this.hasEntriesOf(other, same);
  }

  /**
   * Returns the patches that turn this structure into `next`, removals first. Objects are compared
   * by identity.
   *
   * @example
   * ```ts
   * new Node().set('a', 1).diff(new Node().set('a', 2));
   * // => [{ op: 'replace', path: ['a'], value: 2 }]
   * ```
   */
  diff<Q extends readonly K[]>(next: PathMap<K, V, Q>): Patch<P, V>[] {
    return diffEntries(this, next) as Patch<P, V>[];
  }

  /**
   * Applies patches in place. If one fails, none is applied.
   *
   * `add` overwrites a value, as in RFC 6902. `replace` and `remove` need a value to be there.
   *
   * @throws `PATCH_FAILED`, naming the index of the patch.
   *
   * @example
   * ```ts
   * new Node().applyPatch([{ op: 'add', path: ['a'], value: 1 }]).get('a'); // => 1
   * ```
   */
  applyPatch(patches: Iterable<Patch<Readonly<P> | string, V>>): this {
    applyAll(this, patches);
    return this;
  }

  /** @internal A new structure of this kind, with what `transform` makes of each entry. */
  transformed(transform: Transform): this {
    const result = this.blank();
    transformTree(this.shape, this.top, result.top, transform);
    return result;
  }

  /** @internal `equals`, once its arguments are checked. */
  hasEntriesOf(other: Structure, same: SameValue): boolean {
    return sameEntries(this, other, same);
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

  /** @internal `reorder`, once its arguments are checked. */
  reorderChildren(prefix: Keys, keys: Keys): void {
    reorder(this.shape as OrderedShape<unknown>, this.top, prefix, keys);
  }

  /** @internal `rename`, once its arguments are checked. `to` is the whole new path. */
  renameNode(from: Keys, to: Keys): void {
    rename(this.shape as OrderedShape<unknown>, this.top, from, to);
  }

  /**
   * @internal A small copy of this structure, with just enough in it to try out writes to `paths`.
   */
  trialCopy(paths: readonly Keys[]): this {
    const trialCopy = this.blank();
    for (const path of paths) if (this.has(path as P)) trialCopy.set(path as P, undefined as V);
    return trialCopy;
  }

  /** @internal The writable node at `path`, created as an empty branch if there is none. */
  ensureNode(path: Path): unknown {
    const keys = toKeys(path);
    this.beginWrite(keys);
    return ensure(this.shape, this.top, keys);
  }

  /**
   * @internal Each writing method calls this first, whether or not it goes on to change anything.
   */
  beginWrite(keys: Keys): void {
    if (Object.isFrozen(this.top)) throw frozen(keys);
    if (isDraftOfStructure(this)) noteDraftWrite();
  }

  /**
   * @internal `set` for a patch. Patches do not record empty branches, so those must not be in the
   * way.
   */
  insert(keys: Keys, value: V): void {
    this.set(keys as P, value);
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
