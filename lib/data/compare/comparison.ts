import { isTooDeep, Recursion } from '../../engine/recursion.js';
import { Step } from '../../engine/step.js';

/**
 * An equal pair is remembered only if it took this many comparisons, so most data needs no cache.
 */
const WORTH_REMEMBERING = 1024;

/** Two containers at the same path. The state is the value of `work` when they were opened. */
type Pair = Step<unknown, number>;

/**
 * Goes through two trees side by side. A large pair that has proved equal is not compared again, so
 * a subtree that appears in many places is compared once.
 */
export abstract class Comparison extends Recursion<Pair> {
  /** The number of values compared. Subclasses count them. */
  protected work = 0;
  /** What `work` was at the last difference, or 0 if there has been none. */
  protected lastDifference = 0;
  #twins: Map<unknown, Set<unknown>> | undefined;

  /**
   * Compares one level of the containers `a` and `b`, which are at `key` of `parent`, and goes
   * deeper.
   */
  protected abstract compareChildren(
    parent: Step | undefined,
    key: unknown,
    a: unknown,
    b: unknown,
  ): void;

  protected enterPair(parent: Step | undefined, key: unknown, a: unknown, b: unknown): void {
    if (isTooDeep(parent)) {
      this.enter(new Step(parent, key, a, b, 0));
    } else if (!this.#areTwins(a, b)) {
      const workBefore = this.work;
      this.compareChildren(parent, key, a, b);
      this.#remember(a, b, workBefore);
    }
  }

  protected noteDifference(): void {
    this.lastDifference = ++this.work;
  }

  protected open(pair: Pair): void {
    const { parent, key, node, other } = pair;
    pair.state = this.work;
    if (!this.#areTwins(node, other)) this.compareChildren(parent, key, node, other);
  }

  protected override close({ node, other, state }: Pair): void {
    this.#remember(node, other, state);
  }

  #areTwins(a: unknown, b: unknown): boolean | undefined {
    return this.#twins?.get(a)?.has(b);
  }

  #remember(a: unknown, b: unknown, workBefore: number): void {
    if (this.work - workBefore < WORTH_REMEMBERING || this.lastDifference > workBefore) return;
    this.#twins ??= new Map();
    this.#twins.set(a, (this.#twins.get(a) ?? new Set()).add(b));
    this.work = workBefore;
  }
}
