// Some values exist only as a result of the schema. With `seconds.default(5000)`, Zod 4 gives 5000
// without converting it. To keep such a value in a section that goes through the schema again, we
// look for an input that gives it. If there is none, it is marked, and put back after the schema.
import { kindOfNode, shallowCopy } from '../../data/containers.js';
import { leaves } from '../../data/query.js';
import { mapLeaves } from '../../data/reshape/map.js';
import type { Keys } from '../../path/key.js';
import { changeChildren, isAlike } from '../data.js';
import type { Outline } from './outline.js';

/** In the place of an input: a value that is to come out of the schema as it is. */
export class Finished {
  constructor(readonly value: unknown) {}
}

/** A finished value, and where it stands. */
export type FinishedAt = readonly [path: Keys, value: unknown];

/** The input for which the schema gives `output` at `outline`. It may hold `Finished` values. */
export function inputFor(output: unknown, outline: Outline): unknown {
  const { parts } = outline;
  const isLeaf = kindOfNode(output) === 'leaf';
  const hasText = output instanceof URL || Object(output) !== output;
  for (const input of hasText ? [output, String(output)] : [output]) {
    if (isAlike(parts.convert(input), output)) return input;
  }
  const isTransformed = parts.transforms.length > 0 && !parts.isPreprocessed;
  return isLeaf || isTransformed ? new Finished(output) : inputByKey(output, outline);
}

/** As `inputFor`, for each key of the container `output`. Keys that only a transform makes are left out. */
export function inputByKey(output: unknown, outline: Outline): object {
  const { keys, isOpen, transforms } = outline.parts;
  const input = shallowCopy(output, kindOfNode(output));
  if (keys.size > 0 && !isOpen && transforms.length > 0) {
    for (const key of Object.keys(input)) if (!keys.has(key)) Reflect.deleteProperty(input, key);
  }
  changeChildren(input, (child, key) => inputFor(child, outline.child(key)));
  return input;
}

/** The finished values in `input`, which stands at `path`. */
export function finishedIn(input: unknown, path: Keys = []): FinishedAt[] {
  return [...leaves(input)].flatMap(([below, leaf]): FinishedAt[] =>
    leaf instanceof Finished ? [[[...path, ...below], leaf.value]] : [],
  );
}

/** A copy of `input` with the value of each `Finished` in its place. */
export function unmarked<T>(input: T): T {
  return mapLeaves(input, (leaf: unknown) => (leaf instanceof Finished ? leaf.value : leaf)) as T;
}
