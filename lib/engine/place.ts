import { now } from './cuts.js';
import { Step } from './step.js';

/** A node as a traversal reached it. `S` is what the route remembers about it. */
export class Place<N, S = unknown> extends Step<N> {
  declare readonly parent: Place<N, S> | undefined;
  declare readonly state: S;
  /** The keys still to try, once the first has been asked for. */
  declare pending: Iterator<unknown> | undefined;
  /** The time, in cuts, at which this place was last known to hang from the root. */
  declare checked: number;

  constructor(parent: Place<N, S> | undefined, key: unknown, node: N, state: S) {
    super(parent, key, node);
    this.state = state;
    this.pending = undefined;
    this.checked = parent ? parent.checked : now();
  }
}
