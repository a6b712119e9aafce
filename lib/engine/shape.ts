import type { Keys } from '../path/key.js';
import type { KeyOrder } from '../path/order.js';

/** Stands for "nothing here", which `undefined` cannot: that is a value like any other. */
export const ABSENT: unique symbol = Symbol.for('nestmap.absent');
export type Absent = typeof ABSENT;

/** For hot loops. `=== ABSENT` on a value of any type is a call, which this mostly spares V8. */
export function isAbsent(value: unknown): value is Absent {
  return typeof value === 'symbol' && value === ABSENT;
}

/** The keys of a node that has no children. */
export const NO_KEYS: Keys = [];

/** All that a descent needs. `N` is the type of a node. */
export interface Lookup<N> {
  child(this: void, node: N, key: unknown): N | Absent;
  /** What `path` leads to from `node`, which has no child for the key at `depth`. */
  beyond?(node: N, path: Keys, depth: number): N | Absent;
}

/** The one-level reads of a structure. */
export interface ReadShape<N> extends Lookup<N> {
  /** Whether `child` gives the same node each time it is asked. A getter need not. */
  readonly isStable?: boolean;
  /** The keys of the children, in order. They may include keys that have gone since. */
  keys(node: N): Iterable<unknown>;
  /** The keys of the children in the order of `compareKeys`, if the node keeps them so. */
  sortedKeys?(node: N): KeyOrder | undefined;
  /** The value that `node` holds, or `ABSENT`. */
  value(node: N): unknown;
  /** `key` as `keys` would spell it, if a child answers to several: `0` and `'0'` in an array. */
  spell?(node: N, key: unknown): unknown;
}

/**
 * The one-level writes of a structure. Each one changes nothing if it throws, and takes the whole
 * `path` only to name it in the error.
 */
export interface WriteShape<N> extends Lookup<N> {
  /** A new, empty branch that will stand somewhere below `host` and take `key`. */
  branch(host: N, key: unknown): N;
  /** The node to stand in place of `node` and hold `value`: `node` itself if it can. */
  withValue(node: N | Absent, value: unknown, path: Keys): N;
  attach(node: N, key: unknown, child: N, path: Keys): void;
  /** Needed where a node may be frozen or shared. */
  copy?(node: N, path: Keys): N;
  /** Whether `node` is a stored value itself, as in nested `Map`s, and not a holder of one. */
  isValue?(node: N): boolean;
  /** Whether `node` is a placeholder that a new branch may replace. */
  isVacant?(node: N): boolean;
}

/** The one-level operations of a structure, from which the engine makes those on paths. */
export interface Shape<N> extends ReadShape<N>, WriteShape<N> {
  /** Whether `node` has more children than `count`, which is 0 or 1. */
  hasMoreThan(node: N, count: number): boolean;
  /** Throws if `detach` would fail. */
  requireDetachable?(node: N, key: unknown, path: Keys): void;
  detach(node: N, key: unknown, path: Keys): void;
  /** A new node with the same value and the same children. */
  copy(node: N, path: Keys): N;
}

/** The shape of a tree: siblings have an order that the user can change, and versions share subtrees. */
export interface OrderedShape<N> extends Shape<N> {
  /** Calls `visit` for each child, in order. Unlike `keys` and `child`, it looks nothing up. */
  eachChild(node: N, visit: (child: N, key: unknown) => void): void;
  /** Gives the child at `key` the key `newKey`, and the place `index` or else the one it has. */
  rearrange(node: N, key: unknown, newKey: unknown, index?: number): void;
}

/** The children of `node`, in a new array. */
export function childrenIn<N>(shape: ReadShape<N>, node: N): unknown[] {
  return Array.from(shape.keys(node), (key) => shape.child(node, key));
}
