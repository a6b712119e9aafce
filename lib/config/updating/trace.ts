// The recipe of `update` edits the schema's output, but its result has to go back in as input. So
// each value that the recipe left alone is replaced by the input that it came from.
//
// With `timeout: 5` converted to 5000, a recipe that changes only `port` must send `timeout: 5`
// again.
import { get, has } from '../../data/access/get.js';
import { remove, set } from '../../data/access/write.js';
import { equals } from '../../data/compare/equals.js';
import { containers, kindOfNode, shallowCopy } from '../../data/containers.js';
import { isIndex, type Keys } from '../../path/key.js';
import type { Defaults } from '../schema/defaults.js';
import { unmarked } from '../schema/finished.js';
import { inputByKey } from '../schema/inputs.js';
import { refusal, type RecipeWrite } from './check.js';
import { gives, placeIn, type Place } from './place.js';
import { formerIndexes } from './recipe-items.js';
import { inOrderFor, inputsOfItems } from './schema-items.js';

/**
 * Whether the recipe has replaced every item of `former`. An object does not count, as it may be an
 * edited item.
 */
function areAllNew(edited: Keys, former: Keys): boolean {
  const old = new Set(former);
  return old.size > 0 && edited.every((item) => kindOfNode(item) === 'leaf' && !old.has(item));
}

export class Trace {
  /** The new input for the schema. It may hold `Finished` values. */
  readonly input: unknown;
  /** The values that the recipe has written or deleted. New items of lists are not among them. */
  readonly writes: RecipeWrite[] = [];
  /**
   * The input for each section that the recipe has written into, but that only a default had
   * supplied.
   */
  readonly sections: [Keys, unknown][] = [];

  constructor(
    edited: unknown,
    root: Place,
    private readonly defaults: Defaults,
  ) {
    this.input = this.#inputOf(edited, root);
  }

  #inputOf(edited: unknown, place: Place): unknown {
    const kind = kindOfNode(edited);
    const isNew = kind === 'leaf' || kind !== kindOfNode(place.output);
    if (isNew || (kind === 'array' && areAllNew(edited as Keys, place.output as Keys))) {
      this.writes.push({ place, value: edited });
      return edited;
    }
    const input = this.#containerAt(place);
    if (kind === 'array') {
      const list = this.#listOf(edited as Keys, place, input as Keys);
      // No layer has set this list, so a transform may have moved it here. Check afterwards that
      // the write arrived.
      if (place.input === undefined) this.writes.push({ place, value: list });
      return list;
    }

    const result = shallowCopy(input, kind);
    for (const key of new Set([...containers.keys(place.output), ...containers.keys(edited)])) {
      const [field, value] = [placeIn(place, input, key), get(edited, [key])];
      if (equals(value, field.output) && has(edited, [key]) === has(place.output, [key])) continue;
      set(result, [key], this.#inputOf(value, field));
      if (!has(edited, [key])) remove(result, [key]);
    }
    return result;
  }

  /**
   * The input of the container at `place`. If the layers gave none, or gave a string, it is worked
   * out from the output.
   */
  #containerAt(place: Place): unknown {
    const { path, output, outline } = place;
    const kind = kindOfNode(output);
    let input = place.input === undefined ? this.defaults.inputAt(path) : place.input;
    if (kindOfNode(input) !== kind) {
      const guesses = kind === 'array' ? [output, (output as Keys).toReversed()] : [output];
      input = guesses.map((it) => inputByKey(it, outline)).find((it) => gives(place, it, output));
      if (input === undefined) throw refusal(path, 'which a transform makes');
    }
    if (place.input === undefined && kind !== 'array' && !path.some(isIndex)) {
      this.sections.push([path, input]);
    }
    return input;
  }

  #listOf(edited: Keys, place: Place, given: Keys): Keys {
    const output = place.output as Keys;
    if (output.every((item, at) => Object.is(item, edited[at]))) {
      return [...given, ...edited.slice(output.length)];
    }
    const formers = formerIndexes(edited, output, unmarked(given));
    const inputs = inputsOfItems(place, given);
    if (!inputs) throw refusal(place.path, 'whose items the schema both converts and moves');

    const list: Place = {
      ...place,
      tryOut: (items) => place.tryOut(inOrderFor(place, items as Keys)),
    };
    const items = formers.map((former, at) => {
      if (former === undefined) return edited[at];
      if (equals(edited[at], output[former])) return inputs[former];
      return this.#inputOf(edited[at], placeIn(list, inputs, former));
    });
    return inOrderFor(place, items);
  }
}
