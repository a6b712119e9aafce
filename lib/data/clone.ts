import { ABSENT } from '../engine/shape.js';
import { Step } from '../engine/step.js';
import { combine } from './combine.js';

/**
 * A deep copy of the plain objects, arrays and `Map`s in `data`. Anything else is shared.
 * @throws `CYCLE`, naming where it closes.
 */
export function clone<T>(data: T): T {
  return cloneAt(undefined, undefined, data) as T;
}

/** @internal `clone` for the child at `key` of `parent.other`, so that a cycle is named in full. */
export function cloneAt(parent: Step | undefined, key: unknown, data: unknown): unknown {
  return combine(new Step(parent, key, undefined, data), false, { unwanted: ABSENT });
}
