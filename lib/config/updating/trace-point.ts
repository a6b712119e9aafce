import { get } from '../../data/access/get.js';
import { withValue } from '../../data/access/write.js';
import type { Keys } from '../../path/key.js';
import { looksAlike } from '../likeness.js';
import type { Outline } from '../schema/outline.js';

/** One path of a config before a recipe ran, with the schema's input and output there. */
export interface TracePoint {
  readonly path: Keys;
  /** The marked input: see `Exemptions`. It is `undefined` if no layer has set this path. */
  readonly input: unknown;
  readonly output: unknown;
  readonly outline: Outline;
  /** Whether a transform gets a section or list that contains this path. */
  readonly isBelowTransform: boolean;
  /**
   * Runs the schema with another `input` at this path. Returns the whole result, or `undefined` if
   * it is refused.
   */
  tryOut(input: unknown): unknown;
}

/** The child `key` of `parent`. `input` is the container to use as the parent's input. */
export function childPoint(parent: TracePoint, input: unknown, key: unknown): TracePoint {
  return {
    path: [...parent.path, key],
    input: get(input, [key]),
    output: get(parent.output, [key]),
    outline: parent.outline.child(key),
    isBelowTransform: parent.isBelowTransform || parent.outline.hasTransform,
    tryOut: (other) => parent.tryOut(withValue(input, [key], other)),
  };
}

/** Whether the schema gives `output` at `point` when it gets `input` there. */
export function gives(point: TracePoint, input: unknown, output: unknown): boolean {
  return looksAlike(get(point.tryOut(input), point.path), output);
}
