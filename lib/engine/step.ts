/**
 * A node, linked to its parent so that its path can be built on demand.
 *
 * An operation on two trees keeps the node of the second tree in `other`. Any other data goes in
 * `state`. Prefer that to a subclass: V8 handles steps quickly only while they have few classes.
 */
export class Step<N = unknown, S = unknown> {
  declare readonly parent: Step | undefined;
  declare readonly key: unknown;
  declare readonly depth: number;
  declare node: N;
  declare readonly other: unknown;
  declare state: S;

  constructor(parent: Step | undefined, key: unknown, node: N, other?: unknown, state?: S) {
    this.parent = parent;
    this.key = key;
    this.depth = parent ? parent.depth + 1 : 0;
    this.node = node;
    this.other = other;
    this.state = state as S;
  }

  /** The keys from the root to here, in a new array. */
  path(): unknown[] {
    const path = new Array<unknown>(this.depth);
    for (let step = this as Step; step.parent; step = step.parent) path[step.depth - 1] = step.key;
    return path;
  }
}
