import type { Keys } from '../../path/key.js';
import type { WriteShape } from '../shape.js';
import { noteCut } from '../walking/cuts.js';

/** Whether `node` must be copied before a write. A primitive has nothing to write to. */
export function isFrozen(node: unknown): boolean {
  return typeof node === 'object' && Object.isFrozen(node);
}

/**
 * Replaces the frozen nodes of `trail`, which follows `path`, by copies. The base of an Immer
 * update stays writable, but the subtrees that it shares with the result are frozen.
 */
export function thaw<N>(shape: WriteShape<N>, trail: N[], path: Keys): N[] {
  for (let depth = 1; depth < trail.length; depth++) {
    const node = trail[depth] as N;
    const copy = isFrozen(node) && shape.copy ? shape.copy(node, path) : node;
    if (Object.is(copy, node)) continue;
    shape.attach(trail[depth - 1] as N, path[depth - 1], copy, path);
    noteCut(node as object);
    trail[depth] = copy;
  }
  return trail;
}
