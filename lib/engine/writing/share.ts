// Marks the subtrees that two versions of a tree have in common. Every node of such a subtree gets
// the mark, because the user may hold any of them from `getNode`. Marking stops at a node that has
// it already, so only the first version of a tree pays for more than what has changed.
import { isShared, markShared } from '../objects/shared-mark.js';
import { ABSENT, type Shape } from '../shape.js';
import { everything, Traversal } from '../walking/traverse.js';

/** Whether `node` is a node of the tree, and no stored value, that one version has to itself. */
function isUnshared<N>(shape: Shape<N>, node: N): node is N & object {
  return !shape.isValue?.(node) && !isShared(node);
}

/** Marks all that is below `root` as shared. */
export function shareBelow<N>(shape: Shape<N>, root: N): void {
  new Traversal(shape, root, {
    ...everything(shape),
    isBounded: true,
    start: undefined,
    enter(_, __, node) {
      if (!isUnshared(shape, node)) return ABSENT;
      markShared(node);
      return undefined;
    },
  }).finish();
}

/** Marks each subtree that stands in the same place below `root` and below `otherRoot`. */
export function shareCommon<N>(shape: Shape<N>, root: N, otherRoot: N): void {
  new Traversal<N, N>(shape, root, {
    ...everything(shape),
    isBounded: true,
    start: otherRoot,
    enter({ state: otherParent }, key, node) {
      if (!isUnshared(shape, node)) return ABSENT;
      const twin = shape.child(otherParent, key);
      if (twin !== node) return twin;
      markShared(node);
      if (shape.hasMoreThan(node, 0)) shareBelow(shape, node);
      return ABSENT;
    },
  }).finish();
}
