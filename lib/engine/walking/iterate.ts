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

/** What all built-in iterators inherit from. */
function iteratorPrototype(): object {
  return Object.getPrototypeOf(Object.getPrototypeOf([].values())) as object;
}

const ITERATOR = /* @__PURE__ */ iteratorPrototype();

/** Yields what `pull` returns, until `ABSENT`. Unlike a generator, it can go on after a `break`. */
export function iterate<T>(pull: () => T | Absent): Items<T> {
  let done = false;
  const items = Object.create(ITERATOR) as Iterator<T, undefined>;
  items.next = () => {
    const value = done ? ABSENT : pull();
    done = isAbsent(value);
    return { value: done ? undefined : value, done } as IteratorResult<T, undefined>;
  };
  return items as Items<T>;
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
