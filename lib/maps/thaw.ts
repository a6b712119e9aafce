import { unshare } from '../engine/copy.js';
import { trailOf } from '../engine/descend.js';
import type { Shape } from '../engine/shape.js';
import { noteDetachment } from '../engine/traverse.js';
import type { Keys } from '../path/key.js';

/**
 * Replaces the frozen nodes along `path` by copies. The base of an
 * Immer update stays writable, but the subtrees that it shares with the result are frozen.
 */
export function thaw<N>(shape: Shape<N>, root: N, path: Keys): void {
  const trail = trailOf(shape, root, path);
  unshare(shape, trail, path, (node) => (Object.isFrozen(node) ? shape.copy(node, path) : node));
  noteDetachment();
}
