// Marks the subtrees that two versions of a tree have in common. Every node of such a subtree gets
// the mark, because the user may hold any of them from `getNode`. Marking stops at a node that has
// it already, so only the first version of a tree pays for more than what has changed.
import { isShared, markShared } from '../objects/shared-mark.js';
import { ABSENT, type OrderedShape } from '../shape.js';

/** Whether `node` is a node of the tree, and no stored value, that one version has to itself. */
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

/** Marks each subtree that stands in the same place below `root` and below `otherRoot`. */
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
