import { get } from '../../data/access/get.js';
import { withValue } from '../../data/access/write.js';
import type { Keys } from '../../path/key.js';
import { looksAlike } from '../likeness.js';
import type { Outline } from '../schema/outline.js';

/** One place of a config before a recipe ran: what the schema took there, and what it gave. */
export interface Place {
  readonly path: Keys;
  /** It may hold `Finished` values, and is `undefined` if no source gave it. */
  readonly input: unknown;
  readonly output: unknown;
  readonly outline: Outline;
  /** Whether a transform gets a section or list that it lies in. */
  readonly isBelowTransform: boolean;
  /** The whole config, if only this place had another `input`. `undefined` if the schema refuses that. */
  tryOut(input: unknown): unknown;
}

/** The place of `key` in `parent`, whose input is the container `input`. */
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
