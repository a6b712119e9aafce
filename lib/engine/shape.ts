import type { Keys } from '../path/key.js';
import type { Listing } from './listing.js';

/** Stands for "nothing here", which `undefined` cannot: that is a value like any other. */
export const ABSENT: unique symbol = Symbol.for('nestmap.absent');
export type Absent = typeof ABSENT;

/** `value === ABSENT` for hot loops. With the `typeof` test first, V8 needs no call to compare. */
export function isAbsent(value: unknown): value is Absent {
  return typeof value === 'symbol' && value === ABSENT;
}

/** The keys of a node that has no children. */
export const NO_KEYS: Keys = [];

/** The operations that a descent needs. `N` is the type of a node. */
export interface Lookup<N> {
  child(this: void, node: N, key: unknown): N | Absent;
  /**
   * Called when `node` has no child for `path[depth]`. It may resolve the rest of the path another
   * way.
   */
  beyond?(node: N, path: Keys, depth: number): N | Absent;
}

/** The keys from `lowest` to `highest`, both included. `ABSENT` leaves that end open. */
export interface KeySpan {
  readonly lowest: unknown;
  readonly highest: unknown;
  readonly isReversed: boolean;
}

/** The one-level reads of a structure. */
export interface ReadShape<N> extends Lookup<N> {
  /** Whether `child` returns the same node each time. Plain data does not, because of getters. */
  readonly isStable?: boolean;
  /** The keys of the children, in order. The list may hold keys that have been deleted since. */
  keys(node: N): Iterable<unknown>;
  /**
   * The children beside their keys, which saves a loop the lookups. Only for a structure whose
   * nodes cannot be removed without our knowing. A user's own `Map`s can.
   */
  children?(node: N): Listing<N>;
  /** The children in `span`, in the order of `compareKeys`, if the node keeps them sorted. */
  sortedChildren?(node: N, span: KeySpan): Listing<N> | undefined;
  /** A quick test that `node` has no children. It may miss some such nodes. */
  isLeaf?(this: void, node: N): boolean;
  /** The value that `node` holds, or `ABSENT`. */
  value(this: void, node: N): unknown;
  /** `key` in the form that `keys` lists. An array lists `0`, but also answers to `'0'`. */
  normalizeKey?(node: N, key: unknown): unknown;
}

/**
 * The one-level writes of a structure. A write that throws has changed nothing. Each takes the
 * whole `path` only for its error message.
 */
export interface WriteShape<N> extends Lookup<N> {
  /** A new, empty branch that will be attached below `host`. Its first child will have `key`. */
  branch(host: N, key: unknown): N;
  /**
   * A node that holds `value` and takes the place of `node`. It is `node` itself where that can be
   * changed.
   */
  withValue(this: void, node: N | Absent, value: unknown, path: Keys): N;
  attach(this: void, node: N, key: unknown, child: N, path: Keys): void;
  /** A shallow copy. Only a shape whose nodes may be frozen or shared needs this. */
  copy?(node: N, path: Keys): N;
  /** Whether `node` is itself the stored value, as a leaf of nested `Map`s is. */
  isValue?(this: void, node: N): boolean;
  /** Whether a new branch may replace `node`, as it may replace `null` in plain data. */
  isVacant?(node: N): boolean;
}

/** What it takes to delete and to prune. A structure that cannot list its keys has only this. */
export interface PruneShape<N> extends WriteShape<N>, Pick<ReadShape<N>, 'isStable' | 'value'> {
  /** Whether `node` has more children than `count`, which is 0 or 1. */
  hasMoreThan(node: N, count: number): boolean;
  /** Throws if `detach` would fail. */
  requireDetachable?(node: N, key: unknown, path: Keys): void;
  detach(node: N, key: unknown, path: Keys): void;
}

/** All one-level operations of a structure. The engine builds the operations on paths from them. */
export interface Shape<N> extends ReadShape<N>, PruneShape<N> {
  /** A new node with the same value and the same children. */
  copy(node: N, path: Keys): N;
}

/**
 * The shape of a tree: siblings have an order that the user can change, and versions share
 * subtrees.
 */
export interface OrderedShape<N> extends Shape<N> {
  /** The number of children of `node`. */
  size(this: void, node: N): number;
  /** Calls `visit` for each child, in order. Unlike `keys` and `child`, it looks nothing up. */
  eachChild(node: N, visit: (child: N, key: unknown) => void): void;
  /** Gives the child at `key` the key `newKey`, and the place `index` or else the one it has. */
  rearrange(node: N, key: unknown, newKey: unknown, index?: number): void;
  /** Gives `node` its own `children`, two or more, in another order. It may keep that `Map`. */
  replaceChildren(node: N, children: Map<unknown, N>): void;
}

/** The children of `node`, in a new array. */
export function childrenIn<N>(shape: ReadShape<N>, node: N): unknown[] {
  return Array.from(shape.keys(node), (key) => shape.child(node, key));
}
