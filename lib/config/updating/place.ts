import { get } from '../../data/access/get.js';
import { withValue } from '../../data/access/write.js';
import { equals } from '../../data/compare/equals.js';
import { isObject, type Keys } from '../../path/key.js';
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

/** A schema makes its instances anew on each run, so those go by all that they show. */
export function looksAlike(a: unknown, b: unknown): boolean {
  const shown = (it: object): unknown =>
    (it as { toJSON?(): unknown }).toJSON?.() ??
    Object.values(it).filter((field) => !isObject(field));
  return equals(
    a,
    b,
    (x, y) => equals(x, y) || (isObject(x) && isObject(y) && equals(shown(x), shown(y))),
  );
}
