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
import type { Defaults } from './defaults.js';
import { Finished, GIVE_AS_INPUT, unmarked, type FinishedAt } from './finished.js';
import { runSchema, type Complaint, type Schema, type Verdict } from './standard.js';

const CANNOT_BE_KEPT = `This default would be converted a second time on its way to a transform. ${GIVE_AS_INPUT}`;

/** Runs the schema of a config, with the defaults of one load. */
export class Converter {
  constructor(
    private readonly schema: Schema,
    readonly defaults: Defaults,
  ) {}

  /** Runs the schema on `input`. The `finished` values in `input` are not converted. */
  *run(input: Data, finished: readonly FinishedAt[] = []): Task<Verdict> {
    const { parts } = this.defaults.outline;
    const canPass = ([path, mark]: FinishedAt): boolean =>
      mark.mayEnterTransforms && has(input, path) && parts.canBypassAt(path);
    const paths = finished.filter(canPass).map(([path]) => path);
    if (paths.length === 0) return yield* this.#runAndRestore(input, finished);

    const marked = clone(input);
    for (const path of paths) set(marked, path, new Finished(get(input, path)));
    const others = finished.filter((it) => !canPass(it));
    const endBypass = parts.bypassAt(paths);
    try {
      const verdict = yield* this.#runAndRestore(marked, others);
      // In a union, an arm that takes anything leaves the wrappers in.
      return 'value' in verdict ? { value: unmarked(verdict.value) } : verdict;
    } finally {
      endBypass();
    }
  }

  /** Lets the schema convert the `finished` values a second time, and then puts them back. */
  *#runAndRestore(input: Data, finished: readonly FinishedAt[]): Task<Verdict> {
    const verdict = yield* this.#runOnce(input, finished);
    const seen = finished.filter(([path]) => this.defaults.outline.hasTransformAbove(path));
    if (!('value' in verdict)) return verdict;
    const spoilt = seen.length > 0 && (yield* this.#spoilt(input, finished, seen, verdict.value));
    if (!spoilt) return { value: restored(verdict.value, finished) };
    const complaint: Complaint = { path: spoilt, message: CANNOT_BE_KEPT };
    return { complaints: [complaint] };
  }

  /**
   * The path of a finished value that cannot simply be put back into `output`, if there is one.
   * That is so if a transform has `seen` the twice-converted value, and moved it, changed it or
   * derived something from it.
   */
  *#spoilt(
    input: Data,
    finished: readonly FinishedAt[],
    seen: readonly FinishedAt[],
    output: unknown,
  ): Task<Keys | undefined> {
    const other = clone(input);
    for (const [path, { value }] of seen) {
      const converted = this.defaults.outline.at(path).parts.convert(value);
      const isPassedOn = converted === ABSENT || isAlike(get(output, path), converted);
      if (!isPassedOn) return path;
      set(other, path, mapLeaves(value, altered));
    }
    const verdict = yield* this.#runOnce(other, finished);
    if (!('value' in verdict)) return undefined;
    const isSame = isAlike(restored(verdict.value, finished), restored(clone(output), finished));
    return isSame ? undefined : seen[0]![0];
  }

  *#runOnce(input: Data, finished: readonly FinishedAt[]): Task<Verdict> {
    const refused = finished.filter(([path, { value }]) => {
      const { parts } = this.defaults.outline.at(path);
      return parts.isKnown && !isIndex(path.at(-1)) && parts.convert(value) === ABSENT;
    });
    let afterwards: FinishedAt[] = [];
    const verdict = yield* runSchema(this.schema, () => {
      const copy = clone(input);
      for (const [path] of refused) remove(copy, path);
      afterwards = this.defaults.fillIn(copy);
      return copy;
    });
    if (!('value' in verdict)) return verdict;
    const value = clone(verdict.value);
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
