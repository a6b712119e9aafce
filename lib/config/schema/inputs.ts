// Finds an input for which a schema gives a known output, such as a default that is converted
// already.
import { get } from '../../data/access/get.js';
import { set, without } from '../../data/access/write.js';
import { kindOfNode, shallowCopy } from '../../data/containers.js';
import { mapLeaves } from '../../data/reshape/map.js';
import { isIndex, type Keys } from '../../path/key.js';
import { changeChildren } from '../data.js';
import { isAlike } from '../likeness.js';
import { Finished, finishedIn, type FinishedAt } from './finished.js';
import type { Outline } from './outline.js';

/** The input for which the schema gives `output` at `outline`. It is marked: see `Exemptions`. */
export function inputFor(output: unknown, outline: Outline): unknown {
  const isLeaf = kindOfNode(output) === 'leaf';
  const hasText = output instanceof URL || Object(output) !== output;
  for (const input of hasText ? [output, String(output)] : [output]) {
    if (isAlike(outline.trials.convert(input), output)) return input;
  }
  const isTransformed = outline.hasTransform && !outline.hasPreprocess;
  return isLeaf || isTransformed ? new Finished(output) : inputByKey(output, outline);
}

/**
 * Whether `arm` has a transform for each finished value in `input`. Any arm would take a finished
 * `kind: 'redis'`, but the arm for `kind: 'memory'` cannot have made that value.
 */
function mayHaveMade(arm: Outline, input: object): boolean {
  return finishedIn(input).every(
    ([path]) => arm.hasTransformAbove(path) || arm.at(path).hasTransform,
  );
}

/**
 * As `inputFor`, for each key of the container `output`. Keys that only a transform makes are left
 * out.
 */
export function inputByKey(output: unknown, outline: Outline): object {
  const { declaredKeys: keys, isOpen, hasTransform, hasAlternatives } = outline;
  // The arms of a union may convert the same key in different ways, so each arm is tried by itself.
  for (const arm of hasAlternatives ? outline.arms : []) {
    const input = inputByKey(output, arm);
    // A finished value cannot pass a preprocess.
    const { trials } = outline.hasPreprocess ? arm : outline;
    if (mayHaveMade(arm, input) && isAlike(trials.convert(input), output)) return input;
  }

  const input = shallowCopy(output, kindOfNode(output));
  if (keys.size > 0 && !isOpen && hasTransform) {
    for (const key of Object.keys(input)) if (!keys.has(key)) Reflect.deleteProperty(input, key);
  }
  changeChildren(input, (child, key) => inputFor(child, outline.child(key)));
  if (Array.isArray(input) || (!hasTransform && !hasAlternatives)) return input;

  const again = outline.trials.convert(input);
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

/** The output that `input` stands for, if `inputFor` has found no real input for that output. */
export function outputWithoutInput(input: unknown): unknown {
  return input instanceof Finished ? input.value : undefined;
}

/** Drops from `section` each finished value that the key's own default would give anyway. */
function withoutOwnDefaults(section: object, outline: Outline): object {
  const less = (data: object, path: Keys): object => without(data, path, { prune: false });
  const needless = finishedIn(section).filter(([path, { value, mayEnterTransforms }]) => {
    if (path.some(isIndex)) return false;
    const byItself = mayEnterTransforms
      ? outline.at(path).trials.convert(undefined)
      : get(outline.trials.convert(less(section, path)), path);
    return isAlike(byItself, value);
  });
  return needless.reduce((rest, [path]) => less(rest, path), section);
}

/** `input`, the marked default of a section or list, in a form in which single keys can be set. */
export function asSection(input: unknown, outline: Outline): object | undefined {
  const output = outputWithoutInput(input);
  const section = kindOfNode(output) === 'object' ? inputByKey(output, outline) : input;
  return kindOfNode(section) === 'leaf'
    ? undefined
    : withoutOwnDefaults(section as object, outline);
}

export const GIVE_AS_INPUT =
  "Give the section's default as input, as with prefault in Zod, or put it in the defaults option";
