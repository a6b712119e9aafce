import { ABSENT, isAbsent, NO_KEYS, type Shape } from '../../engine/shape.js';
import type { Cursor } from '../../engine/walking/cursor.js';
import { everything } from '../../engine/walking/routes.js';
import { Traversal } from '../../engine/walking/traverse.js';

/** Gives the new value of an entry, or `ABSENT` to leave the entry out. It may keep `path`. */
export type Transform = (value: never, path: never) => unknown;

/**
 * Fills the empty tree `target` with the transformed entries of the tree `root`. The state of each
 * node is its counterpart in `target`, which is made only when an entry needs it.
 */
export function transformTree<N>(shape: Shape<N>, root: N, target: N, transform: Transform): void {
  function counterpartOf(cursor: Cursor<N, N | undefined>): N {
    const missing: (typeof cursor)[] = [];
    for (; cursor.state === undefined; cursor = cursor.parent!) missing.push(cursor);
    let parent: N = cursor.state;
    for (const each of missing.reverse()) {
      each.state = shape.branch(parent, undefined);
      shape.attach(parent, each.key, each.state, NO_KEYS);
      parent = each.state;
    }
    return parent;
  }

  const { value: valueOf, withValue, attach } = shape;
  const traversal = new Traversal<N, N | undefined>(shape, root, everything(shape));
  for (let place; (place = traversal.next());) {
    place.state = place.parent ? undefined : target;
    const old = valueOf(place.node);
    if (isAbsent(old)) continue;
    const path = place.path();
    const value = transform(old as never, path as never);
    if (isAbsent(value)) continue;
    const { parent, key } = place;
    place.state = withValue(parent ? ABSENT : target, value, path);
    if (parent) attach(parent.state ?? counterpartOf(parent), key, place.state, path);
  }
}
