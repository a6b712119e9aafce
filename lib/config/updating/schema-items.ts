// Which item of a list a schema has made of which.
import { equals } from '../../data/compare/equals.js';
import { isObject, type Keys } from '../../path/key.js';
import { hasAll } from './contents.js';
import type { Conversion } from './conversion.js';
import { column, fieldsOf, findersFor } from './ids.js';

/** For each of `output`, its index in `input`, if the ids that the schema left alone agree on that. */
export function inputIndexes(input: Keys, output: Keys): number[] | undefined {
  const [first, ...others] = findersFor(input)
    .map((find) => output.map(find).filter((index) => index !== undefined))
    .filter((indexes) => new Set(indexes).size === output.length);
  return others.every((indexes) => equals(indexes, first)) ? first : undefined;
}

/** Whether the lists differ in length, or in the order of their values or of one simple field. */
export function showsMoves(input: Keys, output: Keys): boolean {
  function showsIn(field: unknown): boolean {
    const [before, after] = [column(input, field), column(output, field)];
    const differs = before.some((value, at) => value !== undefined && !Object.is(value, after[at]));
    return differs && !before.some(isObject) && hasAll(after, before);
  }
  if (input.length !== output.length || fieldsOf(output[0]).some(showsIn)) return true;
  return !equals(input, output) && hasAll(output, input) && hasAll(input, output);
}

/** Whether the schema is seen to move no item of a list: its output turns as its input is turned. */
export function keepsOrder({ input, output, convert }: Conversion): boolean {
  const turned = (list: unknown): Keys => [...(list as Keys).slice(1), (list as Keys)[0]];
  const found = convert?.(turned(input));
  return Array.isArray(found) && turned(output).every((item, at) => hasAll(found[at], item));
}
