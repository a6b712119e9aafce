import { Recursion } from '../engine/recursion.js';
import { Step } from '../engine/step.js';

/** A pair is remembered if it took this many comparisons, so most data needs no memory at all. */
const WORTH_REMEMBERING = 1024;

/** Two containers that stand in the same place. */
export class Pair extends Step {
  /** The counts of a comparison as it opened this pair. */
  workBefore = 0;
  differencesBefore = 0;
}

/**
 * Goes through two trees side by side. A large pair that has proved the same is not compared again,
 * so data that holds one subtree in many places takes time by its size in memory.
 */
export abstract class Comparison extends Recursion<Pair> {
  /** The number of values compared, and of differences among them. Subclasses count both. */
  protected work = 0;
  protected differences = 0;
  #twins: Map<unknown, Set<unknown>> | undefined;

  /** Compares the two sides of `pair` on their own level, and enters the pairs below. */
  protected abstract compareChildren(pair: Pair): void;

  protected open(pair: Pair): void {
    pair.workBefore = this.work;
    pair.differencesBefore = this.differences;
    if (!this.#twins?.get(pair.node)?.has(pair.other)) this.compareChildren(pair);
  }

  protected override close({ node, other, workBefore, differencesBefore }: Pair): void {
    if (this.work - workBefore < WORTH_REMEMBERING || this.differences > differencesBefore) return;
    this.#twins ??= new Map();
    this.#twins.set(node, (this.#twins.get(node) ?? new Set()).add(other));
    this.work = workBefore;
  }
}
