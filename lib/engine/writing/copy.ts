import type { Keys } from '../../path/key.js';
import { ABSENT, NO_KEYS, type Shape } from '../shape.js';
import { everything, Traversal } from '../walking/traverse.js';

/**
 * The copies that a series of writes has made, each with the parent it was made for. While it
 * stands under that parent no other version can reach it, so it may be changed in place.
 */
export type Copies = Map<unknown, unknown>;

/**
 * Makes the nodes of `trail`, which follows `path`, safe to change from depth `first` on. Each is
 * replaced by a copy, in its parent and in `trail`, unless it is one of `copies` already.
 */
export function unshare<N>(
  shape: Shape<N>,
  trail: N[],
  path: Keys,
  copies?: Copies,
  first = 0,
): void {
  for (let depth = first; depth < trail.length; depth++) {
    const node = trail[depth] as N;
    const parent = depth > 0 ? (trail[depth - 1] as N) : ABSENT;
    if (copies?.get(node) === parent) continue;
    const copy = shape.copy(node, path);
    if (Object.is(copy, node)) continue;
    if (parent !== ABSENT) shape.attach(parent, path[depth - 1], copy, path);
    copies?.set(copy, parent);
    trail[depth] = copy;
  }
}

/** A copy of every node at and below `root`. `bare` copies one node without its children. */
export function copyTree<N>(shape: Shape<N>, root: N, bare: (node: N) => N): N {
  const top = bare(root);
  new Traversal(shape, root, {
    ...everything(shape),
    start: top,
    enter(parent, key, node) {
      const copy = bare(node);
      shape.attach(parent.state, key, copy, NO_KEYS);
      return copy;
    },
  }).finish();
  return top;
}
