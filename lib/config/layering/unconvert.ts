// A recipe edits what the schema gave, but its result goes back in as what the schema takes.
import { get, has } from '../../data/access/get.js';
import { equals } from '../../data/compare/equals.js';
import { kindOfNode } from '../../data/containers.js';
import { fieldKeys, fillField, type Fields } from '../../data/properties.js';
import type { Keys } from '../../path/key.js';
import type { Outline } from '../schema/outline.js';

/** A value of the schema's own making, for which no input is known. It is to come out as it is. */
export class Finished {
  constructor(readonly value: unknown) {}
}

/** One place before a recipe ran: what the schema took there, and what it gave. */
export interface Conversion {
  readonly input: unknown;
  readonly output: unknown;
  readonly outline: Outline;
}

/** What went in at `conversion`: the input, or else the default of the schema. */
function inputOf({ input, outline }: Conversion): unknown {
  return input === undefined ? outline.default : input;
}

export function conversionAt(conversion: Conversion, key: unknown): Conversion {
  const input = inputOf(conversion);
  const { output, outline } = conversion;
  // A schema that drops or adds items leaves no way to tell which became which.
  const isAligned = !Array.isArray(output) || get(input, ['length']) === output.length;
  return {
    input: isAligned && kindOfNode(input) !== 'leaf' ? get(input, [key]) : undefined,
    output: get(output, [key]),
    outline: outline.child(key),
  };
}

/** The input that gives `edited`, which a recipe made of the output of `conversion`. */
export function unconvert(edited: unknown, conversion: Conversion): unknown {
  const input = inputOf(conversion);
  const { output } = conversion;
  if (equals(input, output)) return edited;
  if (equals(edited, output)) return input === undefined ? new Finished(edited) : input;
  if (kindOfNode(edited) !== kindOfNode(output)) return edited;
  if (Array.isArray(edited)) return unconvertList(edited, conversion);
  return kindOfNode(edited) === 'object' ? unconvertObject(edited as Fields, conversion) : edited;
}

function unconvertObject(edited: Fields, conversion: Conversion): unknown {
  const input = inputOf(conversion);
  const hasInput = kindOfNode(input) === 'object';
  const result = hasInput ? { ...(input as Fields) } : {};
  for (const key of fieldKeys(conversion.output as Fields)) {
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
  const input = inputOf(conversion);
  const output = conversion.output as Keys;
  if (Array.isArray(input) && output.every((item, at) => Object.is(item, edited[at]))) {
    return [...(input as Keys), ...edited.slice(output.length)];
  }
  return formerIndexes(edited, output).map((former, at) =>
    former === undefined ? edited[at] : unconvert(edited[at], conversionAt(conversion, former)),
  );
}

/** For each of `edited`, its index in `former`. A recipe leaves an untouched item the same object. */
function formerIndexes(edited: Keys, former: Keys): (number | undefined)[] {
  const unused = new Map<unknown, number[]>();
  for (let at = former.length - 1; at >= 0; at--) {
    const indexes = unused.get(former[at]) ?? [];
    indexes.push(at);
    unused.set(former[at], indexes);
  }
  const untouched = edited.map((item) => unused.get(item)?.pop());

  const left = new Set([...unused.values()].flat().sort((a, b) => a - b));
  return untouched.map((found, at) => {
    if (found !== undefined || kindOfNode(edited[at]) === 'leaf') return found;
    const likest = mostAlike(edited[at] as Fields, former, left);
    if (likest !== undefined) left.delete(likest);
    return likest;
  });
}

/** An edited item is looked for among this many of those that are left. */
const MAX_CANDIDATES = 100;

/** The one of `indexes` at which `former` shares the most fields with `item`. */
function mostAlike(item: Fields, former: Keys, indexes: Iterable<number>): number | undefined {
  let likest: number | undefined;
  let most = -1;
  let tried = 0;
  for (const at of indexes) {
    const shared = fieldKeys(item).filter((key) => Object.is(item[key], get(former[at], [key])));
    if (shared.length > most) [likest, most] = [at, shared.length];
    if (++tried === MAX_CANDIDATES) break;
  }
  return likest;
}
