import type { Keys } from '../../path/key.js';
import { Step } from '../step.js';
import { now } from './cuts.js';

/** A node as a traversal reached it. `S` is what the route remembers about it. */
export class Place<N, S = unknown> extends Step<N, S> {
  declare readonly parent: Place<N, S> | undefined;
  /** The keys to try, once the first has been asked for, and how many of a list have been. */
  declare pending: Keys | Iterator<unknown> | undefined;
  declare tried: number;
  /** The time, in cuts, at which this place was last known to hang from the root. */
  declare checked: number;

  constructor(parent: Place<N, S> | undefined, key: unknown, node: N, state: S) {
    super(parent, key, node, undefined, state);
    this.pending = undefined;
    this.tried = 0;
    this.checked = parent ? parent.checked : now();
  }
}
