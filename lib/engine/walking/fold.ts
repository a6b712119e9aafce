import { ABSENT, type Absent } from '../shape.js';
import type { Cursor } from './cursor.js';
import type { Traversal } from './traverse.js';

/**
 * Folds a traversal from the bottom up, and returns the result for its root. `combine` gets each
 * node with the results for its children, and may return `ABSENT` to leave the node out.
 */
export function foldTraversal<N, S, R>(
  traversal: Traversal<N, S>,
  combine: (cursor: Cursor<N, S>, results: R[]) => R | Absent,
): R | Absent {
  /** At each depth, the results so far for the children of `owner`. */
  const open: { owner: Cursor<N, S> | undefined; results: R[] }[] = [];
  function resultsFor(owner: Cursor<N, S> | undefined, depth: number): R[] {
    // An entry with another owner is left over from a node that is done, or was cut off.
    if (!open[depth] || open[depth].owner !== owner) open[depth] = { owner, results: [] };
    return open[depth].results;
  }

  for (let cursor; (cursor = traversal.nextChildrenFirst());) {
    const result = combine(cursor, resultsFor(cursor, cursor.depth + 1));
    if (result !== ABSENT) resultsFor(cursor.parent, cursor.depth).push(result);
  }
  const top = resultsFor(undefined, 0);
  return top.length > 0 ? (top[0] as R) : ABSENT;
}
