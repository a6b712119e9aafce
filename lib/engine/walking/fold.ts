import { ABSENT, isAbsent, type Absent } from '../shape.js';
import type { Place } from './cursor.js';
import type { Traversal } from './traverse.js';

/**
 * Folds a traversal from the bottom up, and returns the result for its root. `combine` gets each
 * node with the results for its children, and may return `ABSENT` to leave the node out.
 */
export function foldTraversal<N, S, R>(
  traversal: Traversal<N, S>,
  combine: (place: Place<N, S>, results: R[]) => R | Absent,
): R | Absent {
  for (let place; (place = traversal.nextChildrenFirst());) {
    const result = combine(place, (place.cursor?.results ?? []) as R[]);
    if (!place.parent) return result;
    if (!isAbsent(result)) (place.parent.results ??= []).push(result);
  }
  return ABSENT;
}
