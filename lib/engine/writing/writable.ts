import type { Keys } from '../../path/key.js';
import { isMarked } from '../objects/shared-mark.js';
import type { WriteShape } from '../shape.js';
import { noteCut } from '../walking/cuts.js';
import { shared } from './refusals.js';

/**
 * Makes the nodes of `trail`, which lie along `path`, safe to change. Each frozen or shared node
 * below the root is replaced by a copy, both in its parent and in `trail`.
 * @throws `INVALID_VALUE` if the root is shared: it is a subtree, whose parent is out of reach.
 */
export function makeWritable<N>(shape: WriteShape<N>, trail: N[], path: Keys): N[] {
  // Everything below a marked node is marked too. So if the last node is not marked, none is.
  const end = trail.length - 1;
  const hasMarks = isMarked(trail[end > 0 && shape.isValue?.(trail[end] as N) ? end - 1 : end]);
  if (hasMarks && isMarked(trail[0])) throw shared(path);

  for (let depth = 1; depth <= end; depth++) {
    const node = trail[depth] as N;
    const isShared =
      typeof node === 'object' && (Object.isFrozen(node) || (hasMarks && isMarked(node)));
    if (!isShared || !shape.copy) continue;
    const copy = shape.copy(node, path);
    if (Object.is(copy, node)) continue;
    shape.attach(trail[depth - 1] as N, path[depth - 1], copy, path);
    noteCut(node as object);
    trail[depth] = copy;
  }
  return trail;
}
