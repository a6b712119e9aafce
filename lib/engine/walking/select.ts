import { ABSENT, isAbsent, type ReadShape } from '../shape.js';
import { iterate, type Items } from './iterate.js';
import { Traversal, type Route } from './traverse.js';

/** Makes a result from an entry. The path is built only if the picker calls `path()`. */
export type Picker<T> = (place: { path(): unknown[] }, value: unknown) => T;

/** Lazily yields `pick(…)` for each node on `route` that holds a value. */
export function select<N, S, T>(
  shape: ReadShape<N>,
  root: N,
  route: Route<N, S>,
  pick: Picker<T>,
  isChildrenFirst = false,
): Items<T> {
  const traversal = new Traversal(shape, root, route);
  const valueOf = shape.value;
  return iterate(() => {
    for (let place; (place = isChildrenFirst ? traversal.nextChildrenFirst() : traversal.next());) {
      const value = valueOf(place.node);
      if (!isAbsent(value)) return pick(place, value);
    }
    return ABSENT;
  });
}

/** Picks `[path, value]`. */
export function asEntry<P = unknown[], V = unknown>(
  place: { path(): unknown[] },
  value: unknown,
): [P, V] {
  return [place.path() as P, value as V];
}

/** Picks the path. */
export function asPath(place: { path(): unknown[] }): unknown[] {
  return place.path();
}

/** Picks the value. */
export function asValue(_: unknown, value: unknown): unknown {
  return value;
}
