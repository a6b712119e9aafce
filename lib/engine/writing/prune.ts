import { isObject, type Keys } from '../../path/key.js';
import { trailOf } from '../descend.js';
import { ABSENT, NO_KEYS, type Shape } from '../shape.js';
import { noteCut } from '../walking/cuts.js';
import { thaw } from './thaw.js';

function detach<N>(shape: Shape<N>, parent: N, key: unknown, child: N, path: Keys): void {
  shape.detach(parent, key, path);
  noteDeparture(shape, child);
}

/** Tells the traversals that are under way that `child` has left its place. */
export function noteDeparture<N>(shape: Shape<N>, child: N): void {
  // A traversal can see for itself that an empty node of a stable shape has gone.
  if (isObject(child) && (!shape.isStable || shape.hasMoreThan(child, 0))) noteCut(child);
}

/**
 * Detaches the last node of `trail`, which follows `path`, and the branches that this leaves empty.
 * The node at depth `floor` stays. Returns the depth of the deepest node that does.
 */
export function detachLast<N>(shape: Shape<N>, trail: N[], path: Keys, floor = 0): number {
  const isLeftEmpty = (node: N): boolean =>
    shape.value(node) === ABSENT && !shape.hasMoreThan(node, 1);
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
export function cut<N>(shape: Shape<N>, root: N, path: Keys, prunes: boolean): void {
  const trail = trailOf(shape, root, path);
  if (trail.length <= path.length) return;
  const node = trail.pop() as N;
  detachLast(shape, [...thaw(shape, trail, path), node], path, prunes ? 0 : path.length - 1);
}

/**
 * Removes only the value at `path`, which `trail` follows, and its node if that has no children.
 * False if there is none.
 */
export function erase<N>(shape: Shape<N>, trail: N[], path: Keys, prunes: boolean): boolean {
  if (trail.length <= path.length || shape.value(trail.at(-1) as N) === ABSENT) return false;
  const node = thaw(shape, trail, path).at(-1) as N;
  shape.withValue(node, ABSENT, path);
  if (path.length > 0 && !shape.hasMoreThan(node, 0)) {
    detachLast(shape, trail, path, prunes ? 0 : path.length - 1);
  }
  return true;
}

/** Leaves `root` without a value and without children. */
export function empty<N>(shape: Shape<N>, root: N): void {
  erase(shape, thaw(shape, [root], NO_KEYS), NO_KEYS, true);
  for (const key of [...shape.keys(root)]) {
    detach(shape, root, key, shape.child(root, key) as N, NO_KEYS);
  }
}
