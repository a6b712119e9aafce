import { unshare } from '../engine/copy.js';
import { trailOf } from '../engine/descend.js';
import type { Shape } from '../engine/shape.js';
import { noteDetachment } from '../engine/traverse.js';
import type { Keys } from '../path/key.js';

/**
 * Replaces the frozen nodes along `path` by copies, and says whether there were any. The base of
 * an Immer update stays writable, but the subtrees that it shares with the result are frozen.
 */
export function thaw<N>(shape: Shape<N>, root: N, path: Keys): boolean {
  let copies = 0;
  unshare(shape, trailOf(shape, root, path), path, (node) => {
    const copy = Object.isFrozen(node) ? shape.copy(node, path) : node;
    if (!Object.is(copy, node)) copies++;
    return copy;
  });
  noteDetachment();
  return copies > 0;
}
