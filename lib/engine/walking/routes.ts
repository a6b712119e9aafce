import type { Keys } from '../../path/key.js';
import { NO_KEYS, type ReadShape } from '../shape.js';
import { everything, type Route } from './traverse.js';

/** The route to each node on the way to `path`. */
export function along<N>(shape: ReadShape<N>, path: Keys): Route<N, never> {
  return {
    ...everything(shape),
    keys: ({ depth }) => (depth < path.length ? [path[depth]] : NO_KEYS),
  };
}

/** The route to each node at or below `prefix`. */
export function below<N>(shape: ReadShape<N>, prefix: Keys): Route<N, never> {
  return {
    ...everything(shape),
    keys: ({ node, depth }) => (depth < prefix.length ? [prefix[depth]] : shape.keys(node)),
    accepts: ({ depth }) => depth >= prefix.length,
  };
}

/** `route` with the children of each node in reverse order. */
export function mirrored<N, S>(route: Route<N, S>): Route<N, S> {
  return {
    ...route,
    keys(cursor) {
      const keys = route.keys(cursor);
      return keys === NO_KEYS ? keys : [...keys].reverse();
    },
  };
}
