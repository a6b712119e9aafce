import { requireFunction } from '../../checks/arguments.js';
import { DRAFTABLE, isDraftOfStructure } from '../../engine/objects/drafts.js';
import { ABSENT, isAbsent, NO_KEYS, type Shape } from '../../engine/shape.js';
import type { Items } from '../../engine/walking/iterate.js';
import type { Picker } from '../../engine/walking/select.js';
import { readEntries } from '../../engine/writing/entries.js';
import { requireMovable, staysPut } from '../../engine/writing/move.js';
import { refusal } from '../../engine/writing/refusals.js';
import { brand } from '../../errors.js';
import type { Keys } from '../../path/key.js';
import { toKeys } from '../../path/parse.js';
import type { FittingPath } from '../../path/tuple-types.js';
import { fillGroups } from '../common/group-by.js';
import { countCells } from '../node/count.js';
import { subtotals } from '../node/rollup.js';
import type { PrefixIndex } from './prefix-index.js';
import { KeySet } from './key-set.js';
import { listFlat, noteCompaction, treeShapeOf } from './reading.js';
import {
  liveSlots,
  pagesOf,
  putValue,
  sharePages,
  unsharePage,
  valueIn,
  type Pages,
} from './pages.js';
import { tagAsMap } from './map-tag.js';
import { nodeShape, type Node } from '../node/node.js';
import { PathMap } from '../common/path-map.js';
import type { Range } from '../common/ranges.js';
import type { PairVisitor } from '../common/compare.js';
import type { Transform } from '../common/transform.js';

/** The tuples that a map hands out are new arrays, so they need not be `readonly`. */
type Writable<K> = K & { -readonly [At in keyof K]: K[At] };

/**
 * A `Map` whose keys are tuples, compared item by item.
 *
 * It is assignable to `Map<K, V>`, and iterates in insertion order unless you pass options. It also
 * has every method of {@link PathMap}.
 *
 * @example
 * ```ts
 * const board = new CompositeKeyMap<[x: number, y: number], string>();
 * board.set([2, 3], 'rook').get([2, 3]); // => 'rook'
 * ```
 */
export class CompositeKeyMap<K extends readonly unknown[] = unknown[], V = unknown> extends PathMap<
  K[number],
  V,
  Writable<K>
> {
  /** @internal Gives each tuple a number, its *slot*. Immer does not copy it. */
  keySet = new KeySet();
  /** @internal The value in each slot. */
  pages: Pages = [];

  /**
   * Is `'Map'`, so that Jest and Vitest compare and print the map by its entries.
   *
   * @example
   * ```ts
   * new CompositeKeyMap()[Symbol.toStringTag]; // => 'Map'
   * ```
   */
  declare readonly [Symbol.toStringTag]: string;

  /**
   * Creates a map from `[tuple, value]` pairs. If a tuple repeats, the later value wins.
   *
   * @example
   * ```ts
   * new CompositeKeyMap([[[1, 2], 'a']]).get([1, 2]); // => 'a'
   * ```
   */
  constructor(entries?: Iterable<readonly [K | Readonly<K> | string, V]> | null) {
    super();
    readEntries<V>(entries ?? [], (keys, value) => this.store(keys, value));
  }

  /**
   * Groups items by a tuple, as `Map.groupBy` does by a single key.
   *
   * @example
   * ```ts
   * const words = CompositeKeyMap.groupBy(['ant', 'ape', 'bee'], (word) => [word[0], word.length]);
   * words.get(['a', 3]); // => ['ant', 'ape']
   * ```
   */
  static groupBy<T, K extends readonly unknown[] = string[]>(
    items: Iterable<T>,
    pathOf: (item: T, index: number) => readonly [...K] | string,
  ): CompositeKeyMap<K, T[]> {
    const groups = new CompositeKeyMap<K, T[]>();
    fillGroups(groups, items, pathOf);
    return groups;
  }

  /**
   * The number of entries.
   *
   * @example
   * ```ts
   * new CompositeKeyMap().set([1, 2], 'a').size; // => 1
   * ```
   */
  get size(): number {
    return this.keySet.size;
  }

  /**
   * Returns the value for a tuple, or `undefined`.
   *
   * @example
   * ```ts
   * new CompositeKeyMap().set([1, 2], 'a').get([1, 2]); // => 'a'
   * ```
   */
  override get<S extends string>(path: FittingPath<K, S>): V | undefined {
    // The same as in the base class. With this copy V8 sees only one `lookUp`, and can inline it.
    const value = this.lookUp(toKeys(path));
    return isAbsent(value) ? undefined : (value as V);
  }

  /**
   * Stores a value for a tuple, and returns the map. A new tuple goes to the end of the order.
   *
   * @example
   * ```ts
   * [...new CompositeKeyMap().set([2], 'a').set([1], 'b').keys()]; // => [[2], [1]]
   * ```
   */
  set<S extends string>(path: FittingPath<K, S>, value: V): this {
    const keys = toKeys(path);
    this.beginWrite(keys);
    const { keySet, pages } = this;
    if (keySet.hasVersions) {
      // Versions keep sharing one `KeySet` as long as only values are replaced.
      const slot = this.slotOf(keys);
      this.put(slot < 0 ? this.ownKeys().claim(keys, pages) : slot, value);
    } else {
      putValue(pages, keySet.claim(keys, pages), value);
    }
    return this;
  }

  /**
   * Replaces the value for a tuple by `fn(old)`, and returns the new value.
   *
   * @example
   * ```ts
   * new CompositeKeyMap<string[], number>().update(['to', 'be'], (count = 0) => count + 1); // => 1
   * ```
   */
  override update<S extends string>(path: FittingPath<K, S>, fn: (old: V | undefined) => V): V {
    requireFunction(fn, 'fn');
    const keys = toKeys(path);
    const { keySet } = this;
    const slot = keySet.list.find(keys);
    const old = slot < 0 ? ABSENT : valueIn(this.pages, slot);
    if (isAbsent(old)) return this.store([...keys], fn(undefined));

    const value = fn(old as V);
    this.beginWrite(keys);
    // The same slot serves for the write, unless `fn` has moved or deleted the entry.
    const isInPlace = this.keySet === keySet && !isAbsent(valueIn(this.pages, slot));
    if (!isInPlace) return this.store(keySet.list.tupleAt(slot), value);
    this.put(slot, value);
    return value;
  }

  /**
   * Removes every entry.
   *
   * @example
   * ```ts
   * const map = new CompositeKeyMap().set([1, 2], 'a');
   * map.clear();
   * map.size; // => 0
   * ```
   */
  override clear(): void {
    this.beginWrite(NO_KEYS);
    const { list, index } = this.keySet;
    if (list.length === 0 && !index?.root.below) return;
    if (index) this.ownKeys().index!.clear();
    this.compact([], this.keySet.index);
  }

  /**
   * Returns a writable copy with the entries in the same order. The values are not copied.
   *
   * @example
   * ```ts
   * const map = new CompositeKeyMap().set([1], 'a');
   * map.clone().set([2], 'b');
   * map.size; // => 1
   * ```
   */
  clone(): this {
    const copy = Object.assign(this.blank(), { keySet: this.keySet, pages: this.pages });
    const { index } = this.keySet;
    if (index?.isEdited) this.keySet.share();
    copy.compact(liveSlots(this.pages), index?.isEdited ? index.copy() : undefined);
    return copy;
  }

  /**
   * Returns a `Node` in which each prefix holds the total of the values below it.
   *
   * @example
   * ```ts
   * const sales = new CompositeKeyMap<string[], number>().set('eu.paris', 1).set('eu.rome', 2);
   * sales.rollup((a, b) => a + b).get('eu'); // => 3
   * ```
   */
  rollup(add: (a: V, b: V) => V): Node<K[number], V> {
    return subtotals(nodeShape, this.shape, this.top, add) as Node<K[number], V>;
  }

  /**
   * Returns a new map with the same tuples, and `fn(value, path)` for each value.
   *
   * @example
   * ```ts
   * new CompositeKeyMap<number[], number>().set([1], 5).mapValues(String).get([1]); // => '5'
   * ```
   */
  override mapValues<U>(fn: (value: V, path: Writable<K>) => U): CompositeKeyMap<K, U> {
    return super.mapValues(fn) as CompositeKeyMap<K, U>;
  }

  /** @internal */
  get shape(): Shape<unknown> {
    return treeShapeOf(this);
  }

  /** @internal */
  get top(): unknown {
    return this;
  }

  /** @internal */
  lookUp(keys: Keys): unknown {
    const slot = this.keySet.list.find(keys);
    return slot < 0 ? ABSENT : valueIn(this.pages, slot);
  }

  /** @internal */
  override countBelow(prefix: Keys): number {
    if (prefix.length === 0) return this.size;
    return countCells(nodeShape, this.keySet.buildIndex(this.pages).root, prefix);
  }

  /** @internal */
  override list<T>(range: Range, pick: Picker<T>): Items<T> {
    if (range.prefix || range.compare) return super.list(range, pick);
    return listFlat(this, pick, range.isReversed);
  }

  /** @internal */
  override pairWith(other: this, visit: PairVisitor): boolean {
    const { keySet, pages } = this;
    for (const slot of liveSlots(pages, other.pages)) {
      const path = keySet.list.tupleAt(slot);
      if (!visit(valueIn(pages, slot), other.lookUp(path), { path: () => path })) return false;
    }
    return true;
  }

  /** @internal */
  override transformed(transform: Transform): this {
    const result = this.blank();
    for (const [path, old] of this) {
      const value = transform(old as never, [...path] as never);
      if (!isAbsent(value)) result.store(path, value as V);
    }
    return result;
  }

  /** @internal */
  override erase(keys: Keys, isPruning: boolean): boolean {
    const slot = this.slotOf(keys);
    if (slot < 0) return false;
    if (!isPruning) this.editIndex();
    this.ownKeys().index?.erase(keys, isPruning);
    this.free(slot, keys.length);
    this.compactIfWasteful();
    return true;
  }

  /** @internal */
  override eraseEach(paths: readonly Keys[]): void {
    for (const path of paths) this.erase(path, true);
  }

  /** @internal */
  override cut(keys: Keys, isPruning: boolean): void {
    if (!this.hasPrefix(keys)) return;
    const doomed = [...this.keys({ prefix: keys })];
    this.editIndex().cut(keys, isPruning);
    for (const path of doomed) this.free(this.slotOf(path), path.length);
    this.compactIfWasteful();
  }

  /** @internal */
  override moveNode(from: Keys, to: Keys, index: number | undefined): void {
    if (index !== undefined) throw unordered(to);
    this.relocate(from, to, 'move');
  }

  /** @internal */
  override reorderChildren(prefix: Keys): void {
    throw unordered(prefix);
  }

  /** @internal */
  override renameNode(from: Keys, to: Keys): void {
    this.relocate(from, to, 'rename');
  }

  /** @internal The moved entries get new tuples, and so go to the end of the order. */
  private relocate(from: Keys, to: Keys, verb: 'move' | 'rename'): void {
    requireMovable(this.shape, this.top, from, to, verb);
    if (staysPut(from, to)) return;
    const entries = [...this.entries({ prefix: from })];
    this.editIndex().move(from, to);
    for (const [path, value] of entries) {
      this.free(this.slotOf(path), path.length);
      this.store([...to, ...path.slice(from.length)], value);
    }
    this.compactIfWasteful();
  }

  /** @internal */
  blank(): this {
    return new CompositeKeyMap<K, V>() as this;
  }

  /** @internal */
  shallowCopy(): this {
    this.share();
    const copy = Object.assign(Object.create(Object.getPrototypeOf(this) as object) as this, this);
    // A recipe can still write to the pages of a draft, whatever their marks. So copy them all.
    if (isDraftOfStructure(this)) copy.pages = this.pages.map((page) => [...page]);
    return copy;
  }

  /** @internal Call this when another version is about to get the fields of this one. */
  private share(): void {
    this.keySet.share();
    if (!isDraftOfStructure(this)) sharePages(this.pages);
  }

  /** @internal The slot of the entry at `keys`, or -1. */
  private slotOf(keys: Keys): number {
    const slot = this.keySet.list.find(keys);
    return slot < 0 || isAbsent(valueIn(this.pages, slot)) ? -1 : slot;
  }

  /** @internal The `KeySet`, copied first if another version shares it. */
  private ownKeys(): KeySet {
    return this.keySet.isShared ? (this.keySet = this.keySet.copy()) : this.keySet;
  }

  /** @internal The index, made ready for a change to its branches. */
  private editIndex(): PrefixIndex {
    const index = this.ownKeys().buildIndex(this.pages);
    index.isEdited = true;
    return index;
  }

  /** @internal */
  private put(slot: number, value: unknown): void {
    if (this.keySet.hasVersions) this.pages = unsharePage(this.pages, slot);
    putValue(this.pages, slot, value);
  }

  /**
   * @internal Deletes the value in `slot`, whose tuple has `length` keys. Remove it from the index
   * first.
   */
  private free(slot: number, length: number): void {
    this.put(slot, ABSENT);
    this.ownKeys().noteDeletion(slot, length, this.pages);
  }

  /** @internal */
  private compactIfWasteful(): void {
    if (this.keySet.isWasteful) this.compact(liveSlots(this.pages), this.ownKeys().index);
  }

  /** @internal Moves the `kept` slots to a new table and new pages, and drops all other slots. */
  private compact(kept: readonly number[], index: PrefixIndex | undefined): void {
    this.keySet = this.keySet.compacted(kept, index);
    this.pages = pagesOf(this.pages, kept);
    noteCompaction(this, kept);
  }

  static {
    brand(this, 'CompositeKeyMap');
    tagAsMap(this.prototype);
    // Immer reads this property just before it copies a map's fields. That is our only notice that
    // a new version is about to share them.
    Object.defineProperty(this.prototype, DRAFTABLE, {
      get(this: CompositeKeyMap): boolean {
        if (Object.hasOwn(this, 'keySet')) this.share();
        return true;
      },
    });
  }
}

function unordered(path: Keys): Error {
  return refusal('INVALID_VALUE', path, 'a CompositeKeyMap has no order of siblings. Use Node');
}
