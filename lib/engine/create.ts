import type { Keys } from '../path/key.js';
import { descend, trailOf } from './descend.js';
import { ABSENT, type WriteShape } from './shape.js';
import { isFrozen, thaw } from './thaw.js';

/**
 * Puts `subtree` at `path`, which is not the root, creating the branches between it and `trail`,
 * the parents that exist. They are built apart and attached in one step, so a refusal leaves
 * nothing behind. Afterwards `trail` ends with the node that changed.
 */
export function graft<N>(shape: WriteShape<N>, trail: N[], path: Keys, subtree: N): void {
  if (trail.length > 1 && shape.isVacant?.(trail.at(-1) as N)) trail.pop();
  const hostDepth = trail.length - 1;
  const host = trail[hostDepth] as N;

  let top = subtree;
  for (let depth = path.length - 1; depth > hostDepth; depth--) {
    const branch = shape.branch(host, path[depth]);
    shape.attach(branch, path[depth], top, path);
    top = branch;
  }
  shape.attach(host, path[hostDepth], top, path);
}

/** Stores `value` at `path`. */
export function write<N>(shape: WriteShape<N>, root: N, path: Keys, value: unknown): void {
  const last = path.length - 1;
  if (last < 0) {
    shape.withValue(root, value, path);
    return;
  }
  const parent = descend(shape, root, path, last);
  const node = parent === ABSENT ? ABSENT : shape.child(parent, path[last]);
  if (parent !== ABSENT && !isFrozen(parent) && !isFrozen(node)) {
    const holder = shape.withValue(node, value, path);
    if (!Object.is(holder, node)) shape.attach(parent, path[last], holder, path);
    return;
  }
  const trail = thaw(shape, trailOf(shape, root, path), path);
  const reached = trail.length > path.length ? (trail.pop() as N) : ABSENT;
  graft(shape, trail, path, shape.withValue(reached, value, path));
}

/** The node at `path`, safe to change. It is created as an empty branch if there is none. */
export function ensure<N>(shape: WriteShape<N>, root: N, path: Keys): N {
  const trail = thaw(shape, trailOf(shape, root, path), path);
  if (trail.length > path.length) return trail.at(-1) as N;
  const branch = shape.branch(root, undefined);
  graft(shape, trail, path, branch);
  return branch;
}
