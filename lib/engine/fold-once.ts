import { isObject } from '../path/key.js';

/** How to compute a result for an object from those of its children. */
export interface Fold<R> {
  /** The result for each object so far. */
  readonly results: Map<unknown, R>;
  childrenOf(node: object): readonly unknown[];
  /**
   * A child that has no result yet is an ancestor of `node`, which means that the data has a cycle.
   */
  combine(node: object, children: readonly unknown[]): R;
}

/** Folds `root` from the bottom up. An object that appears in several places is processed once. */
export function foldOnce<R>(root: object, fold: Fold<R>): R {
  const { results } = fold;
  const opened = new Map<unknown, readonly unknown[]>();
  const stack = [root];
  for (let node; (node = stack.at(-1));) {
    if (results.has(node)) {
      stack.pop();
    } else if (opened.has(node)) {
      results.set(node, fold.combine(node, opened.get(node)!));
      opened.delete(node);
    } else {
      const children = fold.childrenOf(node);
      opened.set(node, children);
      for (const child of children) if (isObject(child) && !opened.has(child)) stack.push(child);
    }
  }
  return results.get(root)!;
}
