// A recipe edits what the schema gave, but its result goes back in as what the schema takes.
import { has } from '../../data/access/get.js';
import { equals } from '../../data/compare/equals.js';
import { kindOfNode } from '../../data/containers.js';
import { fieldKeys, fillField, type Fields } from '../../data/properties.js';
import { mapLeaves } from '../../data/reshape/map.js';
import type { Keys } from '../../path/key.js';
import { conversionAt, inputOf, type Conversion } from './conversion.js';
import { Finished, Guess, mapMarks, Mark, Untraced, withoutFinished } from './marks.js';
import { formerIndexes } from './recipe-items.js';
import { inputIndexes, keepsOrder, showsMoves } from './schema-items.js';

export interface Trace {
  /** What the schema is to take. It may hold `Finished` values. */
  readonly input: unknown;
  /** The untouched parts whose input is unsure. The schema must give them again. */
  readonly expected: unknown;
  /** Those of them that are `Untraced`. */
  readonly untraced: unknown;
}

/** Traces `edited`, which a recipe made of the output of `conversion`, back to the schema's input. */
export function trace(edited: unknown, conversion: Conversion): Trace {
  const traced = unconvert(edited, conversion);
  const valuesOf = (kind: typeof Mark): unknown =>
    mapLeaves(traced, (leaf) => (leaf instanceof kind ? leaf.value : undefined));
  return {
    input: mapMarks(traced, Guess, ({ input }) => input),
    expected: valuesOf(Mark),
    untraced: valuesOf(Untraced),
  };
}

function unconvert(edited: unknown, conversion: Conversion): unknown {
  const { input, output } = conversion;
  if (equals(input, output)) return edited;
  if (equals(edited, output)) return inputOf(conversion);
  if (kindOfNode(edited) !== kindOfNode(output)) return edited;
  if (Array.isArray(edited)) return unconvertList(edited, conversion);
  return kindOfNode(edited) === 'object' ? unconvertObject(edited as Fields, conversion) : edited;
}

function unconvertObject(edited: Fields, conversion: Conversion): unknown {
  const { input, output } = conversion;
  const hasInput = kindOfNode(input) === 'object';
  const result = hasInput ? { ...(input as Fields) } : {};
  for (const key of fieldKeys(output as Fields)) {
    if (!has(edited, [key])) Reflect.deleteProperty(result, key);
  }
  for (const key of fieldKeys(edited)) {
    const field = conversionAt(conversion, key);
    if (hasInput && equals(edited[key], field.output)) continue;
    fillField(result, key, unconvert(edited[key], field));
  }
  return result;
}

function unconvertList(edited: Keys, conversion: Conversion): unknown {
  const { outline } = conversion;
  const output = conversion.output as Keys;
  const hasInput = Array.isArray(conversion.input);
  const input = hasInput ? (conversion.input as Keys) : [];
  if (hasInput && output.every((item, at) => Object.is(item, edited[at]))) {
    return [...input, ...edited.slice(output.length)];
  }

  const plain = withoutFinished(input);
  const formers = formerIndexes(edited, output, plain);
  const itemsFrom = (inputs: Keys): unknown[] =>
    formers.map((former, at) => {
      if (former === undefined) return edited[at];
      const before = { input: inputs[former], output: output[former] };
      return unconvert(edited[at], { ...before, outline: outline.child(former) });
    });

  const byId = inputIndexes(plain, output);
  if (byId) return itemsFrom(byId.map((at) => input[at]));

  const isKept = formers.map(
    (former, at) => former !== undefined && equals(edited[at], output[former]),
  );
  // A wrong guess by index shows as a lost item, unless one that was written passes for that.
  const isReplacing = isKept.filter(Boolean).length < Math.min(edited.length, output.length);
  const cannotGuess = hasInput
    ? showsMoves(plain, output) || (outline.isTransformed && isReplacing && !keepsOrder(conversion))
    : outline.isTransformed;
  if (cannotGuess) {
    return mapMarks(itemsFrom([]), Finished, ({ value }) => new Untraced(value));
  }
  return itemsFrom(input).map((item, at) => (isKept[at] ? new Guess(edited[at], item) : item));
}
