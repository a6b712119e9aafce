import { get, has } from '../../data/access/get.js';
import { remove, set } from '../../data/access/write.js';
import { clone } from '../../data/clone.js';
import { kindOfNode } from '../../data/containers.js';
import { mapLeaves } from '../../data/reshape/map.js';
import { ABSENT } from '../../engine/shape.js';
import { isIndex, type Keys } from '../../path/key.js';
import { altered, type Data } from '../data.js';
import { isAlike } from '../likeness.js';
import type { Task } from '../task.js';
import { Arms } from './arms.js';
import type { Defaults } from './defaults.js';
import { Finished, GIVE_AS_INPUT, unwrapFinished, type FinishedAt } from './finished.js';
import { runSchema, type SchemaIssue, type Schema, type SchemaOutcome } from './standard.js';

const CANNOT_BE_KEPT = `This default would be converted a second time on its way to a transform. ${GIVE_AS_INPUT}`;

/** Runs the schema of a config, with the defaults of one load. */
export class Converter {
  constructor(
    private readonly schema: Schema,
    readonly defaults: Defaults,
  ) {}

  /** Runs the schema on `input`. The `finished` values in `input` are not converted. */
  *run(input: Data, finished: readonly FinishedAt[] = []): Task<SchemaOutcome> {
    const { parts } = this.defaults.outline;
    const canPass = ([path, wrapper]: FinishedAt): boolean =>
      wrapper.mayEnterTransforms && has(input, path) && parts.canBypassAt(path);
    const paths = finished.filter(canPass).map(([path]) => path);
    if (paths.length === 0) return yield* this.#runAndRestore(input, finished);

    const wrapped = clone(input);
    for (const path of paths) set(wrapped, path, new Finished(get(input, path)));
    const others = finished.filter((it) => !canPass(it));
    const endBypass = parts.bypassAt(paths);
    try {
      const outcome = yield* this.#runAndRestore(wrapped, others);
      // In a union, an arm that takes anything leaves the wrappers in.
      return 'value' in outcome ? { value: unwrapFinished(outcome.value) } : outcome;
    } finally {
      endBypass();
    }
  }

  /** Lets the schema convert the `finished` values a second time, and then puts them back. */
  *#runAndRestore(input: Data, finished: readonly FinishedAt[]): Task<SchemaOutcome> {
    const outcome = yield* this.#runOnce(input, finished);
    const seen = finished.filter(([path]) => this.defaults.outline.hasTransformAbove(path));
    if (!('value' in outcome)) return outcome;
    const unrestorable =
      seen.length > 0 && (yield* this.#findUnrestorable(input, finished, seen, outcome.value));
    if (!unrestorable) return { value: restored(outcome.value, finished) };
    const complaint: SchemaIssue = { path: unrestorable, message: CANNOT_BE_KEPT };
    return { complaints: [complaint] };
  }

  /**
   * The path of a finished value that cannot simply be put back into `output`, if there is one.
   * That is so if a transform has `seen` the twice-converted value, and moved it, changed it or
   * derived something from it.
   */
  *#findUnrestorable(
    input: Data,
    finished: readonly FinishedAt[],
    seen: readonly FinishedAt[],
    output: unknown,
  ): Task<Keys | undefined> {
    const [other, arms] = [clone(input), new Arms(input, this.defaults.outline)];
    for (const [path, { value }] of seen) {
      const { parts } = arms.outlineAt(path) ?? this.defaults.outline.at(path);
      const converted = parts.convert(value);
      const isPassedOn = converted === ABSENT || isAlike(get(output, path), converted);
      if (!isPassedOn) return path;
      set(other, path, mapLeaves(value, altered));
    }
    const outcome = yield* this.#runOnce(other, finished);
    if (!('value' in outcome)) return undefined;
    const isSame = isAlike(restored(outcome.value, finished), restored(clone(output), finished));
    return isSame ? undefined : seen[0]![0];
  }

  *#runOnce(input: Data, finished: readonly FinishedAt[]): Task<SchemaOutcome> {
    const refused = finished.filter(([path, { value }]) => {
      const { parts } = this.defaults.outline.at(path);
      return parts.isKnown && !isIndex(path.at(-1)) && parts.convert(value) === ABSENT;
    });
    let afterwards: FinishedAt[] = [];
    const outcome = yield* runSchema(this.schema, () => {
      const copy = clone(input);
      for (const [path] of refused) remove(copy, path);
      afterwards = this.defaults.fillIn(copy);
      return copy;
    });
    if (!('value' in outcome)) return outcome;
    const value = clone(outcome.value);
    return {
      value: restored(
        value,
        afterwards.filter(([path]) => has(value, path)),
      ),
    };
  }
}

/** Writes each of `values` into `output`, unless its section is gone. Returns `output`. */
function restored(output: unknown, values: readonly FinishedAt[]): unknown {
  for (const [path, { value }] of values) {
    if (kindOfNode(get(output, path.slice(0, -1))) !== 'leaf') set(output, path, clone(value));
  }
  return output;
}
