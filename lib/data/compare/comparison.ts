import { Recursion } from '../../engine/recursion.js';
import { Step } from '../../engine/step.js';

/** A pair is remembered if it took this many comparisons, so most data needs no memory at all. */
const WORTH_REMEMBERING = 1024;

/** Two containers that stand in the same place. The state is the work done before they were opened. */
export type Pair = Step<unknown, number>;

/**
 * Goes through two trees side by side. A large pair that has proved the same is not compared again,
 * so data that holds one subtree in many places takes time by its size in memory.
 */
export abstract class Comparison extends Recursion<Pair> {
  /** The number of values compared. Subclasses count them. */
  protected work = 0;
  /** What `work` was at the last difference, or 0 if there has been none. */
  protected lastDifference = 0;
  #twins: Map<unknown, Set<unknown>> | undefined;

  /** Compares the two sides of `pair` on their own level, and enters the pairs below. */
  protected abstract compareChildren(pair: Pair): void;

  protected enterPair(parent: Step | undefined, key: unknown, a: unknown, b: unknown): void {
    this.enter(new Step(parent, key, a, b, 0));
  }

  protected noteDifference(): void {
    this.lastDifference = ++this.work;
  }

  protected open(pair: Pair): void {
    pair.state = this.work;
    if (!this.#twins?.get(pair.node)?.has(pair.other)) this.compareChildren(pair);
  }

  protected override close({ node, other, state: workBefore }: Pair): void {
    if (this.work - workBefore < WORTH_REMEMBERING || this.lastDifference > workBefore) return;
    this.#twins ??= new Map();
    this.#twins.set(node, (this.#twins.get(node) ?? new Set()).add(other));
    this.work = workBefore;
  }
}
