import { requireFunction } from '../checks/arguments.js';
import { isDraftOfStructure } from '../engine/objects/immer-quirks.js';
import { ABSENT, isAbsent, NO_KEYS, type Shape } from '../engine/shape.js';
import { iterate, type Items } from '../engine/walking/iterate.js';
import type { Picker } from '../engine/walking/select.js';
import { readEntries } from '../engine/writing/entries.js';
import { requireMovable } from '../engine/writing/move.js';
import { brand } from '../errors.js';
import type { Keys, Path } from '../path/key.js';
import { toKeys } from '../path/parse.js';
import { eachIntoGroup } from './building/group-by.js';
import { subtotals } from './building/rollup.js';
import { tagAsMap } from './map-tag.js';
import { Node, nodeShape } from './node.js';
import { PathMap } from './path-map.js';
import { isRanged, type RangeOptions } from './ranges.js';
import { TupleList } from './tuple-list.js';
import { TupleTable } from './tuple-table.js';

/**
 * The slots as a tree, for each map that has had a prefix query. Kept outside, so that a frozen
 * map can get one, and a copy made by Immer never shares one.
 */
const indexes = new WeakMap<object, Node<unknown, number>>();

/** For slots that a map has left behind: which were kept, and where. Iterators follow this. */
const moves = new WeakMap<unknown[], [kept: readonly number[], slots: unknown[]]>();

/** A rebuild copies every tuple that stays, so it waits until the deleted ones have paid for that. */
const MAX_COPIES_PER_KEY = 16;

/**
 * A flat map keyed by tuples of any length, compared key by key. It is assignable to `Map<K, V>`
 * and, without options, iterates as `Map` does. The first prefix or pattern query builds an index.
 */
export class CompositeKeyMap<K extends readonly unknown[] = unknown[], V = unknown> extends PathMap<
  K[number],
  V,
  K
> {
  /** @internal The tuple of each slot. Immer does not copy it. */
  keyList = new TupleList(new TupleTable());
  /** @internal The value in each slot, or `ABSENT` once deleted. Immer drafts and copies it. */
  slots: unknown[] = [];
  /** @internal The number of slots that hold a value. */
  live = 0;
  /** @internal No slot before this one holds a value. */
  firstLive = 0;
  /** @internal The keys in the tuples of deleted slots, and one more for each. */
  waste = 0;
  /** @internal The paths of its empty branches. Most maps never get one, nor this field. */
  declare hollows?: Node<unknown, true>;

  /** `'Map'`, so that test runners compare and print it by its entries. */
  declare readonly [Symbol.toStringTag]: string;

  /** Makes a map from `[tuple, value]` pairs. Of two with one tuple, the later wins. */
  constructor(entries?: Iterable<readonly [K | Readonly<K> | string, V]> | null) {
    super();
    readEntries<V>(entries ?? [], (keys, value) => this.store(keys, value));
  }

  /** As `Map.groupBy`, with a tuple for a key. */
  static groupBy<T, K extends readonly unknown[] = string[]>(
    items: Iterable<T>,
    pathOf: (item: T, index: number) => readonly [...K] | string,
  ): CompositeKeyMap<K, T[]> {
    const groups = new CompositeKeyMap<K, T[]>();
    eachIntoGroup(items, pathOf, (keys, item) => {
      const group = groups.get(keys as K);
      if (group) group.push(item);
      else groups.store(keys, [item]);
    });
    return groups;
  }

  /** The number of entries. */
  get size(): number {
    return this.live;
  }

  /** The value under `path`, or `undefined`. */
  override get(path: Readonly<K> | string): V | undefined {
    // As in the base class, where V8 has three kinds of `lookUp` to make room for.
    const value = this.lookUp(toKeys(path));
    return isAbsent(value) ? undefined : (value as V);
  }

  /** Stores `value` under `path`. A new tuple goes to the end of the order. */
  override set(path: Readonly<K> | string, value: V): this {
    const keys = toKeys(path);
    this.beginWrite(keys);
    const slot = this.claim(keys);
    const { slots } = this;
    if (slot < slots.length) {
      slots[slot] = value;
    } else {
      slots.push(value);
      this.live++;
      this.keyList = this.keyList.extended();
      indexes.get(this)?.set(keys, slot);
      if (this.hollows) this.fillBranch(keys);
    }
    return this;
  }

  /** Stores and returns `fn(old)`. `old` is `undefined` if there was no value. */
  override update(path: Readonly<K> | string, fn: (old: V | undefined) => V): V {
    requireFunction(fn, 'fn');
    const keys = toKeys(path);
    const { slots, table } = this;
    const slot = table.find(keys, slots.length);
    if (slot < 0 || isAbsent(slots[slot])) return this.store([...keys], fn(undefined));

    const value = fn(slots[slot] as V);
    this.beginWrite(keys);
    // The slot serves for the write too, unless the entry has moved or gone meanwhile.
    const isInPlace = this.slots === slots && !isAbsent(slots[slot]);
    if (!isInPlace) return this.store(table.tupleAt(slot), value);
    return (slots[slot] = value);
  }

  /** Moves all that starts with `from` to `to`, and to the end of the order. The old parent stays. */
  override move(from: Path<K[number]>, to: Path<K[number]>): this {
    const [source, target] = [toKeys(from), toKeys(to)];
    this.beginWrite(target);
    requireMovable(this.shape, this.top, source, target);
    const moved = (path: Keys): Keys => [...target, ...path.slice(source.length)];
    const entries = [...this.entries({ prefix: source })];
    const hollows = [...(this.hollows?.keys({ prefix: source }) ?? [])];

    for (const [path, value] of entries) this.store(moved(path), value);
    for (const path of hollows) this.keepBranch(moved(path));
    this.cut(source, false);
    return this;
  }

  /** Removes every entry. */
  override clear(): void {
    this.beginWrite(NO_KEYS);
    indexes.get(this)?.clear();
    this.hollows?.clear();
    if (this.slots.length > 0) this.rebuild([]);
  }

  /** The number of entries whose tuples start with `prefix`. */
  override count(prefix: Path<K[number]> = ''): number {
    return toKeys(prefix).length === 0 ? this.live : super.count(prefix);
  }

  /** A new, writable map with the same branches, and entries in the same order. Values are not copied. */
  clone(): this {
    const copy = new CompositeKeyMap<K, V>(this);
    if (this.hollows) copy.hollows = this.hollows.clone();
    return copy as this;
  }

  /** A new `Node` in which each branch holds `add` reduced over the values at or below it. */
  rollup(add: (a: V, b: V) => V): Node<K[number], V> {
    return subtotals(nodeShape, this.shape, this.top, add) as Node<K[number], V>;
  }

  /** A new map with `fn(value, path)` under each tuple. */
  override mapValues<U>(fn: (value: V, path: K) => U): CompositeKeyMap<K, U> {
    return super.mapValues(fn) as CompositeKeyMap<K, U>;
  }

  /** @internal */
  override erase(keys: Keys, isPruning: boolean): boolean {
    const slot = this.table.find(keys, this.slots.length);
    if (slot < 0 || this.slots[slot] === ABSENT) return false;
    const index = isPruning ? indexes.get(this) : this.top;
    index?.erase(keys, isPruning);
    this.free(slot, keys.length);
    this.compact();
    if (!isPruning) this.keepBranch(keys.slice(0, -1));
    return true;
  }

  /** @internal */
  override cut(keys: Keys, isPruning: boolean): void {
    if (!this.hasPrefix(keys)) return;
    const doomed = [...this.keys({ prefix: keys })];
    this.top.cut(keys, isPruning);
    this.hollows?.cut(keys, true);
    for (const path of doomed) this.free(this.table.find(path, this.slots.length), path.length);
    this.compact();
    if (!isPruning) this.keepBranch(keys.slice(0, -1));
  }

  /** @internal Versions share it. One that is behind its end copies it before it adds a tuple. */
  get table(): TupleTable {
    // A draft is about to become a version that holds the same list as its base.
    if (isDraftOfStructure(this)) this.keyList.share();
    return this.keyList.table;
  }

  /** @internal */
  get shape(): Shape<unknown> {
    const value = ({ held }: Node): unknown =>
      held === ABSENT ? held : this.slots[held as number];
    return { ...this.top.shape, value };
  }

  /** @internal */
  get top(): Node<unknown, number> {
    let index = indexes.get(this);
    if (!index) {
      index = Node.from(this.liveSlots().map((slot) => [this.table.tupleAt(slot), slot]));
      for (const path of this.hollows?.keys() ?? []) index.ensure(path);
      indexes.set(this, index);
    }
    return index;
  }

  /** @internal */
  blank(): this {
    return new CompositeKeyMap<K, V>() as this;
  }

  /** @internal */
  shallowCopy(): this {
    this.keyList.share();
    const copy = Object.create(Object.getPrototypeOf(this) as object) as this;
    Object.assign(copy, this, { slots: this.slots.slice() });
    if (this.hollows) copy.hollows = this.hollows.clone();
    return copy;
  }

  /** @internal There is nothing below the slots, which `shallowCopy` has copied. */
  override unshare(): void {
    return;
  }

  /** @internal */
  lookUp(keys: Keys): unknown {
    const { slots } = this;
    const slot = this.table.find(keys, slots.length);
    return slot < 0 ? ABSENT : slots[slot];
  }

  /** @internal */
  override list(
    options: RangeOptions<K[number]> | undefined,
    pick: Picker<unknown>,
  ): Items<unknown> {
    if (isRanged(options)) return super.list(options, pick);
    let { slots } = this;
    let slot = this.firstLive - 1;
    const place = { table: this.table, path: (): unknown[] => place.table.tupleAt(slot) };
    return iterate(() => {
      while (slots !== this.slots) {
        const [kept, next] = moves.get(slots)!;
        slot = kept.findLastIndex((old) => old <= slot);
        slots = next;
        place.table = this.table;
      }
      while (++slot < slots.length) if (slots[slot] !== ABSENT) return pick(place, slots[slot]);
      return ABSENT;
    });
  }

  /** @internal Writes go to the map itself. Asking for `top` would build the index. */
  override beginWrite(keys: Keys): void {
    super.beginWrite(keys, this);
    if (!this.hollows) return;
    // A recipe that changed only one of these has left the other to its result too, and frozen.
    if (Object.isFrozen(this.hollows)) this.hollows = this.hollows.clone();
    if (Object.isFrozen(this.slots)) this.rebuild(this.liveSlots());
  }

  /** @internal Deletes the value in `slot`, whose tuple has `length` keys and has left the index. */
  private free(slot: number, length: number): void {
    const { slots } = this;
    slots[slot] = ABSENT;
    this.live--;
    this.waste += length + 1;
    while (slots[this.firstLive] === ABSENT) this.firstLive++;
  }

  /** @internal Gives back the space of deleted slots, once that pays. */
  private compact(): void {
    const isWorthwhile = this.waste * MAX_COPIES_PER_KEY >= this.table.keyCount;
    if (this.live * 2 < this.slots.length && isWorthwhile) this.rebuild(this.liveSlots());
  }

  /** @internal Has a branch stay at `keys`, even with nothing in it. */
  private keepBranch(keys: Keys): void {
    const { held, below } = this.top.ensure(keys);
    if (keys.length === 0 || held !== ABSENT || below) return;
    this.fillBranch(keys);
    (this.hollows ??= new Node()).set(keys, true);
  }

  /** @internal Call this when something comes to stand at `keys`. A branch on the way is empty no more. */
  private fillBranch(keys: Keys): void {
    const [hollow] = this.hollows?.longestPrefix(keys) ?? [];
    if (hollow) this.hollows!.delete(hollow);
  }

  /** @internal The slot to write `keys` to: its own, or the next one. */
  private claim(keys: Keys): number {
    const { table, slots } = this;
    if (slots.length === table.length) return table.claim(keys, slots);
    if (this.lookUp(keys) !== ABSENT) return table.find(keys, slots.length);
    // Another version has added to the table, so this one needs its own before it can add.
    this.rebuild(this.liveSlots());
    return this.table.claim(keys, this.slots);
  }

  /** @internal */
  private liveSlots(): number[] {
    const kept: number[] = [];
    this.slots.forEach((value, slot) => {
      if (value !== ABSENT) kept.push(slot);
    });
    return kept;
  }

  /** @internal Moves the `kept` slots to a table of this map's own, and lets go of the rest. */
  private rebuild(kept: readonly number[]): void {
    const table = new TupleTable();
    const index = indexes.get(this);
    const slots: unknown[] = [];
    for (const slot of kept) {
      const tuple = this.table.tupleAt(slot);
      table.claim(tuple, slots);
      index?.set(tuple, slots.length);
      slots.push(this.slots[slot]);
    }
    moves.set(this.slots, [kept, slots]);
    this.keyList = new TupleList(table);
    this.slots = slots;
    this.live = slots.length;
    this.firstLive = 0;
    this.waste = 0;
  }

  static {
    brand(this, 'CompositeKeyMap');
    tagAsMap(this.prototype);
  }
}
