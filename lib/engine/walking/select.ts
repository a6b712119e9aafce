import { ABSENT, isAbsent, type ReadShape } from '../shape.js';
import { iterate, type Items } from './iterate.js';
import { Traversal, type Route } from './traverse.js';

/** Makes a result from an entry. The path is built only if the picker calls `path()`. */
export type Picker<T> = (cursor: { path(): unknown[] }, value: unknown) => T;

/** Lazily yields `pick(…)` for each node on `route` that holds a value. */
export function select<N, S, T>(
  shape: ReadShape<N>,
  root: N,
  route: Route<N, S>,
  pick: Picker<T>,
  isChildrenFirst = false,
): Items<T> {
  const traversal = new Traversal(shape, root, route);
  return iterate(() => {
    for (
      let cursor;
      (cursor = isChildrenFirst ? traversal.nextChildrenFirst() : traversal.next());
    ) {
      const value = shape.value(cursor.node);
      if (!isAbsent(value)) return pick(cursor, value);
    }
    return ABSENT;
  });
}

/** Picks `[path, value]`. */
export function asEntry<P = unknown[], V = unknown>(
  cursor: { path(): unknown[] },
  value: unknown,
): [P, V] {
  return [cursor.path() as P, value as V];
}

/** Picks the path. */
export function asPath(cursor: { path(): unknown[] }): unknown[] {
  return cursor.path();
}

/** Picks the value. */
export function asValue(_: unknown, value: unknown): unknown {
  return value;
}
