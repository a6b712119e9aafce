import { descend, read } from '../engine/descend.js';
import { secureUndefinedKey } from '../engine/objects/immer-quirks.js';
import { ABSENT, NO_KEYS, type Shape } from '../engine/shape.js';
import { copyTree } from '../engine/writing/copy.js';
import { write } from '../engine/writing/create.js';
import { readEntries } from '../engine/writing/entries.js';
import { refusal } from '../engine/writing/refusals.js';
import { brand } from '../errors.js';
import type { Keys, Path } from '../path/key.js';
import { toKeys } from '../path/parse.js';
import type { FittingPath } from '../path/tuple-types.js';
import type { Field, FieldValue } from './building/fields.js';
import { treeOfChildren, type ChildrenOptions } from './building/from-children.js';
import { treeOfRows, type RowOptions } from './building/from-rows.js';
import { fillGroups } from './building/group-by.js';
import { subtotals } from './building/rollup.js';
import { cellShape, type Cell } from './node-shape.js';
import { PathMap } from './path-map.js';

/** A tree in which every node is a tree. A node may hold a value and children at once. */
export class Node<K = unknown, V = unknown> extends PathMap<K, V> {
  /** @internal */
  declare held: Cell['held'];
  /** @internal */
  declare below: Cell['below'];
  /** @internal */
  declare loneKey: Cell['loneKey'];

  /** Makes a tree of one node. It holds `value` if one is passed, even `undefined`. */
  constructor(value?: V) {
    super();
    this.held = arguments.length > 0 ? value : ABSENT;
    this.below = undefined;
    this.loneKey = undefined;
  }

  /** Makes a tree from `[path, value]` pairs. Of two with one path, the later wins. */
  static from<K = unknown, V = unknown>(entries: Iterable<readonly [Path<K>, V]>): Node<K, V> {
    const root = new Node<K, V>();
    readEntries(entries, (keys, value) => root.store(keys, value));
    return root;
  }

  /** As `Map.groupBy`, with a path for a key. */
  static groupBy<T, K = string>(
    items: Iterable<T>,
    pathOf: (item: T, index: number) => Path<K>,
  ): Node<K, T[]> {
    const root = new Node<K, T[]>();
    fillGroups(root, items, pathOf);
    return root;
  }

  /**
   * Makes a tree from rows that name their parents, in any order. Each node holds its row.
   * @typeParam I - The field or function that gives the id of a row.
   * @typeParam K - The one that gives its key.
   * @throws `PATH_EXISTS` for a repeated id or sibling key; `CYCLE`; `INVALID_VALUE` for an orphan.
   */
  static fromRows<R, const I extends Field<R>, const K extends Field<R> = I>(
    rows: Iterable<R>,
    options: RowOptions<R, I, K>,
  ): Node<FieldValue<R, K>, R> {
    return treeOfRows(nodeShape, rows, options) as Node<FieldValue<R, K>, R>;
  }

  /**
   * Makes a tree from one item or an array of them, which hold their children. Each node holds its item.
   * @typeParam K - The field or function that gives the key of an item.
   * @throws `PATH_EXISTS` for a repeated sibling key; `CYCLE`.
   */
  static fromChildren<T, const K extends Field<T>>(
    items: readonly T[] | T,
    options: ChildrenOptions<T, K>,
  ): Node<FieldValue<T, K>, T> {
    return treeOfChildren(nodeShape, items, options) as Node<FieldValue<T, K>, T>;
  }

  /** The value of this node, or `undefined`. Assigning to it is `set([], value)`. */
  get value(): V | undefined {
    return this.get('');
  }

  set value(value: V) {
    this.set('', value);
  }

  /** Whether this node holds a value. */
  get hasValue(): boolean {
    return this.has('');
  }

  /** The children by key, in insertion order. Read it again after adding or removing one. */
  get children(): ReadonlyMap<K, Node<K, V>> {
    const { below, loneKey } = this;
    if (!(below instanceof Map)) return new Map(below && [[loneKey as K, below as Node<K, V>]]);
    secureUndefinedKey(below);
    return below as Map<K, Node<K, V>>;
  }

  /**
   * Stores `value` at `path` and returns the node there.
   * @throws `PATH_EXISTS` if that node has a value.
   */
  add(path: Path<K>, value: V): Node<K, V> {
    if (this.has(path)) {
      throw refusal('PATH_EXISTS', toKeys(path), 'it has a value. Use set to replace it');
    }
    return this.set(path, value).getNode(path)!;
  }

  /**
   * The live subtree at `path`, or `undefined`. Writes to it show in this tree, and throw if another
   * version shares the subtree. To get one that can always be written to, use `ensure`.
   */
  getNode(path: Path<K>): Node<K, V> | undefined {
    const node = descend(nodeShape, this, toKeys(path));
    return node === ABSENT ? undefined : (node as Node<K, V>);
  }

  /** Stores `value` at `path`, creating the branches on the way. */
  set<S extends string>(path: FittingPath<K[], S>, value: V): this {
    const keys = toKeys(path);
    this.beginWrite(keys);
    write(nodeShape, this, keys, value);
    return this;
  }

  /** The live subtree at `path`, created empty if there is none. No other version shares its root. */
  ensure(path: Path<K>): Node<K, V> {
    return this.ensureNode(path) as Node<K, V>;
  }

  /** A new, writable tree with the same branches. Values are not copied. */
  clone(): this {
    return copyTree(nodeShape, this, ({ held }) => new Node(held)) as this;
  }

  /** A new `Node` in which each branch holds `add` reduced over the values at or below it. */
  rollup(add: (a: V, b: V) => V): Node<K, V> {
    return subtotals(nodeShape, this.shape, this.top, add) as Node<K, V>;
  }

  /** A new tree with `fn(value, path)` at each path. */
  override mapValues<U>(fn: (value: V, path: K[]) => U): Node<K, U> {
    return super.mapValues(fn) as Node<K, U>;
  }

  /** @internal */
  get shape(): Shape<unknown> {
    return nodeShape;
  }

  /** @internal */
  get top(): unknown {
    return this;
  }

  /** @internal */
  lookUp(keys: Keys): unknown {
    return read(nodeShape, this, keys);
  }

  /** @internal */
  blank(): this {
    return new Node() as this;
  }

  /** @internal */
  shallowCopy(): this {
    return nodeShape.copy(this, NO_KEYS) as this;
  }

  /** @internal If only the value of this node has changed, the two have the same `Map` of children. */
  override separateFrom(original: this): void {
    super.separateFrom(original);
    if (this.below === original.below) this.below = nodeShape.copy(this, NO_KEYS).below;
  }

  static {
    brand(this, 'Node');
  }
}

/** @internal */
export const nodeShape = cellShape(() => new Node());
