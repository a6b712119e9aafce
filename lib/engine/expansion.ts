// Guards against exponential results. Data that holds one subtree twice at every level is small in
// memory, but a deep copy of it doubles with each level.
//
// Sizes here are counted in values. A container counts as several values, for the memory it takes.
import { NestError } from '../errors.js';
import { isObject } from '../path/key.js';
import { foldOnce, type Fold } from './fold-once.js';
import type { Step } from './step.js';

type ChildrenOf = (node: object) => unknown[];

const CONTAINER_SIZE = 25;
const MAX_SIZE = 100_000_000;
/**
 * Large data is fine. It is refused only if copying shared subtrees makes it this many times
 * larger.
 */
const MAX_GROWTH = 1000;

const SAMPLE_INTERVAL = 1024;
const FIRST_MEASUREMENT = 65_536;
/**
 * A measurement may read one value for every 16 that the operation has processed, to stay cheap.
 */
const WORK_PER_READ = 16;

/**
 * Stops an operation whose result would be exponential. The guard samples the containers that the
 * operation visits, and measures the data only when a sampled container comes up a second time.
 */
export class ExpansionGuard {
  readonly #childrenOf: ChildrenOf;
  #work = 0;
  #nextSample = SAMPLE_INTERVAL;
  #nextMeasurement = FIRST_MEASUREMENT;
  #samples: WeakMap<object, Step> | undefined;

  constructor(childrenOf: ChildrenOf) {
    this.#childrenOf = childrenOf;
  }

  /**
   * Counts `count` children of the container at `step`. Throws `LIMIT` if the result cannot fit.
   */
  add(step: Step, count: number): void {
    if (this.isDueAfter(count)) this.sample(step);
  }

  /**
   * `add` for a caller that has no `Step` yet. If this returns true, make the step and call
   * `sample`.
   */
  isDueAfter(count: number): boolean {
    return (this.#work += count) >= this.#nextSample;
  }

  sample(step: Step): void {
    this.#nextSample = this.#work + SAMPLE_INTERVAL;
    const container = (step.other ?? step.node) as object;
    this.#samples ??= new WeakMap();
    const isRepeat = (this.#samples.get(container) ?? step) !== step;
    this.#samples.set(container, step);
    if (!isRepeat || this.#work < this.#nextMeasurement) return;

    this.#nextMeasurement = 2 * this.#work;
    if (!explodes(this.#childrenOf, step, this.#work / WORK_PER_READ)) return;
    throw new NestError(
      'LIMIT',
      'The data holds the same subtrees in so many places that, written out, it would not fit ' +
        'in memory. Keep each once, and refer to it by an id.',
    );
  }
}

/**
 * Whether an ancestor of `last` would expand past the limits, judged by reading at most `reads`
 * values.
 */
function explodes(childrenOf: ChildrenOf, last: Step, reads: number): boolean {
  let distinctSize = 0;
  const sizes: Fold<number> = {
    results: new Map(),
    childrenOf(node) {
      const children = reads > 0 ? childrenOf(node) : [];
      reads -= children.length;
      return children;
    },
    combine(_, children) {
      if (children.length === 0) return 1;
      distinctSize += CONTAINER_SIZE + children.length;
      let size = CONTAINER_SIZE;
      for (const child of children) size += this.results.get(child) ?? 1;
      return size;
    },
  };

  for (let step: Step | undefined = last; step && reads > 0; step = step.parent) {
    for (const top of [step.node, step.other].filter(isObject)) {
      const size = foldOnce(top, sizes);
      if (size > MAX_SIZE && size > MAX_GROWTH * distinctSize) return true;
    }
  }
  return false;
}
