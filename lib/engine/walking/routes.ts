import type { Keys } from '../../path/key.js';
import { KeyListing, NO_CHILDREN, OneChild, type Listed, type Listing } from '../listing.js';
import { NO_KEYS, type ReadShape } from '../shape.js';
import type { Route } from './traverse.js';

/** All children of `node`, in order. */
export function allChildren<N>(shape: ReadShape<N>, node: N): Listing<N> {
  if (shape.children) return shape.children(node);
  const keys = shape.keys(node);
  return keys === NO_KEYS ? NO_CHILDREN : new KeyListing(keys);
}

/** The route to every node. Other routes spread it and replace what they need. */
export function everything<N>(shape: ReadShape<N>): Route<N, never> {
  return { start: undefined as never, children: ({ node }) => allChildren(shape, node) };
}

/** The route to each node on the way to `path`. */
export function along<N>(path: Keys): Route<N, undefined> {
  return {
    start: undefined,
    children: ({ depth }) => (depth < path.length ? new OneChild(path[depth]) : NO_CHILDREN),
  };
}

/** The route to each node at or below `prefix`. */
export function below<N>(shape: ReadShape<N>, prefix: Keys): Route<N, undefined> {
  return {
    start: undefined,
    minDepth: prefix.length,
    children: ({ node, depth }) =>
      depth < prefix.length ? new OneChild(prefix[depth]) : allChildren(shape, node),
  };
}

/** `route` with the children of each node in reverse order. */
export function mirrored<N, S>(route: Route<N, S>): Route<N, S> {
  return {
    ...route,
    children(cursor) {
      const listing = route.children(cursor);
      if (listing === NO_CHILDREN) return listing;
      const keys: unknown[] = [];
      const child: Listed<N> = { key: undefined, node: undefined };
      while (listing.next(child)) keys.push(child.key);
      return new KeyListing(keys.reverse());
    },
  };
}
