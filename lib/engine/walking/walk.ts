import { requireFunction, requireOneOf, requireOptions } from '../../checks/arguments.js';
import type { Keys } from '../../path/key.js';
import { ABSENT, isAbsent, type ReadShape } from '../shape.js';
import type { Step } from '../step.js';
import { foldTraversal } from './fold.js';
import { pathTo, type Place } from './cursor.js';
import { below, everything } from './routes.js';
import { Traversal, type Route } from './traverse.js';

/** The path of a `Visit`. It is a getter, so `{ ...visit }` has none, as its type then says. */
declare abstract class VisitPath<K = unknown> {
  /** The keys from the root, built anew each time it is read. */
  get path(): K[];
}

/**
 * What `walk` and `fold` tell you about one node. It stays valid after your function returns.
 *
 * It has `key`, `depth`, `hasValue`, `value` and `path`. `path` is a getter, so `{ ...visit }`
 * leaves it out; write `{ ...visit, path: visit.path }`.
 *
 * @example
 * ```ts
 * const visits: Visit[] = [];
 * walk({ a: 1 }, (visit) => visits.push(visit));
 * visits.map(({ path, hasValue }) => [path, hasValue]); // => [[[], false], [['a'], true]]
 * ```
 */
export type Visit<K = unknown, V = unknown> = VisitPath<K> & {
  /** The last key of the path; `undefined` at the root. */
  readonly key: K | undefined;
  /** The length of the path. */
  readonly depth: number;
} & (
    | { readonly hasValue: true; readonly value: V }
    | { readonly hasValue: false; readonly value: undefined }
  );

/**
 * The function that `walk` calls for each node. Return `'skip'` to leave out the node's children,
 * or `'stop'` to end the walk.
 *
 * @example
 * ```ts
 * const keys: unknown[] = [];
 * const visitor: Visitor = ({ key }) => (key === 'private' ? 'skip' : keys.push(key));
 * walk({ private: { a: 1 }, b: 2 }, visitor);
 * keys; // => [undefined, 'b']
 * ```
 */
export type Visitor<K = unknown, V = unknown> = (visit: Visit<K, V>) => unknown;

/**
 * The options of `walk`.
 *
 * @example
 * ```ts
 * const options: WalkOptions = { order: 'level' };
 * ```
 */
export interface WalkOptions {
  /**
   * The order of visits: parents first (`'pre'`, the default), children first (`'post'`), or level
   * by level (`'level'`).
   *
   * @example
   * ```ts
   * const depths: number[] = [];
   * walk({ a: { b: 1 } }, ({ depth }) => depths.push(depth), { order: 'post' });
   * depths; // => [2, 1, 0]
   * ```
   */
  order?: 'pre' | 'post' | 'level' | undefined;
}

class Stop {
  readonly key: unknown;
  readonly depth: number;
  readonly hasValue: boolean;
  readonly value: unknown;
  readonly #parent: Step | undefined;

  constructor({ parent, key, depth }: Place, value: unknown) {
    const hasValue = !isAbsent(value);
    this.key = key;
    this.depth = depth;
    this.hasValue = hasValue;
    this.value = hasValue ? value : undefined;
    this.#parent = parent;
  }

  get path(): unknown[] {
    return pathTo(this.#parent, this.key);
  }
}

type Order = <N, S>(traversal: Traversal<N, S>, visit: (place: Place<N>) => unknown) => void;

const ORDERS: Record<string, Order> = {
  pre(traversal, visit) {
    for (let place; (place = traversal.next());) {
      const signal = visit(place);
      if (signal === 'stop') return;
      if (signal === 'skip') traversal.skip();
    }
  },

  post(traversal, visit) {
    for (let place; (place = traversal.nextChildrenFirst());) {
      if (visit(place) === 'stop') return;
    }
  },

  level(traversal, visit) {
    const top = traversal.next();
    if (!top) return;
    const signal = visit(top);
    if (signal === 'stop' || signal === 'skip') return;
    // A Set is a queue here: its iterator goes on to what is added, and lets go of what is deleted.
    const parents = new Set([top.toCursor()]);
    for (const parent of parents) {
      parents.delete(parent);
      for (let place; (place = traversal.nextChild(parent));) {
        const signal = visit(place);
        if (signal === 'stop') return;
        if (signal !== 'skip') parents.add(place.toCursor());
      }
    }
  },
};

/** Calls `visitor` for `root` and every node below it, or for those on `route`. */
export function walkTree<N, K, V>(
  shape: ReadShape<N>,
  root: N,
  visitor: Visitor<K, V>,
  options: WalkOptions = {},
  route: Route<N, unknown> = everything(shape),
): void {
  requireFunction(visitor, 'the visitor');
  requireOptions(options, ['order']);
  const { order = 'pre' } = options;
  requireOneOf(order, 'order', Object.keys(ORDERS));
  const valueOf = shape.value;
  ORDERS[order]!(new Traversal(shape, root, route), (place) =>
    visitor(new Stop(place, valueOf(place.node)) as Visit<K, V>),
  );
}

/**
 * Folds the subtree at `prefix` from the bottom up. Returns `undefined` if there is no such
 * subtree.
 */
export function foldTree<N, K, V, R>(
  shape: ReadShape<N>,
  root: N,
  prefix: Keys,
  fn: (visit: Visit<K, V>, results: R[]) => R,
): R | undefined {
  requireFunction(fn, 'fn');
  const traversal = new Traversal(shape, root, { ...below(shape, prefix), minDepth: 0 });
  const valueOf = shape.value;
  const result = foldTraversal<N, undefined, R>(traversal, (place, results) => {
    if (place.depth < prefix.length) return results.length > 0 ? (results[0] as R) : ABSENT;
    return fn(new Stop(place, valueOf(place.node)) as Visit<K, V>, results);
  });
  return result === ABSENT ? undefined : result;
}
