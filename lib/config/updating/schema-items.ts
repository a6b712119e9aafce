// Which item of a list a schema has made of which. A transform may sort or filter a list, so each
// answer is tried out on the schema before it is used.
import { ABSENT } from '../../engine/shape.js';
import type { Keys } from '../../path/key.js';
import { looksAlike } from '../likeness.js';
import { unmarked } from '../schema/finished.js';
import { findersFor } from './ids.js';
import { gives, type Place } from './place.js';

/** For each of `output`, the index of an item of `converted` that is like it and not yet taken. */
function byContent(converted: Keys, output: Keys): (number | undefined)[] {
  const free = new Set(converted.keys());
  return output.map((item) => {
    for (const at of free) if (looksAlike(converted[at], item) && free.delete(at)) return at;
    return undefined;
  });
}

/** Whether the schema moves no item: its output turns as its input is turned. */
function keepsOrder(place: Place, input: Keys, output: Keys): boolean {
  const turned = (list: Keys): Keys => [...list.slice(1), list[0]];
  // A list of two that is reversed would pass that test.
  const isReversed =
    input.length === 2 &&
    !looksAlike(output[0], output[1]) &&
    gives(place, [input[0]], [output[1]]);
  return (
    input.length === output.length && !isReversed && gives(place, turned(input), turned(output))
  );
}

/** What the schema of an item makes of each of `items`, before any transform gets the list. */
function convertedItems({ outline }: Place, items: Keys): Keys {
  return items.map((item, at) => {
    const made = outline.child(at).parts.convert(item);
    return made === ABSENT ? unmarked(item) : made;
  });
}

function mayMoveItems({ outline, isBelowTransform }: Place): boolean {
  return isBelowTransform || outline.parts.transforms.length > 0;
}

/** `items`, turned round if the schema would otherwise give them back to front. */
export function inOrderFor(place: Place, items: Keys): Keys {
  if (!mayMoveItems(place)) return items;
  const wanted = convertedItems(place, items);
  const { parts } = place.outline;
  // A transform further up may move the whole list, so the list's own is tried by itself.
  const isRight = (list: Keys): boolean =>
    parts.transforms.length > 0
      ? looksAlike(parts.convert(list), wanted)
      : gives(place, list, wanted);
  return !isRight(items) && isRight(items.toReversed()) ? items.toReversed() : items;
}

/** For each item that the schema gave at `place`, its input from the list `input`, if that can be known. */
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
