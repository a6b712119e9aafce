import { ABSENT, isAbsent, type Absent } from '../shape.js';

/**
 * A lazy iterator like those of `Map`. It has `map`, `take` and the other helpers if the runtime
 * does.
 *
 * @example
 * ```ts
 * const values: Items<number> = new Node<string, number>().set('a', 1).values();
 * values.next().value; // => 1
 * ```
 */
export type Items<T> = ReturnType<Set<T>['values']>;

/** A class whose instances inherit what all built-in iterators do. Node.js 20 has no `Iterator`. */
function iteratorClass(): new () => object {
  function Base(): void {}
  Base.prototype = Object.getPrototypeOf(Object.getPrototypeOf([].values())) as object;
  return Base as unknown as new () => object;
}

export const BuiltInIterator = /* @__PURE__ */ iteratorClass();

class PullIterator<T> extends BuiltInIterator {
  readonly #pull: () => T | Absent;
  #isDone = false;

  constructor(pull: () => T | Absent) {
    super();
    this.#pull = pull;
  }

  next(): IteratorResult<T, undefined> {
    const value = this.#isDone ? ABSENT : this.#pull();
    const done = (this.#isDone = isAbsent(value));
    return { value: done ? undefined : value, done } as IteratorResult<T, undefined>;
  }
}

/** Yields what `pull` returns, until `ABSENT`. Unlike a generator, it can go on after a `break`. */
export function iterate<T>(pull: () => T | Absent): Items<T> {
  return new PullIterator(pull) as Iterator<T, undefined> as Items<T>;
}

/** The first `limit` of `items`. */
export function atMost<T>(items: Items<T>, limit: number): Items<T> {
  if (limit === Infinity) return items;
  let left = limit;
  return iterate(() => {
    const item = left-- > 0 ? items.next() : undefined;
    return !item || item.done ? ABSENT : item.value;
  });
}

/** Runs `items` to its end, and returns how many there were. */
export function countOf(items: Iterator<unknown>): number {
  let count = 0;
  while (!items.next().done) count++;
  return count;
}
