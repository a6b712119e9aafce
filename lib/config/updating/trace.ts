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
import type { Defaults } from '../defaults/defaults.js';
import { inputByKey } from '../schema/inputs.js';
import { isReplaced, refusal, requireRestKept, type RecipeWrite } from './check.js';
import { gives, childPoint, type TracePoint } from './trace-point.js';
import { formerIndexes, type Edited } from './recipe-items.js';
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
  /** The new input for the schema. It is marked: see `Exemptions`. */
  readonly input: unknown;
  /** The values that the recipe has written or deleted. New items of lists are not among them. */
  readonly writes: RecipeWrite[] = [];
  /**
   * The input for each section that the recipe has written into, but that only a default had
   * supplied.
   */
  readonly sections: [Keys, unknown][] = [];
  /** For each edited item in `input`, the item of the old input that it was made from. */
  readonly #sources = new Map<unknown, unknown>();

  constructor(
    private readonly edited: Edited,
    private readonly root: TracePoint,
    private readonly defaults: Defaults,
  ) {
    this.input = this.#inputOf(edited.value, root);
  }

  /** The defaults of the load, in which those of each list have moved along with its items. */
  defaultsAfter(): Defaults {
    const sourceOf = (item: unknown): unknown => this.#sources.get(item) ?? item;
    return this.defaults.following(this.root.input, this.input, sourceOf);
  }

  #inputOf(edited: unknown, point: TracePoint): unknown {
    const kind = kindOfNode(edited);
    const isNew = kind === 'leaf' || kind !== kindOfNode(point.output);
    if (isNew || (kind === 'array' && areAllNew(edited as Keys, point.output as Keys))) {
      this.writes.push({ point, value: edited });
      return edited;
    }
    const before = this.#containerAt(point);
    const after = this.#editedContainer(edited, before, point);
    requireRestKept(before, after, point);
    return after;
  }

  #editedContainer(edited: unknown, input: unknown, point: TracePoint): unknown {
    const kind = kindOfNode(edited);
    if (kind === 'array') {
      const list = this.#listOf(edited as Keys, point, input as Keys);
      // No layer has set this list, so a transform may have moved it here. Check afterwards that
      // the write arrived.
      if (point.input === undefined) this.writes.push({ point, value: list });
      return list;
    }

    const result = shallowCopy(input, kind);
    for (const key of new Set([...containers.keys(point.output), ...containers.keys(edited)])) {
      const [field, value] = [childPoint(point, input, key), get(edited, [key])];
      if (equals(value, field.output) && has(edited, [key]) === has(point.output, [key])) continue;
      set(result, [key], this.#inputOf(value, field));
      if (!has(edited, [key])) remove(result, [key]);
    }
    return result;
  }

  /**
   * The input of the container at `point`. If the layers gave none, or gave a string, it is worked
   * out from the output.
   */
  #containerAt(point: TracePoint): unknown {
    const { path, output, outline } = point;
    const kind = kindOfNode(output);
    const isDefault = point.input === undefined;
    const given = isDefault ? this.defaults.inputAt(this.root.input, path) : point.input;
    let input = given;
    if (kindOfNode(given) !== kind || (isDefault && this.#isUnfitDefault(given, point))) {
      const guesses = kind === 'array' ? [output, (output as Keys).toReversed()] : [output];
      input = guesses.map((it) => inputByKey(it, outline)).find((it) => gives(point, it, output));
      if (input === undefined) throw refusal(path, 'which a transform makes');
    }
    if (isDefault && kind !== 'array' && !path.some(isIndex)) {
      this.sections.push([path, input]);
    }
    return input;
  }

  /**
   * Whether the default `input` would not give today's output once it is written out. A catch may
   * replace it, or it may fit another arm of a union than the one that it came from.
   */
  #isUnfitDefault(input: unknown, point: TracePoint): boolean {
    const { path, output } = point;
    if (isReplaced(input, point)) return true;
    const isInUnion = this.root.outline.above(path).some((it) => it.hasAlternatives);
    return isInUnion && !gives(point, input, output) && gives(point, undefined, output);
  }

  #listOf(edited: Keys, point: TracePoint, given: Keys): Keys {
    const output = point.output as Keys;
    if (output.every((item, at) => Object.is(item, edited[at]))) {
      return [...given, ...edited.slice(output.length)];
    }
    const formers = formerIndexes(edited, output, given, this.edited);
    const inputs = inputsOfItems(point, given);
    if (!inputs) throw refusal(point.path, 'whose items the schema both converts and moves');

    const list: TracePoint = {
      ...point,
      tryOut: (items) => point.tryOut(inOrderFor(point, items as Keys)),
    };
    const items = formers.map((former, at) => {
      if (former === undefined) return edited[at];
      if (equals(edited[at], output[former])) return inputs[former];
      const item = this.#inputOf(edited[at], childPoint(list, inputs, former));
      this.#sources.set(item, inputs[former]);
      return item;
    });
    return inOrderFor(point, items);
  }
}
