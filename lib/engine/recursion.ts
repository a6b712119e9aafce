import { checkWhenDoubled } from './cycles.js';
import type { Step } from './step.js';

/**
 * The depth up to which plain recursion is used. Few documents are deeper, and any stack has room.
 */
export const MAX_RECURSION = 64;

/** Whether a child of `parent` is too deep for plain recursion, and has to go through `enter`. */
export function isTooDeep(parent: Step | undefined): boolean {
  return parent !== undefined && parent.depth >= MAX_RECURSION - 1;
}

/**
 * Visits one tree, or two side by side, by plain recursion, which is quick. Past `MAX_RECURSION` it
 * switches to an explicit stack, so depth is no limit. Cycles are checked only there, since every
 * cycle gets that deep.
 *
 * For speed, subclasses call their own methods directly until a child `isTooDeep`. They make the
 * `Step` of a container only when a child needs it as a parent.
 */
export abstract class Recursion<S extends Step> {
  /** The explicit stack. It exists only while the work is past `MAX_RECURSION`. */
  #waiting: S[] | undefined;

  /** Does the work on one level, and calls `enter` for each child that needs more. */
  protected abstract open(step: S): void;

  /** Called when everything below `step` is done. */
  protected close?(step: S): void;

  /** Opens `step`: at once, or from the stack before the outermost call returns. */
  protected enter(step: S): void {
    if (step.depth < MAX_RECURSION) {
      this.open(step);
      this.close?.(step);
    } else if (this.#waiting) {
      this.#waiting.push(step);
    } else {
      this.#runOnStack(step);
    }
  }

  #runOnStack(first: S): void {
    const waiting = (this.#waiting = [first]);
    const opened: S[] = [];
    let nextCheck = 2 * first.depth;
    for (let step; (step = waiting.at(-1));) {
      if (step === opened.at(-1)) {
        waiting.pop();
        opened.pop();
        this.close?.(step);
      } else {
        nextCheck = checkWhenDoubled(step, nextCheck);
        opened.push(step);
        this.open(step);
      }
    }
    this.#waiting = undefined;
  }
}
