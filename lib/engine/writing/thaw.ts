import type { Keys } from '../../path/key.js';
import { isMap } from '../objects/native-map.js';
import { isMarked, isShared, markShared } from '../objects/shared-mark.js';
import type { WriteShape } from '../shape.js';
import { noteCut } from '../walking/cuts.js';

/**
 * Makes the nodes of `trail`, which follows `path`, safe to change. Each one below the root that is
 * frozen, or shared with another version, is replaced by a copy, in its parent and in `trail`.
 */
export function thaw<N>(shape: WriteShape<N>, trail: N[], path: Keys): N[] {
  for (let depth = 1; depth < trail.length; depth++) {
    const node = trail[depth] as N;
    const copy = isShared(node) && shape.copy ? shape.copy(node, path) : node;
    if (Object.is(copy, node)) continue;
    if (isMap(node) && isMarked(node)) markInnerMaps(node);
    shape.attach(trail[depth - 1] as N, path[depth - 1], copy, path);
    noteCut(node as object);
    trail[depth] = copy;
  }
  return trail;
}

/** The user may have put a `Map` into `map` after that was marked. It is shared all the same. */
function markInnerMaps(map: Map<unknown, unknown>): void {
  for (const child of map.values()) if (isMap(child)) markShared(child);
}
