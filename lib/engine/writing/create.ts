// The build gives each hot caller its own instance of this file, so it must hold no state.
import type { Keys } from '../../path/key.js';
import { descend, trailOf, type Trail } from '../descend.js';
import { isMarked, isShared } from '../versions/shared-mark.js';
import { ABSENT, type WriteShape } from '../shape.js';
import { makeWritable } from '../versions/writable.js';

/**
 * Puts `subtree` at `path`. `host` is the deepest parent that exists. The missing branches are
 * built first and attached in one step, so a write that throws leaves nothing behind.
 */
function attachWithParents<N>(
  shape: WriteShape<N>,
  host: N,
  hostDepth: number,
  path: Keys,
  subtree: N,
): void {
  let top = subtree;
  for (let depth = path.length - 1; depth > hostDepth; depth--) {
    const branch = shape.branch(host, path[depth]);
    shape.attach(branch, path[depth], top, path);
    top = branch;
  }
  shape.attach(host, path[hostDepth], top, path);
}

/**
 * Puts `subtree` at `path`, which is not the root, and creates the missing branches. `trail` holds
 * the parents that exist. Afterwards it ends with the node that changed.
 */
export function graft<N>(shape: WriteShape<N>, trail: N[], path: Keys, subtree: N): void {
  if (trail.length > 1 && shape.isVacant?.(trail[trail.length - 1] as N)) trail.pop();
  attachWithParents(shape, trail[trail.length - 1] as N, trail.length - 1, path, subtree);
}

/**
 * A trail that keeps only its last node. This is not a class, because V8 forgets the layout of a
 * class once all instances are collected, and drops the compiled code of every write with it.
 */
interface TrailEnd<N> extends Trail<N> {
  node: N;
  depth: number;
}

function advance<N>(this: TrailEnd<N>, node: N): void {
  this.node = node;
  this.depth++;
}

/** Stores `value` at `path`. `root` must not be frozen. */
export function write<N>(shape: WriteShape<N>, root: N, path: Keys, value: unknown): void {
  const last = path.length - 1;
  if (last < 0) {
    makeWritable(shape, [root], path);
    shape.withValue(root, value, path);
    return;
  }
  const end: TrailEnd<N> = { node: root, depth: 0, push: advance };
  descend(shape, root, path, last, end);
  const node = end.depth === last ? shape.child(end.node, path[last]) : ABSENT;
  // If the node that is about to change is not shared, then neither is any of its parents.
  const changing = typeof node !== 'object' || shape.isValue?.(node) ? end.node : node;
  if (changing === root ? isMarked(root) : isShared(changing)) {
    writeThawed(shape, root, path, value);
    return;
  }
  const holder = shape.withValue(node, value, path);
  if (!Object.is(holder, node)) attachWithParents(shape, end.node, end.depth, path, holder);
}

function writeThawed<N>(shape: WriteShape<N>, root: N, path: Keys, value: unknown): void {
  const trail = makeWritable(shape, trailOf(shape, root, path), path);
  const reached = trail.length > path.length ? (trail.pop() as N) : ABSENT;
  graft(shape, trail, path, shape.withValue(reached, value, path));
}

/** The node at `path`, safe to change. It is created as an empty branch if there is none. */
export function ensure<N>(shape: WriteShape<N>, root: N, path: Keys): N {
  const trail = makeWritable(shape, trailOf(shape, root, path), path);
  if (trail.length > path.length) return trail.at(-1) as N;
  const branch = shape.branch(root, undefined);
  graft(shape, trail, path, branch);
  return branch;
}
