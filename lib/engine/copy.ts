import type { Keys } from '../path/key.js';
import { ABSENT, type Shape } from './shape.js';
import { everything, Traversal } from './traverse.js';

/**
 * Makes the nodes of `trail`, which follows `path`, safe to change: each is replaced, in the tree
 * and in `trail`, by what `own` gives for it, either itself or a copy.
 */
export function unshare<N>(shape: Shape<N>, trail: N[], path: Keys, own: (node: N) => N): void {
  for (let depth = 0; depth < trail.length; depth++) {
    const node = own(trail[depth] as N);
    if (Object.is(node, trail[depth])) continue;
    if (depth > 0) shape.attach(trail[depth - 1] as N, path[depth - 1], node, path);
    trail[depth] = node;
  }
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
