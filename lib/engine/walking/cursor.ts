import type { Listing } from '../listing.js';
import { Step } from '../step.js';
import { now, removalCount } from './cuts.js';

/** A traversal's record of one branch. `S` is the state that the route keeps for it. */
export class Cursor<N, S = unknown> extends Step<N, S> {
  declare readonly parent: Cursor<N, S> | undefined;
  /** The children that are still to come. They are listed on first use. */
  declare listing: Listing<N> | undefined;
  /** When this node was last known to be in the tree. See `cuts.ts` for what time means. */
  declare checked: number;
  /** The `removalCount` when the traversal reached this node. */
  declare readonly removals: number;
  /** In a fold, the results for the children so far. */
  declare results: unknown[] | undefined;

  constructor({ parent, key, node, state, removals }: Place<N, S>) {
    super(parent, key, node, undefined, state);
    this.listing = undefined;
    this.checked = parent ? parent.checked : now();
    this.removals = removals;
    this.results = undefined;
  }
}

/**
 * Where a traversal stands. A traversal has one `Place`, and overwrites it at each step, so a leaf
 * costs no object. To keep a place for later, call `toCursor`.
 */
export class Place<N = unknown, S = unknown> {
  declare parent: Cursor<N, S> | undefined;
  declare key: unknown;
  declare node: N;
  declare state: S;
  /** The `removalCount` when the traversal reached this node. */
  declare removals: number;
  /** The cursor of this node, if it has needed one. */
  declare cursor: Cursor<N, S> | undefined;

  constructor(root: N, state: S) {
    this.parent = undefined;
    this.key = undefined;
    this.node = root;
    this.state = state;
    this.removals = removalCount();
    this.cursor = undefined;
  }

  get depth(): number {
    return this.parent ? this.parent.depth + 1 : 0;
  }

  /** The keys from the root to here, in a new array. */
  path(): unknown[] {
    return pathTo(this.parent, this.key);
  }

  toCursor(): Cursor<N, S> {
    return (this.cursor ??= new Cursor(this));
  }

  /** Goes back to a node that the traversal has been at. */
  returnTo(cursor: Cursor<N, S>): void {
    this.parent = cursor.parent;
    this.key = cursor.key;
    this.node = cursor.node;
    this.state = cursor.state;
    this.cursor = cursor;
  }
}

/** The path of the child at `key` of `parent`. Without a parent, the path of the root. */
export function pathTo(parent: Step | undefined, key: unknown): unknown[] {
  if (!parent) return [];
  const path = new Array<unknown>(parent.depth + 1);
  path[parent.depth] = key;
  for (let step = parent; step.parent; step = step.parent) path[step.depth - 1] = step.key;
  return path;
}
