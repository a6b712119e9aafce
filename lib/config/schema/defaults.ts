// The defaults of a schema, as the schema itself gives them. Each is made once for each load, so a
// default such as `() => randomUUID()` is the same in the value, in references and in `describe`.
import { get } from '../../data/access/get.js';
import { set } from '../../data/access/write.js';
import { clone } from '../../data/clone.js';
import { kindOfNode } from '../../data/containers.js';
import { fillField } from '../../data/properties.js';
import { ABSENT } from '../../engine/shape.js';
import { Node } from '../../maps/node.js';
import { isIndex, type Keys } from '../../path/key.js';
import { type Data } from '../data.js';
import { isAlike } from '../likeness.js';
import { isPromise } from '../task.js';
import { Finished, type FinishedAt } from './finished.js';
import { inputFor } from './inputs.js';
import type { Outline } from './outline.js';
import { Parts } from './parts.js';

interface Default {
  readonly value: unknown;
  /** Whether the default is a finished value, and not input that the schema goes on to convert. */
  readonly isFinished: boolean;
}

function make({ parts, default: inJsonSchema }: Outline): Default {
  if (!parts.isKnown) return { value: inJsonSchema, isFinished: false };
  const way = parts.wayOfNothing;
  const { makeDefault, isDefaultFinished = false, takesNothing, inner = [] } = way.at(-1)!;
  if (makeDefault) {
    const value = makeDefault();
    if (!isDefaultFinished || way.length === 1) return { value, isFinished: isDefaultFinished };
    // In `z.string().default('5s').transform(parse)`, the default is input to what follows.
    const isInput = isAlike(new Parts(inner).convert(value), value);
    if (isInput) return { value, isFinished: false };
  }
  const given = (makeDefault ?? takesNothing) ? parts.convert(undefined) : ABSENT;
  return { value: given === ABSENT ? undefined : given, isFinished: true };
}

/**
 * As `make`, but a default function that throws or is async gives no default here. The schema calls
 * it itself.
 */
function tryToMake(outline: Outline): Default {
  try {
    const made = make(outline);
    if (!isPromise(made.value)) return made;
    made.value.then(undefined, () => undefined);
  } catch {
    // The schema's own run will report this error.
  }
  return { value: undefined, isFinished: false };
}

/** The defaults of one load. */
export class Defaults {
  readonly #made = new Node<unknown, Default>();

  constructor(readonly outline: Outline) {}

  /**
   * The default for `path`, which is missing in `data`. A section's default wins over those of its
   * keys.
   */
  at(data: unknown, path: Keys): unknown {
    const { value, isFinished } = this.#find(data, path);
    if (isFinished || kindOfNode(value) !== 'object') return value;
    const section = clone(value) as Data;
    for (const [below, finished] of this.#fillIn(section, path)) {
      set(section, below.slice(path.length), finished.value);
    }
    return section;
  }

  /** The default that is declared for `path` itself, as input. It may hold `Finished` values. */
  inputAt(path: Keys): unknown {
    const outline = this.outline.at(path);
    const { value, isFinished } = this.#declared(path, outline);
    return isFinished && value !== undefined ? inputFor(value, outline) : value;
  }

  /**
   * Writes the defaults into `input`, so that the schema does not make new ones, such as another
   * UUID. Returns the finished defaults, which cannot be input and must be written into the result
   * instead.
   */
  fillIn(input: Data): FinishedAt[] {
    return this.#fillIn(input, []);
  }

  /** A copy of `input` with all its defaults, finished ones too. */
  completed(input: Data): Data {
    const whole = clone(input);
    for (const [path, { value }] of this.fillIn(whole)) set(whole, path, value);
    return whole;
  }

  #fillIn(top: Data, start: Keys): FinishedAt[] {
    const finished: FinishedAt[] = [];
    const open: [unknown, Keys, Outline][] = [[top, start, this.outline.at(start)]];
    for (const [section, above, outline] of open) {
      const { parts } = outline;
      if (kindOfNode(section) !== 'object' || parts.isPreprocessed) continue;
      for (const key of parts.isOpen
        ? new Set([...parts.keys, ...Object.keys(section as Data)])
        : parts.keys) {
        const [path, child] = [[...above, key], outline.child(key)];
        const isMissing = get(section, [key]) === undefined;
        if (isMissing && child.parts.wayOfNothing.at(-1)?.makeDefault) {
          const { value, isFinished } = this.#declared(path, child);
          const isSeenAbove = this.outline.hasTransformAbove(path);
          const isInput =
            !isFinished || (isSeenAbove && isAlike(child.parts.convert(value), value));
          // In a union, the key may belong to another arm than the one that the data will take.
          if (value === undefined || parts.hasAlternatives) continue;
          if (isInput) fillField(section as Data, key, clone(value));
          else if (!isSeenAbove) finished.push([path, new Finished(value)]);
        }
        if (child.parts.isKnown) open.push([get(section, [key]), path, child]);
      }
    }
    return finished;
  }

  #find(data: unknown, path: Keys): Default {
    let found: Default = { value: data, isFinished: false };
    let { outline } = this;
    for (const [depth, key] of path.entries()) {
      outline = outline.child(key);
      const value = get(found.value, [key]);
      const isSettled =
        value !== undefined || (found.isFinished && kindOfNode(found.value) !== 'leaf');
      found = isSettled ? { ...found, value } : this.#declared(path.slice(0, depth + 1), outline);
    }
    return found;
  }

  #declared(path: Keys, outline: Outline): Default {
    // An update may move the items of a list, so defaults inside a list cannot be cached by path.
    if (path.some(isIndex)) return tryToMake(outline);
    return this.#made.getOrInsertComputed(path, () => tryToMake(outline));
  }
}
