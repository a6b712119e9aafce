import type { Keys } from '../../path/key.js';
import { Step } from '../step.js';
import { now } from './cuts.js';

/** A traversal's position at one node. `S` is the state that the route keeps for it. */
export class Cursor<N, S = unknown> extends Step<N, S> {
  declare readonly parent: Cursor<N, S> | undefined;
  /**
   * The keys of the children, listed on first use. If that is an array, `tried` is the next index.
   */
  declare pending: Keys | Iterator<unknown> | undefined;
  declare tried: number;
  /** When this node was last known to be in the tree. See `cuts.ts` for what time means. */
  declare checked: number;

  constructor(parent: Cursor<N, S> | undefined, key: unknown, node: N, state: S) {
    super(parent, key, node, undefined, state);
    this.pending = undefined;
    this.tried = 0;
    this.checked = parent ? parent.checked : now();
  }
}
