// The build gives each hot caller its own instance of this file, so it must hold no state.
import type { Keys } from '../path/key.js';
import { ABSENT, type Absent, type Lookup, type ReadShape } from './shape.js';

// A local alias of `ABSENT`. V8 compares with a module's own constant directly, but needs a call to
// compare with an import.
const NOTHING: Absent = ABSENT;

/** Receives each node that a descent passes. An array serves, and keeps them all. */
export interface Trail<N> {
  push(node: N): unknown;
}

/** The node at the first `depth` keys of `path`. Each node on the way is added to `trail`. */
export function descend<N>(
  shape: Lookup<N>,
  root: N,
  path: Keys,
  depth: number = path.length,
  trail?: Trail<N>,
): N | Absent {
  let node = root;
  for (let at = 0; at < depth; at++) {
    const child = shape.child(node, path[at]);
    if (child === NOTHING) return shape.beyond ? shape.beyond(node, path, at) : NOTHING;
    trail?.push(child);
    node = child;
  }
  return node;
}

/** The nodes along `path`, as far as it exists. The node at depth `d` is at index `d`. */
export function trailOf<N>(shape: Lookup<N>, root: N, path: Keys, depth = path.length): N[] {
  const trail = [root];
  descend(shape, root, path, depth, trail);
  return trail;
}

/** The value at `path`, or `ABSENT`. */
export function read<N>(
  shape: Pick<ReadShape<N>, 'child' | 'value'>,
  root: N,
  path: Keys,
): unknown {
  const node = descend(shape, root, path);
  return node === NOTHING ? NOTHING : shape.value(node);
}
