import type { Keys } from '../path/key.js';
import type { Comparator } from '../path/order.js';
import { ABSENT, NO_KEYS, type ReadShape } from './shape.js';
import { everything, type Route } from './traverse.js';

/** The route to each node on the way to `path`. */
export function along<N>(shape: ReadShape<N>, path: Keys): Route<N, never> {
  return {
    ...everything(shape),
    keys: ({ depth }) => (depth < path.length ? [path[depth]] : NO_KEYS),
  };
}

/** The route to each node at or below `prefix`, with children in the order of `compare`. */
export function below<N>(shape: ReadShape<N>, prefix: Keys, compare?: Comparator): Route<N, never> {
  return {
    ...everything(shape),
    keys({ node, depth }) {
      if (depth < prefix.length) return [prefix[depth]];
      const keys = shape.keys(node);
      return compare && keys !== NO_KEYS ? [...keys].sort(compare) : keys;
    },
    accepts: ({ depth }) => depth >= prefix.length,
  };
}

/** The bounds that the path of a place is a prefix of. The others are settled for all below it. */
interface Bounds {
  readonly from: Keys | undefined;
  readonly to: Keys | undefined;
}

/** Narrows the sorted `route` to the paths from `from`, inclusive, to `to`, exclusive. */
export function between<N>(
  route: Route<N, never>,
  bounds: Bounds,
  compare: Comparator,
): Route<N, Bounds> {
  const inner = route as Route<N, unknown>;
  return {
    start: bounds,
    keys: (place) => (place.state.to?.length === place.depth ? NO_KEYS : inner.keys(place)),
    enter({ state: { from, to }, depth }, key) {
      const sinceFrom = from && depth < from.length ? compare(key, from[depth]) : 1;
      const sinceTo = to ? compare(key, to[depth]) : -1;
      if (sinceFrom < 0 || sinceTo > 0) return ABSENT;
      return { from: sinceFrom === 0 ? from : undefined, to: sinceTo === 0 ? to : undefined };
    },
    accepts(place) {
      const { from = NO_KEYS, to } = place.state;
      return place.depth >= from.length && place.depth !== to?.length && inner.accepts(place);
    },
  };
}

/** The route that leaves out each subtree that the tree at `other` has in the same place. */
export function apartFrom<N>(shape: ReadShape<N>, other: N): Route<N, [N] | undefined> {
  return {
    ...everything(shape),
    start: [other],
    enter({ state }, key, node) {
      const twin = state ? shape.child(state[0], key) : ABSENT;
      return twin === node ? ABSENT : twin === ABSENT ? undefined : [twin];
    },
  };
}
