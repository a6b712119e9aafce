// Matches the items of a list in the schema's output with those in its input. A transform may sort
// or filter a list, so each guess is tried on the schema before it is used.
import { ABSENT } from '../../engine/shape.js';
import type { Keys } from '../../path/key.js';
import { looksAlike } from '../likeness.js';
import { unmarked } from '../schema/exemptions.js';
import { findersFor } from './ids.js';
import { gives, type TracePoint } from './trace-point.js';

/**
 * Pairs each item of `output` with the index of an equal item in `converted`. No index is used
 * twice.
 */
function byContent(converted: Keys, output: Keys): (number | undefined)[] {
  const free = new Set(converted.keys());
  return output.map((item) => {
    for (const at of free) if (looksAlike(converted[at], item) && free.delete(at)) return at;
    return undefined;
  });
}

/**
 * Whether the schema keeps the order: if rotating the input by one item rotates the output in the
 * same way.
 */
function keepsOrder(point: TracePoint, input: Keys, output: Keys): boolean {
  const turned = (list: Keys): Keys => [...list.slice(1), list[0]];
  // For [a, b], rotating is the same as reversing, so a schema that reverses would pass. Check that
  // case apart.
  const isReversed =
    input.length === 2 &&
    !looksAlike(output[0], output[1]) &&
    gives(point, [input[0]], [output[1]]);
  return (
    input.length === output.length && !isReversed && gives(point, turned(input), turned(output))
  );
}

/** Converts each item by the item's own schema, without any transform of the whole list. */
function convertedItems({ outline }: TracePoint, items: Keys): Keys {
  return items.map((item, at) => {
    const made = outline.child(at).trials.convert(item);
    return made === ABSENT ? unmarked(item) : made;
  });
}

function mayMoveItems({ outline, isBelowTransform }: TracePoint): boolean {
  return isBelowTransform || outline.hasTransform;
}

/**
 * The input that makes the schema give `items` in this order. That is their reverse if the schema
 * reverses the list.
 */
export function inOrderFor(point: TracePoint, items: Keys): Keys {
  if (!mayMoveItems(point)) return items;
  const wanted = convertedItems(point, items);
  const { hasTransform, trials } = point.outline;
  // A transform further up may move the whole list to another key, so try the list's own schema
  // alone.
  const isRight = (list: Keys): boolean =>
    hasTransform ? looksAlike(trials.convert(list), wanted) : gives(point, list, wanted);
  return !isRight(items) && isRight(items.toReversed()) ? items.toReversed() : items;
}

/**
 * The items of `input`, in the order of the output at `point`. `undefined` if they cannot be
 * matched.
 */
export function inputsOfItems(point: TracePoint, input: Keys): Keys | undefined {
  const output = point.output as Keys;
  if (!mayMoveItems(point)) return input;

  const converted = convertedItems(point, input);
  const byId = findersFor(converted).map((find) => output.map(find));
  for (const indexes of [...byId, byContent(converted, output)]) {
    if (indexes.includes(undefined) || new Set(indexes).size < output.length) continue;
    const items = indexes.map((at) => input[at!]);
    const isUnmoved = items.length === input.length && indexes.every((from, at) => from === at);
    if ((isUnmoved && byId.includes(indexes)) || gives(point, items, output)) return items;
    if (gives(point, items.toReversed(), output)) return items;
  }
  if (keepsOrder(point, input, output)) return input;
  return gives(point, output, output) ? output : undefined;
}
