import { ABSENT, type Absent } from './shape.js';

/** A lazy iterator like those of `Map`, with iterator helpers wherever the runtime has them. */
export type Items<T> = ReturnType<Set<T>['values']>;

class PullIterator<T> {
  constructor(private pull: (() => T | Absent) | undefined) {}

  next(): IteratorResult<T, undefined> {
    const value = this.pull ? this.pull() : ABSENT;
    if (value !== ABSENT) return { value, done: false };
    this.pull = undefined;
    return { value: undefined, done: true };
  }

  static {
    const arrayIterator = Object.getPrototypeOf([].values()) as object;
    Object.setPrototypeOf(this.prototype, Object.getPrototypeOf(arrayIterator) as object);
  }
}

/** Yields what `pull` returns, up to the first `ABSENT`. Unlike a generator it survives `break`. */
export function iterate<T>(pull: () => T | Absent): Items<T> {
  return new PullIterator(pull) as unknown as Items<T>;
}
