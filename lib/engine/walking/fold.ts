import { ABSENT, type Absent } from '../shape.js';
import type { Place } from './place.js';
import type { Traversal } from './traverse.js';

/**
 * Folds a traversal from the bottom up, and returns the result for its root. `combine` gets each
 * node with the results for its children, and may return `ABSENT` to leave the node out.
 */
export function foldPlaces<N, S, R>(
  traversal: Traversal<N, S>,
  combine: (place: Place<N, S>, results: R[]) => R | Absent,
): R | Absent {
  /** At each depth, the results so far for the children of `owner`. */
  const open: { owner: Place<N, S> | undefined; results: R[] }[] = [];
  function resultsFor(owner: Place<N, S> | undefined, depth: number): R[] {
    // An entry with another owner is left over from a node that is done, or was cut off.
    if (!open[depth] || open[depth].owner !== owner) open[depth] = { owner, results: [] };
    return open[depth].results;
  }

  for (let place; (place = traversal.nextChildrenFirst());) {
    const result = combine(place, resultsFor(place, place.depth + 1));
    if (result !== ABSENT) resultsFor(place.parent, place.depth).push(result);
  }
  const top = resultsFor(undefined, 0);
  return top.length > 0 ? (top[0] as R) : ABSENT;
}
