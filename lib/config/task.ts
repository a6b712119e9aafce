// A load is written once, as a generator, and run with or without waiting.

/** A promise that a task needs, and the error to throw if the task is run without waiting. */
interface Wait {
  readonly promise: PromiseLike<unknown>;
  refusal(): Error;
}

/** What a task yields to ask whether it may wait at all. */
const MAY_WAIT = 'may wait?';

/** Work that may have to wait, and ends with a `T`. */
export type Task<T> = Generator<Wait | typeof MAY_WAIT, T, unknown>;

/** Whether the task that calls this is run by `runWaiting`. */
export function* mayWait(): Task<boolean> {
  return (yield MAY_WAIT) as boolean;
}

export function isPromise(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as Partial<PromiseLike<unknown>> | undefined)?.then === 'function';
}

/**
 * The answer of async work that was not started, or was given up, because nobody can wait for it.
 */
export function neverSettles(): Promise<never> {
  return new Promise(() => undefined);
}

/** `value`, or what it settles to if it is a promise. */
export function* settled<T>(value: T | PromiseLike<T>, refusal: () => Error): Task<T> {
  return (isPromise(value) ? yield { promise: value, refusal } : value) as T;
}

/** Runs `task`, and throws if it has to wait. The task cannot catch that error. */
export function runNow<T>(task: Task<T>): T {
  let step = task.next();
  while (!step.done && step.value === MAY_WAIT) step = task.next(false);
  if (step.done) return step.value;
  // Nobody will await this promise, and an unhandled rejection would end the process.
  const wait = step.value as Wait;
  wait.promise.then(undefined, () => undefined);
  task.return(undefined as T);
  throw wait.refusal();
}

/** Runs `task`, and waits where it has to. */
export async function runWaiting<T>(task: Task<T>): Promise<T> {
  let step = task.next();
  while (!step.done) {
    if (step.value === MAY_WAIT) {
      step = task.next(true);
      continue;
    }
    step = await Promise.resolve(step.value.promise).then(
      (value) => task.next(value),
      (error: unknown) => task.throw(error),
    );
  }
  return step.value;
}
