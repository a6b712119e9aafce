import { get } from '../../data/access/get.js';
import { withValue } from '../../data/access/write.js';
import type { Keys } from '../../path/key.js';
import { looksAlike } from '../likeness.js';
import type { Outline } from '../schema/outline.js';

/** One path of a config before a recipe ran, with the schema's input and output there. */
export interface Place {
  readonly path: Keys;
  /** May hold `Finished` values. It is `undefined` if no layer has set this path. */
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
export function placeIn(parent: Place, input: unknown, key: unknown): Place {
  return {
    path: [...parent.path, key],
    input: get(input, [key]),
    output: get(parent.output, [key]),
    outline: parent.outline.child(key),
    isBelowTransform: parent.isBelowTransform || parent.outline.parts.transforms.length > 0,
    tryOut: (other) => parent.tryOut(withValue(input, [key], other)),
  };
}

/** Whether the schema gives `output` at `place` when it gets `input` there. */
export function gives(place: Place, input: unknown, output: unknown): boolean {
  return looksAlike(get(place.tryOut(input), place.path), output);
}
