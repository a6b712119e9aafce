import { isObject, sameKey, type Keys } from '../../path/key.js';
import { trailOf } from '../descend.js';
import { ABSENT, isAbsent, NO_KEYS, type PruneShape, type Shape } from '../shape.js';
import { noteCut, noteRemoval } from '../walking/cuts.js';
import { makeWritable } from '../versions/writable.js';

function detach<N>(shape: PruneShape<N>, parent: N, key: unknown, child: N, path: Keys): void {
  shape.detach(parent, key, path);
  noteDeparture(shape, child);
}

/** Tells the running loops that `child` has been removed from its parent. */
export function noteDeparture<N>(shape: PruneShape<N>, child: N): void {
  // In a stable shape, a loop notices by itself that a childless node has gone.
  if (isObject(child) && (!shape.isStable || shape.hasMoreThan(child, 0))) noteCut(child);
  else noteRemoval();
}

/**
 * Removes the last node of `trail`, and each parent that this leaves empty, but not the node at
 * depth `floor`. Returns the depth of the deepest node that stays.
 */
export function detachLast<N>(shape: PruneShape<N>, trail: N[], path: Keys, floor = 0): number {
  const isLeftEmpty = (node: N): boolean =>
    isAbsent(shape.value(node)) && !shape.hasMoreThan(node, 1);
  const last = path.length - 1;
  let top = last;
  while (top > floor && isLeftEmpty(trail[top] as N)) top--;

  for (let depth = last; depth >= top; depth--) {
    shape.requireDetachable?.(trail[depth] as N, path[depth], path);
  }
  for (let depth = last; depth >= top; depth--) {
    detach(shape, trail[depth] as N, path[depth], trail[depth + 1] as N, path);
  }
  return top;
}

/** Removes the node at `path`, which is not the root, with all below it. */
export function cut<N>(shape: PruneShape<N>, root: N, path: Keys, prunes: boolean): void {
  const trail = trailOf(shape, root, path);
  if (trail.length <= path.length) return;
  const node = trail.pop() as N;
  detachLast(
    shape,
    [...makeWritable(shape, trail, path), node],
    path,
    prunes ? 0 : path.length - 1,
  );
}

/**
 * Removes the value at `path`, and its node too if that has no children. `trail` holds the nodes
 * along `path`. Returns false if there was no value.
 */
export function erase<N>(shape: PruneShape<N>, trail: N[], path: Keys, prunes: boolean): boolean {
  if (trail.length <= path.length || isAbsent(shape.value(trail[path.length] as N))) return false;
  const node = makeWritable(shape, trail, path)[path.length] as N;
  shape.withValue(node, ABSENT, path);
  if (path.length > 0 && !shape.hasMoreThan(node, 0)) {
    detachLast(shape, trail, path, prunes ? 0 : path.length - 1);
  }
  return true;
}

/** Erases the value at each of `paths`, and prunes. Consecutive siblings share one descent. */
export function eraseEach<N>(shape: PruneShape<N>, root: N, paths: readonly Keys[]): void {
  /** The writable parent of the current run of siblings. */
  let parent: N | undefined;
  paths.forEach((path, at) => {
    const next = paths[at + 1];
    if (!next || !areSiblings(path, next)) {
      parent = undefined;
      erase(shape, trailOf(shape, root, path), path, true);
      return;
    }
    // The next sibling is still there, so nothing above this one can be left empty.
    parent ??= makeWritable(shape, trailOf(shape, root, path, path.length - 1), path).at(-1) as N;
    const key = path.at(-1);
    erase(shape, [parent, shape.child(parent, key) as N], [key], false);
  });
}

function areSiblings(a: Keys, b: Keys): boolean {
  const last = a.length - 1;
  return a.length === b.length && a.every((key, at) => at === last || sameKey(key, b[at]));
}

/** Leaves `root` without a value and without children. */
export function empty<N>(shape: Shape<N>, root: N): void {
  erase(shape, makeWritable(shape, [root], NO_KEYS), NO_KEYS, true);
  for (const key of [...shape.keys(root)]) {
    detach(shape, root, key, shape.child(root, key) as N, NO_KEYS);
  }
}
