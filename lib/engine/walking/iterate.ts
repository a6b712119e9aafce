import { ABSENT, isAbsent, type Absent } from '../shape.js';

/** A lazy iterator like those of `Map`, with iterator helpers wherever the runtime has them. */
export type Items<T> = ReturnType<Set<T>['values']>;

/** What all built-in iterators inherit from. */
function iteratorPrototype(): object {
  return Object.getPrototypeOf(Object.getPrototypeOf([].values())) as object;
}

const ITERATOR = /* @__PURE__ */ iteratorPrototype();

/** Yields what `pull` returns, up to the first `ABSENT`. Unlike a generator it survives `break`. */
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
