// Matches the items of a list in the schema's output with those in its input. A transform may sort
// or filter a list, so each guess is tried on the schema before it is used.
import { ABSENT } from '../../engine/shape.js';
import type { Keys } from '../../path/key.js';
import { looksAlike } from '../likeness.js';
import { unmarked } from '../schema/finished.js';
import { findersFor } from './ids.js';
import { gives, type Place } from './place.js';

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
function keepsOrder(place: Place, input: Keys, output: Keys): boolean {
  const turned = (list: Keys): Keys => [...list.slice(1), list[0]];
  // For [a, b], rotating is the same as reversing, so a schema that reverses would pass. Check that
  // case apart.
  const isReversed =
    input.length === 2 &&
    !looksAlike(output[0], output[1]) &&
    gives(place, [input[0]], [output[1]]);
  return (
    input.length === output.length && !isReversed && gives(place, turned(input), turned(output))
  );
}

/** Converts each item by the item's own schema, without any transform of the whole list. */
function convertedItems({ outline }: Place, items: Keys): Keys {
  return items.map((item, at) => {
    const made = outline.child(at).parts.convert(item);
    return made === ABSENT ? unmarked(item) : made;
  });
}

function mayMoveItems({ outline, isBelowTransform }: Place): boolean {
  return isBelowTransform || outline.parts.transforms.length > 0;
}

/**
 * The input that makes the schema give `items` in this order. That is their reverse if the schema
 * reverses the list.
 */
export function inOrderFor(place: Place, items: Keys): Keys {
  if (!mayMoveItems(place)) return items;
  const wanted = convertedItems(place, items);
  const { parts } = place.outline;
  // A transform further up may move the whole list to another key, so try the list's own schema
  // alone.
  const isRight = (list: Keys): boolean =>
    parts.transforms.length > 0
      ? looksAlike(parts.convert(list), wanted)
      : gives(place, list, wanted);
  return !isRight(items) && isRight(items.toReversed()) ? items.toReversed() : items;
}

/**
 * The items of `input`, in the order of the output at `place`. `undefined` if they cannot be
 * matched.
 */
export function inputsOfItems(place: Place, input: Keys): Keys | undefined {
  const output = place.output as Keys;
  if (!mayMoveItems(place)) return input;

  const converted = convertedItems(place, input);
  const byId = findersFor(converted).map((find) => output.map(find));
  for (const indexes of [...byId, byContent(converted, output)]) {
    if (indexes.includes(undefined) || new Set(indexes).size < output.length) continue;
    const items = indexes.map((at) => input[at!]);
    const isUnmoved = items.length === input.length && indexes.every((from, at) => from === at);
    if ((isUnmoved && byId.includes(indexes)) || gives(place, items, output)) return items;
    if (gives(place, items.toReversed(), output)) return items;
  }
  if (keepsOrder(place, input, output)) return input;
  return gives(place, output, output) ? output : undefined;
}
