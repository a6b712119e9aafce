// Every run of the user's schema, and so every call of its checks, transforms and defaults.
// They get the config's own settings and defaults, or a part of those, with two exceptions:
//
// - `textForBoolean` spells the boolean of `--debug` or `debug: true` as 'true', 'yes' and so on.
// - `withStandIns` makes up secrets. It serves to censor the messages of a load that has failed.
import { get } from '../../data/access/get.js';
import { set } from '../../data/access/write.js';
import { clone } from '../../data/clone.js';
import { tagOf } from '../../display/show.js';
import { ABSENT } from '../../engine/shape.js';
import type { Keys } from '../../path/key.js';
import type { Data } from '../data.js';
import { isAlike } from '../likeness.js';
import { invalidError } from '../problems.js';
import { isPromise, mayWait, neverSettles, settled, type Task } from '../task.js';
import {
  ANYTHING,
  Pass,
  type Adapter,
  type Method,
  type Run,
  type Wrap,
} from './adapters/adapter.js';
import { finishedIn, unwrapFinished } from './finished.js';
import { withLookouts, type Lookout } from './lookouts.js';
import type { Parts } from './parts.js';
import type { SchemaOutcome, StandardResult } from './standard.js';

/** The kinds of run of one schema. They differ in which of the user's functions they call. */
export class Runs {
  /** Calls each function. */
  readonly forLoad: Run;
  /** Skips a function that is known to be async, since nobody can wait for its answer. */
  readonly forTrial: Run;
  /** Calls only the functions that have answered at once, and none if the schema is async. */
  readonly forStandIns: Run;
  hasAsyncPart = false;
  /** For each function that is declared `async` or has been called: whether it gave a promise. */
  readonly #isAsync = new WeakMap<object, boolean>();

  constructor(private readonly adapter: Adapter) {
    this.forLoad = adapter.runner(this.#calling(() => true));
    this.forTrial = adapter.runner(this.#calling((isAsync) => isAsync !== true, neverSettles));
    this.forStandIns = adapter.runner(
      this.#calling((isAsync) => isAsync === false && !this.hasAsyncPart),
    );
  }

  /** Calls each function, with what `change` makes of its value. */
  changing(change: (value: unknown) => unknown): Run {
    return this.adapter.runner((method, _, isBoxed) => (first, ...rest) => {
      const box = first as { value: unknown };
      return method(isBoxed ? { ...box, value: change(box.value) } : change(first), ...rest);
    });
  }

  #calling(mayCall: (isAsync: boolean | undefined) => boolean, instead?: Method): Wrap {
    return (method, given = method) => {
      const source = given as object;
      const note = (isAsync: boolean): void => {
        this.#isAsync.set(source, isAsync);
        this.hasAsyncPart ||= isAsync;
      };
      if (tagOf(source) === 'AsyncFunction') note(true);
      return (...args) => {
        const isAsync = this.#isAsync.get(source);
        if (!mayCall(isAsync)) return instead?.();
        if (isAsync === undefined) note(false);
        const result = method(...args);
        if (isPromise(result)) note(true);
        return result;
      };
    };
  }
}

/** The texts that a schema may read as the boolean `value`. */
export function spellingsOf(value: boolean): string[] {
  return value ? ['true', 'yes', '1', 'on'] : ['false', 'no', '0', 'off'];
}

function asyncError(): Error {
  const message =
    'The schema validates asynchronously. Use createConfigAsync, loadConfigAsync or reloadAsync.';
  return invalidError([{ path: [], source: 'schema', message }]);
}

function outcomeOf(result: StandardResult | undefined, hasPasses: boolean): SchemaOutcome {
  if (!result) return { complaints: [] };
  // In a union, an arm that takes anything leaves a `Pass` in.
  if (!result.issues) return { value: hasPasses ? unwrapFinished(result.value) : result.value };
  const complaints = Array.from(result.issues, ({ path, message }) => ({
    path: Array.from(path ?? [], (step) => (typeof step === 'object' ? step.key : step)),
    message,
  }));
  return { complaints };
}

/** The paths that a schema has refused, or `undefined` if it has given no answer. */
function pathsIn(outcome: SchemaOutcome | undefined): Keys[] | undefined {
  if (!outcome || 'thrown' in outcome) return undefined;
  return 'value' in outcome ? [] : outcome.complaints.map(({ path }) => path);
}

/** What the trials need of an `Outline`. */
interface Subject extends Parts {
  at(path: Keys): Parts;
  takesPassAt(path: Keys): boolean;
}

/** The runs of the schema at one outline. An input may hold `Finished` values. */
export class Trials {
  constructor(
    private readonly outline: Subject,
    private readonly runs: Runs,
  ) {}

  /**
   * The run of a load, also used to try an `update` out or to leave out an unknown key. The schema
   * may change `input`. `finished` are the paths of the `Finished` values in it.
   */
  validate(input: unknown, finished: readonly Keys[] = []): Task<SchemaOutcome> {
    return this.#runWaiting(this.runs.forLoad, input, finished, false);
  }

  /** The paths of those `lookouts` whose key a check or a transform reads. */
  *keysRead(
    input: unknown,
    finished: readonly Keys[],
    lookouts: readonly Lookout[],
  ): Task<Set<Keys>> {
    const read = new Set<Keys>();
    const run = this.runs.changing((value) => withLookouts(value, lookouts, read));
    yield* this.#runWaiting(run, input, finished, true);
    return read;
  }

  /** As `validate`, after `replaceSecrets` has put made-up values into the input. */
  withStandIns(input: Data, replaceSecrets: (input: Data) => Data): Task<SchemaOutcome> {
    const finished = finishedIn(input).map(([path]) => path);
    const other = replaceSecrets(unwrapFinished(input));
    return this.#runWaiting(this.runs.forStandIns, other, finished, this.runs.hasAsyncPart);
  }

  /**
   * What the schema makes of `input`, or `ABSENT` if it refuses that or is async. This and the next
   * three find the arm of a union, the input for a default, or where a value came from.
   */
  convert(input: unknown): unknown {
    const outcome = this.#runNow(input, this.outline.heads);
    return outcome && 'value' in outcome ? outcome.value : ABSENT;
  }

  /** The paths in `input` that the schema refuses, or `undefined` if it throws or is async. */
  refusedPaths(input: unknown): Keys[] | undefined {
    return pathsIn(this.#runNow(input, this.outline.heads));
  }

  /** The paths in `input` whose refusal a catch here hides. */
  caughtPaths(input: unknown): Keys[] {
    return this.outline.uncaught.flatMap((part) => pathsIn(this.#runNow(input, [part])) ?? []);
  }

  /** Whether the schema refuses `input`, even if a catch then hides that. */
  refuses(input: unknown): boolean {
    return Boolean(pathsIn(this.#runNow(input, this.outline.headsWithoutCatch))?.length);
  }

  /**
   * The text that the schema turns into the boolean `value`, as `z.stringbool()` does with 'true'.
   */
  textForBoolean(value: boolean): string | undefined {
    if (this.outline.hasFunctions && !this.outline.hasTransform) return undefined;
    return spellingsOf(value).find((text) => this.convert(text) === value);
  }

  /**
   * Calls one of the `defaultMakers`. One that throws or is async is left to the schema's own run.
   */
  makeDefault(make: () => unknown): unknown {
    try {
      const value = make();
      if (!isPromise(value)) return value;
      value.then(undefined, () => undefined);
    } catch {
      // The schema's own run will report this error.
    }
    return undefined;
  }

  /** Whether a default here is seen to differ when it is made twice, as a UUID does. */
  defaultVaries(): boolean {
    return this.outline.defaultMakers.some(
      (it) => !isAlike(this.makeDefault(it), this.makeDefault(it)),
    );
  }

  *#runWaiting(
    run: Run,
    input: unknown,
    finished: readonly Keys[],
    needsCopy: boolean,
  ): Task<SchemaOutcome> {
    const hasPasses = finished.length > 0;
    const options = { mayWait: yield* mayWait(), needsCopy: needsCopy || hasPasses };
    try {
      const answer = run(this.outline.heads[0]!, this.#withPasses(input, finished), options);
      return outcomeOf(yield* settled(answer, asyncError), hasPasses);
    } catch (thrown) {
      return { thrown };
    }
  }

  /** The outcome of the first of `parts` that takes `input`, or else of the last. */
  #runNow(input: unknown, parts: readonly object[]): SchemaOutcome | undefined {
    const paths = finishedIn(input).map(([path]) => path);
    const finished = paths.every((path) => this.outline.takesPassAt(path)) ? paths : [];
    const options = { mayWait: false, needsCopy: finished.length > 0 };
    let outcome: SchemaOutcome | undefined;
    for (const part of parts) {
      try {
        const own = paths.length > 0 ? clone(unwrapFinished(input)) : clone(input);
        const answer =
          part === ANYTHING
            ? neverSettles()
            : this.runs.forTrial(part, this.#withPasses(own, finished), options);
        if (isPromise(answer)) answer.then(undefined, () => undefined);
        outcome = isPromise(answer) ? undefined : outcomeOf(answer, options.needsCopy);
      } catch (thrown) {
        outcome = { thrown };
      }
      if (outcome && 'value' in outcome) break;
    }
    return outcome;
  }

  /** `input`, changed so that the parts at each of `paths` give back the value there as it is. */
  #withPasses(input: unknown, paths: readonly Keys[]): unknown {
    const holder = { input };
    for (const path of paths) {
      const value = unwrapFinished(get(input, path));
      set(holder, ['input', ...path], new Pass(clone(value), this.outline.at(path).converters));
    }
    return holder.input;
  }
}
