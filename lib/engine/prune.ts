import type { Keys } from '../path/key.js';
import { trailOf } from './descend.js';
import { frozen } from './refusals.js';
import { ABSENT, NO_KEYS, type Shape } from './shape.js';
import { noteDetachment } from './traverse.js';

/** Detaches the last node of `trail` and, if `prune`, the branches that this leaves empty. */
function detachLast<N>(shape: Shape<N>, trail: N[], path: Keys, prune: boolean): void {
  const last = path.length - 1;
  let top = last;
  for (; ; top--) {
    const node = trail[top] as N;
    if (Object.isSealed(node)) throw frozen(path);
    if (!prune || top === 0 || shape.size(node) > 1 || shape.value(node) !== ABSENT) break;
  }
  for (let depth = last; depth >= top; depth--) shape.detach(trail[depth] as N, path[depth], path);
  noteDetachment();
}

/** Removes the node at `path`, which is not the root, with all below it. False if there is none. */
export function cut<N>(shape: Shape<N>, root: N, path: Keys, prune = true): boolean {
  const trail = trailOf(shape, root, path);
  if (trail.length <= path.length) return false;
  detachLast(shape, trail, path, prune);
  return true;
}

/** Removes only the value at `path`, and the branches this leaves empty. False if there is none. */
export function erase<N>(shape: Shape<N>, root: N, path: Keys): boolean {
  const trail = trailOf(shape, root, path);
  const node = trail[path.length] as N;
  if (trail.length <= path.length || shape.value(node) === ABSENT) return false;
  shape.withValue(node, ABSENT, path);
  if (path.length > 0 && shape.size(node) === 0) detachLast(shape, trail, path, true);
  return true;
}

/** Leaves `root` without a value and without children. */
export function empty<N>(shape: Shape<N>, root: N): void {
  erase(shape, root, NO_KEYS);
  for (const key of [...shape.keys(root)]) shape.detach(root, key, NO_KEYS);
  noteDetachment();
}
