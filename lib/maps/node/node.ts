import { descend, read } from '../../engine/descend.js';
import { secureUndefinedKey } from '../../engine/objects/drafts.js';
import type { Structure } from '../../engine/objects/structure.js';
import { ABSENT, NO_KEYS, type Shape } from '../../engine/shape.js';
import { copyTree } from '../../engine/versions/copy.js';
import { write } from '../../engine/writing/create.js';
import { readEntries } from '../../engine/writing/entries.js';
import { refusal } from '../../engine/writing/refusals.js';
import { brand } from '../../errors.js';
import type { Keys, Path } from '../../path/key.js';
import { toKeys } from '../../path/parse.js';
import type { FittingPath } from '../../path/tuple-types.js';
import { countCells } from './count.js';
import type { Field, FieldValue } from './fields.js';
import { treeOfChildren, type ChildrenOptions } from './from-children.js';
import { treeOfRows, type RowOptions } from './from-rows.js';
import { fillGroups } from '../common/group-by.js';
import type { SameValue } from '../common/compare.js';
import { sameCells } from './same-cells.js';
import { subtotals } from './rollup.js';
import { cellShape, type Cell } from './node-shape.js';
import { findPath, noteArrival } from './path-of.js';
import { indexAmong } from '../common/move-target.js';
import { PathMap, type MoveOptions } from '../common/path-map.js';

/**
 * A tree with keys of type `K` and values of type `V`. A node may have a value and children at
 * once.
 *
 * Every node is itself a tree, and has every method of {@link PathMap}. `TreeNode` is a second name
 * for this class, for code that also uses the `Node` of the DOM.
 *
 * @example
 * ```ts
 * const menu = new Node<string, string>().set('file', 'File').set('file.open', 'Open…');
 * menu.get('file'); // => 'File'
 * menu.childKeys('file'); // => ['open']
 * ```
 */
export class Node<K = unknown, V = unknown> extends PathMap<K, V> {
  /** @internal */
  declare held: Cell['held'];
  /** @internal */
  declare below: Cell['below'];
  /** @internal */
  declare loneKey: Cell['loneKey'];

  /**
   * Creates an empty tree. If you pass a value, even `undefined`, the root holds it.
   *
   * @example
   * ```ts
   * new Node('top').get([]); // => 'top'
   * ```
   */
  constructor(value?: V) {
    super();
    this.held = arguments.length > 0 ? value : ABSENT;
    this.below = undefined;
    this.loneKey = undefined;
  }

  /**
   * Creates a tree from `[path, value]` pairs. If a path repeats, the later value wins.
   *
   * @example
   * ```ts
   * Node.from([['a.b', 1]]).get('a.b'); // => 1
   * ```
   */
  static from<K = unknown, V = unknown>(entries: Iterable<readonly [Path<K>, V]>): Node<K, V> {
    const root = new Node<K, V>();
    readEntries(entries, (keys, value) => root.store(keys, value));
    return root;
  }

  /**
   * Groups items by a path, as `Map.groupBy` does by a single key. Each value is an array of items.
   *
   * Return an array from `pathOf`. A string would be split at its dots.
   *
   * @example
   * ```ts
   * const words = Node.groupBy(['ant', 'ape', 'bee'], (word) => [word.length, word[0]]);
   * words.get([3, 'a']); // => ['ant', 'ape']
   * ```
   */
  static groupBy<T, K = string>(
    items: Iterable<T>,
    pathOf: (item: T, index: number) => Path<K>,
  ): Node<K, T[]> {
    const root = new Node<K, T[]>();
    fillGroups(root, items, pathOf);
    return root;
  }

  /**
   * Creates a tree from rows that name their parent, as a database table does. The rows may be in
   * any order.
   *
   * Each node holds its row, which is not copied. Siblings keep the order of their rows.
   *
   * @typeParam I - The field or function that gives the id of a row.
   * @typeParam K - The one that gives its key.
   * @throws `PATH_EXISTS` for a repeated id or sibling key; `CYCLE` for a row that is its own
   * ancestor; `INVALID_VALUE` for a row whose parent is missing.
   *
   * @example
   * ```ts
   * const rows = [
   *   { id: 2, parentId: 1, name: 'Saws' },
   *   { id: 1, parentId: null, name: 'Tools' },
   * ];
   * Node.fromRows(rows, { id: 'id', parent: 'parentId' }).get([1, 2])?.name; // => 'Saws'
   * ```
   */
  static fromRows<R, const I extends Field<R>, const K extends Field<R> = I>(
    rows: Iterable<R>,
    options: RowOptions<R, I, K>,
  ): Node<FieldValue<R, K>, R> {
    return treeOfRows(nodeShape, rows, options) as Node<FieldValue<R, K>, R>;
  }

  /**
   * Creates a tree from objects that hold their children. Pass one top-level object, or an array of
   * them.
   *
   * Each node holds its object, which is not copied. `fold` is the way back.
   *
   * @typeParam K - The field or function that gives the key of an item.
   * @throws `PATH_EXISTS` for a repeated sibling key; `CYCLE`.
   *
   * @example
   * ```ts
   * type Item = { name: string; items?: Item[] };
   * const src: Item = { name: 'src', items: [{ name: 'main' }] };
   * Node.fromChildren(src, { key: 'name', children: 'items' }).has('src.main'); // => true
   * ```
   */
  static fromChildren<T, const K extends Field<T>>(
    items: readonly T[] | T,
    options: ChildrenOptions<T, K>,
  ): Node<FieldValue<T, K>, T> {
    return treeOfChildren(nodeShape, items, options) as Node<FieldValue<T, K>, T>;
  }

  /**
   * The value of this node, or `undefined`. You can assign to it.
   *
   * @example
   * ```ts
   * const tree = new Node<string, number>();
   * tree.ensure('a').value = 1;
   * tree.get('a'); // => 1
   * ```
   */
  get value(): V | undefined {
    return this.get('');
  }

  set value(value: V) {
    this.set('', value);
  }

  /**
   * Whether this node holds a value. A stored `undefined` counts as one.
   *
   * @example
   * ```ts
   * new Node().hasValue; // => false
   * new Node(undefined).hasValue; // => true
   * ```
   */
  get hasValue(): boolean {
    return this.has('');
  }

  /**
   * The child nodes by key, in order. Read it again after you add, remove, rename or move a child.
   *
   * @example
   * ```ts
   * new Node().set('a', 1).children.get('a')?.value; // => 1
   * ```
   */
  get children(): ReadonlyMap<K, Node<K, V>> {
    const { below, loneKey } = this;
    if (!(below instanceof Map)) return new Map(below && [[loneKey as K, below as Node<K, V>]]);
    secureUndefinedKey(below);
    return below as Map<K, Node<K, V>>;
  }

  /**
   * With `{ index }`, the node also gets that position among its siblings.
   *
   * @example
   * ```ts
   * const tree = new Node<string, number>().set('a', 1).set('c', 3);
   * tree.add('b', 2, { index: 1 });
   * tree.childKeys(); // => ['a', 'b', 'c']
   * ```
   */
  add(path: Path<K>, value: V, options: MoveOptions | undefined): Node<K, V>;
  /**
   * Stores a value at a path that has none yet, and returns the node there.
   *
   * @throws `PATH_EXISTS` if the path has a value.
   *
   * @example
   * ```ts
   * const tree = new Node<string, number>();
   * tree.add('a', 1).add('b', 2);
   * tree.get('a.b'); // => 2
   * tree.add('a', 3); // throws PATH_EXISTS
   * ```
   */
  add(path: Path<K>, value: V): Node<K, V>;
  add(path: Path<K>, value: V, ...rest: unknown[]): Node<K, V> {
    const [keys, index] = [toKeys(path) as K[], indexAmong([path, value, ...rest])];
    if (this.has(keys)) throw refusal('PATH_EXISTS', keys, 'it has a value. Use set to replace it');
    this.set(keys, value);
    if (index === undefined) noteArrival(this, keys);
    else this.moveNode(keys, keys, index);
    return this.getNode(keys)!;
  }

  /**
   * Returns the path of the node whose own key is `key`, or `undefined`. Use it to find a row by its
   * id in a tree from `fromRows`. If several nodes have the key, it gives one of them.
   *
   * The first few calls search the tree. Later ones take time by the depth, also in new versions.
   *
   * @example
   * ```ts
   * const rows = [{ id: 1, parentId: null }, { id: 7, parentId: 1 }];
   * const tree = Node.fromRows(rows, { id: 'id', parent: 'parentId' });
   * tree.pathOf(7); // => [1, 7]
   * tree.pathOf(8); // => undefined
   * ```
   */
  pathOf(key: K): K[] | undefined {
    return findPath(nodeShape, this, key) as K[] | undefined;
  }

  /**
   * Returns the subtree at a path, or `undefined`. It is not a copy: writes to it show in this
   * tree.
   *
   * A write to it throws if another version shares it. `ensure` always gives a writable subtree.
   *
   * @example
   * ```ts
   * new Node().set('a.b', 1).getNode('a')?.get('b'); // => 1
   * ```
   */
  getNode(path: Path<K>): Node<K, V> | undefined {
    const node = descend(nodeShape, this, toKeys(path));
    return node === ABSENT ? undefined : (node as Node<K, V>);
  }

  /**
   * Stores a value, creates the branches on the way, and returns the tree.
   *
   * @example
   * ```ts
   * new Node().set('a.b', 1).get(['a', 'b']); // => 1
   * ```
   */
  set<S extends string>(path: FittingPath<K[], S>, value: V): this {
    const keys = toKeys(path);
    this.beginWrite(keys);
    write(nodeShape, this, keys, value);
    return this;
  }

  /**
   * Returns the subtree at a path for writing, and creates it as an empty branch if there is none.
   *
   * @example
   * ```ts
   * const folders = new Node();
   * folders.ensure('src.lib');
   * folders.childKeys('src'); // => ['lib']
   * ```
   */
  ensure(path: Path<K>): Node<K, V> {
    return this.ensureNode(path) as Node<K, V>;
  }

  /**
   * Returns a writable copy of the tree. The values are not copied.
   *
   * @example
   * ```ts
   * const tree = new Node().set('a', 1);
   * tree.clone().set('a', 2);
   * tree.get('a'); // => 1
   * ```
   */
  clone(): this {
    return copyTree(nodeShape, this, ({ held }) => new Node(held)) as this;
  }

  /**
   * Returns a new tree in which each node holds the total of its own value and those below it.
   *
   * @example
   * ```ts
   * const sales = new Node<string, number>().set('eu.paris', 1).set('eu.rome', 2);
   * sales.rollup((a, b) => a + b).get('eu'); // => 3
   * ```
   */
  rollup(add: (a: V, b: V) => V): Node<K, V> {
    return subtotals(nodeShape, this.shape, this.top, add) as Node<K, V>;
  }

  /**
   * Returns a new tree with the same entries, and `fn(value, path)` for each value.
   *
   * @example
   * ```ts
   * new Node<string, number>().set('a', 5).mapValues(String).get('a'); // => '5'
   * ```
   */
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
  override countBelow(prefix: Keys): number {
    return countCells(nodeShape, this, prefix);
  }

  /** @internal */
  override hasEntriesOf(other: Structure, same: SameValue): boolean {
    if (other.constructor !== this.constructor) return super.hasEntriesOf(other, same);
    return sameCells(nodeShape, this, other as this, same);
  }

  /** @internal */
  override moveNode(from: Keys, to: Keys, index: number | undefined): void {
    super.moveNode(from, to, index);
    noteArrival(this, to);
  }

  /** @internal */
  blank(): this {
    return new Node() as this;
  }

  /** @internal */
  shallowCopy(): this {
    return nodeShape.copy(this, NO_KEYS) as this;
  }

  static {
    brand(this, 'Node');
  }
}

/** @internal */
export const nodeShape = cellShape(() => new Node());
