import type { Keys } from '../../path/key.js';
import { isMarked, isShared } from './shared-mark.js';
import type { WriteShape } from '../shape.js';
import { noteCut } from '../walking/cuts.js';
import { shared } from '../writing/refusals.js';

/**
 * Makes the nodes of `trail`, which lie along `path`, safe to change. Each frozen or shared node
 * below the root is replaced by a copy, both in its parent and in `trail`.
 * @throws `INVALID_VALUE` if the root is shared: it is a subtree, whose parent is out of reach.
 */
export function makeWritable<N>(shape: WriteShape<N>, trail: N[], path: Keys): N[] {
  if (isMarked(trail[0])) throw shared(path);
  for (let depth = 1; depth < trail.length; depth++) {
    const node = trail[depth] as N;
    if (!shape.copy || !isShared(node)) continue;
    const copy = shape.copy(node, path);
    if (Object.is(copy, node)) continue;
    shape.attach(trail[depth - 1] as N, path[depth - 1], copy, path);
    noteCut(node as object);
    trail[depth] = copy;
  }
  return trail;
}
