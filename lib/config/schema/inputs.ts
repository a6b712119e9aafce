// Finds an input for which a schema gives a known output, such as a default that is converted
// already.
import { get } from '../../data/access/get.js';
import { set } from '../../data/access/write.js';
import { kindOfNode, shallowCopy } from '../../data/containers.js';
import { mapLeaves } from '../../data/reshape/map.js';
import type { Keys } from '../../path/key.js';
import { changeChildren } from '../data.js';
import { isAlike } from '../likeness.js';
import { Finished, finishedIn, type FinishedAt } from './finished.js';
import type { Outline } from './outline.js';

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

/**
 * Whether `arm` has a transform for each finished value in `input`. Any arm would take a finished
 * `kind: 'redis'`, but the arm for `kind: 'memory'` cannot have made that value.
 */
function mayHaveMade(arm: Outline, input: object): boolean {
  return finishedIn(input).every(
    ([path]) => arm.hasTransformAbove(path) || arm.at(path).parts.transforms.length > 0,
  );
}

/**
 * As `inputFor`, for each key of the container `output`. Keys that only a transform makes are left
 * out.
 */
export function inputByKey(output: unknown, outline: Outline): object {
  const { keys, isOpen, transforms, hasAlternatives } = outline.parts;
  // The arms of a union may convert the same key in different ways, so each arm is tried by itself.
  for (const arm of hasAlternatives ? outline.arms : []) {
    const input = inputByKey(output, arm);
    // A finished value cannot pass a preprocess.
    const { parts } = outline.parts.isPreprocessed ? arm : outline;
    if (mayHaveMade(arm, input) && isAlike(parts.convert(input), output)) return input;
  }

  const input = shallowCopy(output, kindOfNode(output));
  if (keys.size > 0 && !isOpen && transforms.length > 0) {
    for (const key of Object.keys(input)) if (!keys.has(key)) Reflect.deleteProperty(input, key);
  }
  changeChildren(input, (child, key) => inputFor(child, outline.child(key)));
  if (Array.isArray(input) || (transforms.length === 0 && !hasAlternatives)) return input;

  const again = outline.parts.convert(input);
  for (const [path, { value }] of finishedIn(input)) {
    if (!isAlike(get(again, path), value)) set(input, path, new Finished(value, false));
  }
  return input;
}

/**
 * The values in the finished `section` at `path` that the schema would not give back as they are.
 */
export function finishedKeysOf(section: unknown, outline: Outline, path: Keys): FinishedAt[] {
  const wrapped = mapLeaves(inputByKey(section, outline), (input: unknown, below) => {
    const output = get(section, below);
    return input instanceof Finished || Object.is(input, output) ? input : new Finished(output);
  });
  return finishedIn(wrapped, path);
}
