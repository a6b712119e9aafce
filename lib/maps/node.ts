import { copyTree } from '../engine/copy.js';
import { descend, read } from '../engine/descend.js';
import { readEntries } from '../engine/entries.js';
import { secureUndefinedKey } from '../engine/immer-quirks.js';
import { refusal } from '../engine/refusals.js';
import { ABSENT, NO_KEYS, type Shape } from '../engine/shape.js';
import { brand } from '../errors.js';
import type { Keys, Path } from '../path/key.js';
import { toKeys } from '../path/parse.js';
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

  /** The live subtree at `path`, or `undefined`. Writes to it show in this tree. */
  getNode(path: Path<K>): Node<K, V> | undefined {
    const node = descend(nodeShape, this, toKeys(path));
    return node === ABSENT ? undefined : (node as Node<K, V>);
  }

  /** The live subtree at `path`, created empty if there is none. */
  ensure(path: Path<K>): Node<K, V> {
    return this.ensureNode(path) as Node<K, V>;
  }

  /** A new, writable tree with the same branches. Values are not copied. */
  clone(): this {
    return copyTree(nodeShape, this, ({ held }) => new Node(held)) as this;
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

  static {
    brand(this, 'Node');
  }
}

const nodeShape = cellShape(() => new Node());
