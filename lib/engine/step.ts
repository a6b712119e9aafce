import { NestError } from '../errors.js';
import { showPath } from '../path/format.js';
import { isObject } from '../path/key.js';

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
  /** The ancestor at the last depth that was a power of two. A cycle must come back to one. */
  declare private readonly anchor: Step | undefined;

  constructor(parent: Step | undefined, key: unknown, node: N, other?: unknown) {
    this.parent = parent;
    this.key = key;
    this.depth = parent ? parent.depth + 1 : 0;
    this.node = node;
    this.other = other;
    this.anchor = !parent || isPowerOfTwo(parent.depth) ? parent : parent.anchor;
  }

  /** The keys from the root to here, in a new array. */
  path(): unknown[] {
    return pathTo(this);
  }

  /**
   * Throws `CYCLE` if the descent is going round, in constant time and within a few turns
   * (Brent's method). A cycle of up to `atOnce` steps is caught on its first turn.
   */
  checkCycle(atOnce = 0): void {
    for (let step = this.parent; step && this.depth - step.depth <= atOnce; step = step.parent) {
      if (repeats(this, step)) throw cycleError(this);
    }
    if (this.anchor && repeats(this, this.anchor)) throw cycleError(this);
  }
}

/** Zero counts as one, so that the root is the first anchor. */
function isPowerOfTwo(depth: number): boolean {
  return (depth & (depth - 1)) === 0;
}

function repeats({ node, other }: Step, ancestor: Step): boolean {
  return (
    (node === ancestor.node && isObject(node)) || (other === ancestor.other && isObject(other))
  );
}

function pathTo(last: Step): unknown[] {
  const path = new Array<unknown>(last.depth);
  for (let step = last; step.parent; step = step.parent) path[step.depth - 1] = step.key;
  return path;
}

/** The first step on the way to `last` that repeats an ancestor. */
function firstRepeat(last: Step): Step {
  const lineage: Step[] = [];
  for (let step: Step | undefined = last; step; step = step.parent) lineage.push(step);
  const [nodes, others] = [new Set(), new Set()];
  for (const step of lineage.reverse()) {
    if (nodes.has(step.node) || others.has(step.other)) return step;
    if (isObject(step.node)) nodes.add(step.node);
    if (isObject(step.other)) others.add(step.other);
  }
  return last;
}

function cycleError(last: Step): NestError {
  const path = firstRepeat(last).path();
  const advice = 'Remove that reference, or store an id in its place';
  const message = `The value at ${showPath(path)} is one of its own parents. ${advice}.`;
  return new NestError('CYCLE', message, { path });
}
