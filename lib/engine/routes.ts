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
    ...inner,
    start: bounds,
    enter({ state: { from, to }, depth }, key) {
      // A path that goes on past a bound comes after it.
      const since = (bound: Keys): number =>
        depth < bound.length ? compare(key, bound[depth]) : 1;
      const sinceFrom = from ? since(from) : 1;
      const sinceTo = to ? since(to) : -1;
      if (sinceFrom < 0 || sinceTo > 0) return ABSENT;
      return { from: sinceFrom === 0 ? from : undefined, to: sinceTo === 0 ? to : undefined };
    },
    accepts(place) {
      const { from = NO_KEYS, to } = place.state;
      return place.depth >= from.length && place.depth !== to?.length && inner.accepts(place);
    },
  };
}
