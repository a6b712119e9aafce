// Marks the subtrees that two versions of a tree have in common. Every node of such a subtree is
// marked, because the user may hold any of them from `getNode`.
//
// Marking stops at a node that is marked already. So only the first new version visits the whole
// tree, and later ones visit what has changed.
import { isShared, markShared } from './shared-mark.js';
import { ABSENT, type OrderedShape } from '../shape.js';

/** Whether `node` still needs the mark. A stored value never gets one. */
function isUnshared<N>(shape: OrderedShape<N>, node: N): node is N & object {
  return !isShared(node) && !shape.isValue?.(node);
}

/** Marks all that is below `root` as shared. */
export function shareBelow<N>(shape: OrderedShape<N>, root: N): void {
  const pending = [root];
  const share = (child: N): void => {
    if (!isUnshared(shape, child)) return;
    markShared(child);
    pending.push(child);
  };
  for (let node; (node = pending.pop());) shape.eachChild(node, share);
}

/** Marks each subtree that `root` and `otherRoot` both have at the same path. */
export function shareCommon<N>(shape: OrderedShape<N>, root: N, otherRoot: N): void {
  const pending = [{ node: root, other: otherRoot }];
  for (const { node, other } of pending) {
    shape.eachChild(node, (child, key) => {
      if (!isUnshared(shape, child)) return;
      const twin = shape.child(other, key);
      if (twin === child) {
        markShared(child);
        shareBelow(shape, child);
      } else if (twin !== ABSENT) {
        pending.push({ node: child, other: twin });
      }
    });
  }
}
