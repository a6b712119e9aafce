// A finished value is one that exists only in the schema's output form. With
// `seconds.default(5000)`, Zod 4 gives 5000 without running the transform of `seconds`.
//
// If the section around such a value goes through the schema again, the value must not be
// converted. `inputs.ts` looks for an input that gives the same value. If there is none, it is
// wrapped in `Finished`. Outside this folder a wrapper is just a leaf of an input: see
// `Exemptions`.
import { leaves } from '../../data/query.js';
import { mapLeaves } from '../../data/reshape/map.js';
import type { Keys } from '../../path/key.js';
import { Pass } from './adapters/adapter.js';

/** Stands in the schema's input for a value that must come out unchanged. */
export class Finished {
  constructor(
    readonly value: unknown,
    /** False if the transform of its section has already changed it, and would change it again. */
    readonly mayEnterTransforms = true,
  ) {}
}

/** A finished value and its path. */
export type FinishedAt = readonly [path: Keys, finished: Finished];

/** The finished values in `input`, which stands at `path`. */
export function finishedIn(input: unknown, path: Keys = []): FinishedAt[] {
  return [...leaves(input)].flatMap(([below, leaf]): FinishedAt[] =>
    leaf instanceof Finished ? [[[...path, ...below], leaf]] : [],
  );
}

/** A copy of `input` with each `Finished` unwrapped, and each `Pass` that was made for one. */
export function unwrapFinished<T>(input: T): T {
  const isWrapper = (it: unknown): it is Finished | Pass =>
    it instanceof Finished || it instanceof Pass;
  return mapLeaves(input, (leaf: unknown) => (isWrapper(leaf) ? leaf.value : leaf)) as T;
}
