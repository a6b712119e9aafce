// Some values exist only as a result of the schema. With `seconds.default(5000)`, Zod 4 gives 5000
// without converting it. To keep such a value in a section that goes through the schema again, we
// look for an input that gives it. If there is none, the value is marked as `Finished`.
import { leaves } from '../../data/query.js';
import { mapLeaves } from '../../data/reshape/map.js';
import type { Keys } from '../../path/key.js';

/** In the place of an input: a value that is to come out of the schema as it is. */
export class Finished {
  constructor(
    readonly value: unknown,
    /** False if the transform of its section has already changed it, and would change it again. */
    readonly mayEnterTransforms = true,
  ) {}
}

export const GIVE_AS_INPUT =
  "Give the section's default as input, as with prefault in Zod, or put it in the defaults option";

/** A finished value, and where it stands. */
export type FinishedAt = readonly [path: Keys, finished: Finished];

/** The finished values in `input`, which stands at `path`. */
export function finishedIn(input: unknown, path: Keys = []): FinishedAt[] {
  return [...leaves(input)].flatMap(([below, leaf]): FinishedAt[] =>
    leaf instanceof Finished ? [[[...path, ...below], leaf]] : [],
  );
}

/** A copy of `input` with the value of each `Finished` in its place. */
export function unmarked<T>(input: T): T {
  return mapLeaves(input, (leaf: unknown) => (leaf instanceof Finished ? leaf.value : leaf)) as T;
}
