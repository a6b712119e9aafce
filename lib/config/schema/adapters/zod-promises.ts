// Runs the private copy of a Zod schema so that no promise of a check or transform is dropped.
//
// A parse that cannot wait drops the promise of an async check, and a parse that waits drops the
// second of two that reject. An unhandled rejection ends the process.
import { neverSettles } from '../../task.js';
import type { StandardResult } from '../standard.js';
import type { Run, Wrap } from './adapter.js';

type ZodResult = { data: unknown; error?: undefined } | { error: StandardResult };

export interface Parser {
  safeParse(input: unknown): ZodResult;
  safeParseAsync(input: unknown): Promise<ZodResult>;
}

/** Ends a parse that cannot wait, at the first promise. */
export class WouldWait extends Error {
  constructor(readonly promise: Promise<unknown>) {
    super();
  }
}

/** Gives `result` a handler if it is a promise, and returns `result`. */
export function held<T>(result: T): T {
  if (result instanceof Promise) result.catch(() => undefined);
  return result;
}

/** `wrap`, with each promise that a function returns passed through `replace`. */
function replacingPromises(wrap: Wrap, replace: (promise: Promise<unknown>) => unknown): Wrap {
  return (...given) => {
    const wrapped = wrap(...given);
    return (...args) => {
      const result = wrapped(...args);
      return result instanceof Promise ? replace(result) : result;
    };
  };
}

const toResult = (parsed: ZodResult): StandardResult => parsed.error ?? { value: parsed.data };

/** The `Run` for Zod 3 or Zod 4. `copier` makes the function that copies a part. */
export function zodRunner(copier: (wrap: Wrap) => (part: object) => Parser, wrap: Wrap): Run {
  const copyOf = copier(
    replacingPromises(wrap, (promise) => {
      throw new WouldWait(held(promise));
    }),
  );

  function parseNow(part: object, input: unknown): StandardResult | Promise<never> {
    try {
      return toResult(copyOf(part).safeParse(input));
    } catch (error) {
      if (error instanceof WouldWait) return neverSettles();
      throw error;
    }
  }

  /** A rejection goes straight to the caller, so each run that waits has a copy of its own. */
  function parseWaiting(part: object, input: unknown): Promise<StandardResult> {
    return new Promise<ZodResult>((resolve, reject) => {
      const diverting = replacingPromises(
        wrap,
        (promise) => new Promise((passOn) => void promise.then(passOn, reject)),
      );
      copier(diverting)(part).safeParseAsync(input).then(resolve, reject);
    }).then(toResult);
  }

  return (part, input, { mayWait }) =>
    mayWait ? parseWaiting(part, input) : parseNow(part, input);
}
