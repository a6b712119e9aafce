import { checkWhenDoubled } from './cycles.js';
import type { Step } from './step.js';

/** Few documents are this deep, and any call stack has room for it. */
export const MAX_RECURSION = 64;

/** Whether a child of `parent` is past the fixed depth, and has to go through `enter`. */
export function isTooDeep(parent: Step | undefined): boolean {
  return parent !== undefined && parent.depth >= MAX_RECURSION - 1;
}

/**
 * Goes through one tree, or two at once, by plain recursion, which is quick. Past a fixed depth it
 * hands over to a stack of its own, so depth is no limit. Every cycle leads there, so only there
 * does it look for one.
 *
 * The subclasses for whole documents call their own methods directly until a child `isTooDeep`. They
 * make a container's `Step` only once a child needs it as its parent, and most containers have none.
 */
export abstract class Recursion<S extends Step> {
  /** The steps still to open, while the work is past the fixed depth. */
  #waiting: S[] | undefined;

  /** Does the work on one level, and calls `enter` for each child that needs more. */
  protected abstract open(step: S): void;

  /** Called once all that is below `step` is done. */
  protected close?(step: S): void;

  /** Has `step` opened: at once or later, but before the outermost call returns. */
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
