import type { Keys } from '../path/key.js';
import { trailOf } from './descend.js';
import { ABSENT, type Shape } from './shape.js';
import { everything, Traversal } from './traverse.js';

/**
 * Makes the first `depth` keys of `path` safe to write below: each node on the way is replaced by
 * what `own` gives for it, either itself or a copy. Returns what now stands for `root`.
 */
export function unshare<N>(
  shape: Shape<N>,
  root: N,
  path: Keys,
  depth: number,
  own: (node: N) => N,
): N {
  const trail = trailOf(shape, root, path, depth);
  const top = own(root);
  for (let at = 1, parent = top; at < trail.length; at++) {
    const node = own(trail[at] as N);
    if (!Object.is(node, trail[at])) shape.attach(parent, path[at - 1], node, path);
    parent = node;
  }
  return top;
}

/** A copy of every node at and below `root`, empty branches included. Values are shared. */
export function copyTree<N>(shape: Shape<N>, root: N): N {
  const noPath = [undefined];
  const bare = (node: N): N => {
    const value = shape.value(node);
    return value === ABSENT
      ? shape.branch(node, undefined)
      : shape.withValue(ABSENT, value, noPath);
  };
  const top = bare(root);
  new Traversal(shape, root, {
    ...everything(shape),
    start: top,
    enter(parent, key, node) {
      const copy = bare(node);
      shape.attach(parent.state, key, copy, noPath);
      return copy;
    },
  }).count();
  return top;
}
