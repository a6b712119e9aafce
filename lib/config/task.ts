// A load is written once, as a generator, and run with or without waiting.

/** A promise that a task cannot go on without, and the error to give if there is no waiting. */
export interface Wait {
  readonly promise: PromiseLike<unknown>;
  refusal(): Error;
}

/** Work that may have to wait, and ends with a `T`. */
export type Task<T> = Generator<Wait, T, unknown>;

export function isPromise(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as Partial<PromiseLike<unknown>> | undefined)?.then === 'function';
}

/** `value`, or what it settles to if it is a promise. */
export function* settled<T>(value: T | PromiseLike<T>, refusal: () => Error): Task<T> {
  return (isPromise(value) ? yield { promise: value, refusal } : value) as T;
}

/** Runs `task`, and throws if it has to wait. */
export function runNow<T>(task: Task<T>): T {
  const step = task.next();
  if (step.done) return step.value;
  // Nobody is left to hear how it ends, and an unhandled rejection would end the process.
  step.value.promise.then(undefined, () => undefined);
  throw step.value.refusal();
}

/** Runs `task`, and waits where it has to. */
export async function runWaiting<T>(task: Task<T>): Promise<T> {
  let step = task.next();
  while (!step.done) {
    step = await Promise.resolve(step.value.promise).then(
      (value) => task.next(value),
      (error: unknown) => task.throw(error),
    );
  }
  return step.value;
}
