/**
 * A node, and the way back to the root. Operations on two trees keep the node of the second tree
 * in `other`.
 */
export class Step<N = unknown> {
  declare readonly parent: Step | undefined;
  declare readonly key: unknown;
  declare readonly depth: number;
  declare node: N;
  declare readonly other: unknown;

  constructor(parent: Step | undefined, key: unknown, node: N, other?: unknown) {
    this.parent = parent;
    this.key = key;
    this.depth = parent ? parent.depth + 1 : 0;
    this.node = node;
    this.other = other;
  }

  /** The keys from the root to here, in a new array. */
  path(): unknown[] {
    return pathTo(this);
  }
}

function pathTo(last: Step): unknown[] {
  const path = new Array<unknown>(last.depth);
  for (let step = last; step.parent; step = step.parent) path[step.depth - 1] = step.key;
  return path;
}
