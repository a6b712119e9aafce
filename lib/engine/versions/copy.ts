import type { Keys } from '../../path/key.js';
import { ABSENT, NO_KEYS, type Shape } from '../shape.js';
import { everything } from '../walking/routes.js';
import { Traversal } from '../walking/traverse.js';

/**
 * Maps each copy that a series of writes has made to its parent. While a copy is still under that
 * parent, no other version can reach it, so a later write may change it in place.
 */
export type Copies = Map<unknown, unknown>;

/**
 * Replaces each node of `trail` from depth `first` on by a copy, both in its parent and in `trail`.
 * `trail` holds the nodes along `path`. A node that is already one of `copies` stays.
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
  const traversal = new Traversal<N, N>(shape, root, everything(shape));
  const top = (traversal.next()!.state = bare(root));
  for (let place; (place = traversal.next());) {
    place.state = bare(place.node);
    shape.attach(place.parent!.state, place.key, place.state, NO_KEYS);
  }
  return top;
}
