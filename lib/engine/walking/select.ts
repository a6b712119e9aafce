import { isAbsent, type ReadShape } from '../shape.js';
import { BuiltInIterator, type Items } from './iterate.js';
import { Traversal, type Route } from './traverse.js';

/** Makes a result from an entry. The path is built only if the picker calls `path()`. */
export type Picker<T> = (place: { path(): unknown[] }, value: unknown) => T;

/** A class of its own, and no call of `iterate`, so that V8 can inline the traversal's step. */
class Selection<N, S, T> extends BuiltInIterator {
  readonly #traversal: Traversal<N, S>;
  readonly #valueOf: ReadShape<N>['value'];
  readonly #pick: Picker<T>;
  readonly #isChildrenFirst: boolean;

  constructor(
    traversal: Traversal<N, S>,
    valueOf: ReadShape<N>['value'],
    pick: Picker<T>,
    isChildrenFirst: boolean,
  ) {
    super();
    this.#traversal = traversal;
    this.#valueOf = valueOf;
    this.#pick = pick;
    this.#isChildrenFirst = isChildrenFirst;
  }

  next(): IteratorResult<T, undefined> {
    let place, held;
    do {
      place = this.#isChildrenFirst ? this.#traversal.nextChildrenFirst() : this.#traversal.next();
    } while (place && isAbsent((held = this.#valueOf(place.node))));
    const value = place && this.#pick(place, held);
    return { value, done: !place } as IteratorResult<T, undefined>;
  }
}

/** Lazily yields `pick(…)` for each node on `route` that holds a value. */
export function select<N, S, T>(
  shape: ReadShape<N>,
  root: N,
  route: Route<N, S>,
  pick: Picker<T>,
  isChildrenFirst = false,
): Items<T> {
  const traversal = new Traversal(shape, root, route);
  return new Selection(traversal, shape.value, pick, isChildrenFirst) as Iterator<T> as Items<T>;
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
