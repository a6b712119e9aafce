// How a structure gets a new version. The structure supplies only `shallowCopy`.
//
// A `CompositeKeyMap` marks what it shares right there. For a tree, `withValue` copies the nodes
// along the path, writes, and then marks every node that both versions still hold, because the user
// may have any of them from `getNode`. Marking stops at a node that is marked or frozen. So only
// the first new version visits the whole tree, and later ones visit what has changed.
import type { Keys } from '../../path/key.js';
import { trailOf } from '../descend.js';
import { isTree, type Structure } from '../objects/structure.js';
import { ABSENT, type OrderedShape } from '../shape.js';
import { unshare, type Copies } from './copy.js';
import { isShared, markShared } from './shared-mark.js';

/** The `shallowCopy` of a structure, and that structure. Pass it to `finishFork` after the writes. */
export type Fork = readonly [copy: Structure, original: Structure];

/** Copies the nodes along `keys` in a `shallowCopy`, so that a write there changes only `copy`. */
export function unshareEntry(copy: Structure, keys: Keys, copies?: Copies): void {
  if (isTree(copy)) unshare(copy.shape, trailOf(copy.shape, copy.top, keys), keys, copies, 1);
}

/** Marks each subtree that both versions have at the same path, so that neither changes it. */
export function finishFork([copy, original]: Fork): void {
  if (!isTree(copy)) return;
  const { shape } = copy;
  const pending = [{ node: copy.top, other: original.top }];
  for (const { node, other } of pending) {
    shape.eachChild(node, (child, key) => {
      if (!needsMark(shape, child)) return;
      const twin = shape.child(other, key);
      if (twin === child) {
        markShared(child);
        markBelow(shape, child);
      } else if (twin !== ABSENT) {
        pending.push({ node: child, other: twin });
      }
    });
  }
}

/**
 * `finishFork` for a `copy` that Immer has made. A recipe may have moved subtrees, so all of
 * `original` is marked.
 */
export function separate(copy: Structure, original: Structure): void {
  if (!isTree(original)) return;
  markBelow(original.shape, original.top);
  // If only the value of a `Node` has changed, Immer's copy holds the same `Map` of children.
  if (copy.top === copy) Object.assign(copy, copy.shallowCopy());
}

/** Whether `node` still needs the mark. A stored value never gets one. */
function needsMark<N>(shape: OrderedShape<N>, node: N): node is N & object {
  return !isShared(node) && !shape.isValue?.(node);
}

function markBelow<N>(shape: OrderedShape<N>, root: N): void {
  const pending = [root];
  const mark = (child: N): void => {
    if (!needsMark(shape, child)) return;
    markShared(child);
    pending.push(child);
  };
  for (let node; (node = pending.pop());) shape.eachChild(node, mark);
}
