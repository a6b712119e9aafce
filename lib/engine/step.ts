import { NestError } from '../errors.js';
import { showPath } from '../path/format.js';
import { isObject } from '../path/key.js';

/**
 * One frame of an explicit stack: a node, and the way back to the root. Operations on two trees
 * keep the node of the second tree in `other`.
 */
export class Step<N = unknown> {
  declare readonly parent: this | undefined;
  declare readonly key: unknown;
  declare readonly depth: number;
  declare node: N;
  declare readonly other: unknown;
  /** The ancestor at the last depth that was a power of two. A cycle must come back to one. */
  readonly #anchor: Step | undefined;

  constructor(parent: Step<N> | undefined, key: unknown, node: N, other?: unknown) {
    this.parent = parent as this | undefined;
    this.key = key;
    this.depth = parent ? parent.depth + 1 : 0;
    this.node = node;
    this.other = other;
    this.#anchor = parent && parent.depth & (parent.depth - 1) ? parent.#anchor : parent;
  }

  /** The keys from the root to here, in a new array. */
  path(): unknown[] {
    return pathTo(this);
  }

  /** The steps from the root to here. */
  lineage(): this[] {
    const steps = [this];
    for (let step = this.parent; step; step = step.parent) steps.push(step);
    return steps.reverse();
  }

  /**
   * Throws `CYCLE` if the descent is going round, in constant time and within a few turns
   * (Brent's method). A cycle of up to `atOnce` steps is caught on its first turn.
   */
  checkCycle(atOnce = 0): void {
    for (let step = this.parent; step && atOnce-- > 0; step = step.parent) this.#check(step);
    if (this.#anchor) this.#check(this.#anchor);
  }

  #check({ node, other }: Step): void {
    if ((this.node === node && isObject(node)) || (this.other === other && isObject(other)))
      throw cycleError(this);
  }
}

function pathTo(last: Step): unknown[] {
  const path = new Array<unknown>(last.depth);
  for (let step = last; step.parent; step = step.parent) path[step.depth - 1] = step.key;
  return path;
}

/** Names the first step that repeats an ancestor. */
function cycleError(last: Step): NestError {
  const seen = { node: new Set(), other: new Set() };
  const isRepeat = (step: Step, side: 'node' | 'other'): boolean =>
    isObject(step[side]) && seen[side].size === seen[side].add(step[side]).size;
  const path = last
    .lineage()
    .find((step) => isRepeat(step, 'node') || isRepeat(step, 'other'))!
    .path();
  return new NestError('CYCLE', `The value at ${showPath(path)} is its own parent. Remove it.`, {
    path,
  });
}
