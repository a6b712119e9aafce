import { get, has } from '../../data/access/get.js';
import { remove, set } from '../../data/access/write.js';
import { clone } from '../../data/clone.js';
import { kindOfNode } from '../../data/containers.js';
import { ABSENT } from '../../engine/shape.js';
import { isIndex, type Keys } from '../../path/key.js';
import type { Data } from '../data.js';
import { isAlike } from '../likeness.js';
import type { Task } from '../task.js';
import { Arms } from './arms.js';
import type { Exemptions } from './exemptions.js';
import { Finished, type FinishedAt } from './finished.js';
import { GIVE_AS_INPUT } from './inputs.js';
import type { Lookout } from './lookouts.js';
import type { Outline } from './outline.js';
import type { SchemaOutcome } from './standard.js';

const CANNOT_BE_KEPT = `This default would be converted a second time on its way to a transform. ${GIVE_AS_INPUT}`;

/** A value of the schema's output, and its path. */
export type OutputAt = readonly [path: Keys, output: { readonly value: unknown }];

/** The defaults of one load. */
interface LoadDefaults {
  readonly outline: Outline;
  /** Writes the defaults into `input`, and returns those that belong in the output instead. */
  fillIn(input: Data): OutputAt[];
}

/**
 * Runs the schema of a config, with the defaults of one load. An exempt value passes its own schema
 * untouched if it can. Otherwise it is converted a second time, and put back afterwards.
 */
export class Converter {
  readonly #outline: Outline;
  readonly #passing: Keys[] = [];
  readonly #others: FinishedAt[] = [];

  constructor(
    private readonly defaults: LoadDefaults,
    { finished }: Exemptions,
  ) {
    this.#outline = defaults.outline;
    for (const [path, wrapper] of finished) {
      if (wrapper.mayEnterTransforms && this.#outline.takesPassAt(path)) this.#passing.push(path);
      else this.#others.push([path, wrapper]);
    }
  }

  *run(input: Data): Task<SchemaOutcome> {
    const outcome = yield* this.#runOnce(input);
    if (!('value' in outcome)) return outcome;
    const path = yield* this.#findUnrestorable(input, outcome.value);
    if (path) return { complaints: [{ path, message: CANNOT_BE_KEPT }] };
    return { value: restored(outcome.value, this.#others) };
  }

  /** The paths of those `lookouts` whose key a check or a transform reads. */
  keysRead(input: Data, lookouts: readonly Lookout[]): Task<Set<Keys>> {
    const { copy, passing } = this.#prepared(input);
    return this.#outline.trials.keysRead(copy, passing, lookouts);
  }

  /** Runs the schema on `input`, after `replaceSecrets` has put made-up values into a copy. */
  runWithStandIns(input: Data, replaceSecrets: (input: Data) => Data): Task<SchemaOutcome> {
    return this.#outline.trials.withStandIns(this.#prepared(input).copy, replaceSecrets);
  }

  /**
   * The path of an exempt value that cannot simply be put back into `output`, if there is one. That
   * is so if a transform has seen the twice-converted value, and moved it, changed it or derived
   * something from it.
   */
  *#findUnrestorable(input: Data, output: unknown): Task<Keys | undefined> {
    const seen = this.#others.filter(([path]) => this.#outline.hasTransformAbove(path));
    if (seen.length === 0) return undefined;
    const [other, arms] = [clone(input), new Arms(input, this.#outline)];
    for (const [path, { value }] of seen) {
      const converted = (arms.outlineAt(path) ?? this.#outline.at(path)).trials.convert(value);
      if (converted === ABSENT) continue;
      if (!isAlike(get(output, path), converted)) return path;
      set(other, path, converted);
    }
    const outcome = yield* this.#runOnce(other);
    if (!('value' in outcome)) return undefined;
    const [first, second] = [clone(output), outcome.value].map((it) => restored(it, this.#others));
    return isAlike(first, second) ? undefined : seen[0]![0];
  }

  *#runOnce(input: Data): Task<SchemaOutcome> {
    const { copy, passing, afterwards } = this.#prepared(input);
    const outcome = yield* this.#outline.trials.validate(copy, passing);
    if (!('value' in outcome)) return outcome;
    const value = clone(outcome.value);
    return {
      value: restored(
        value,
        afterwards.filter(([path]) => has(value, path)),
      ),
    };
  }

  /** A copy of `input` for one run, with the defaults written in. */
  #prepared(input: Data): { copy: Data; passing: Keys[]; afterwards: OutputAt[] } {
    const copy = clone(input);
    const passing = this.#passing.filter((path) => has(input, path));
    for (const path of passing) set(copy, path, new Finished(get(input, path)));
    for (const [path, { value }] of this.#others) {
      const { isKnown, trials } = this.#outline.at(path);
      if (isKnown && !isIndex(path.at(-1)) && trials.convert(value) === ABSENT) remove(copy, path);
    }
    return { copy, passing, afterwards: this.defaults.fillIn(copy) };
  }
}

/** Writes each of `values` into `output`, unless its section is gone. Returns `output`. */
function restored(output: unknown, values: readonly OutputAt[]): unknown {
  for (const [path, { value }] of values) {
    if (kindOfNode(get(output, path.slice(0, -1))) !== 'leaf') set(output, path, clone(value));
  }
  return output;
}
