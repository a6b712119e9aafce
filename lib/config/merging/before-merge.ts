import { get } from '../../data/access/get.js';
import { equals } from '../../data/compare/equals.js';
import { containers } from '../../data/containers.js';
import { leaves } from '../../data/query.js';
import { trailOf } from '../../engine/descend.js';
import type { Keys } from '../../path/key.js';

/** Whether all of `part` is in `whole`. */
function isPartOf(part: unknown, whole: unknown): boolean {
  for (const [path, leaf] of leaves(part)) if (!equals(leaf, get(whole, path))) return false;
  return true;
}

/** The index in the layer's list `own` of the item that is now `merged[at]`, or -1. */
function indexBefore(own: Keys, merged: Keys, at: number): number {
  const appended = at - (merged.length - own.length);
  if (appended >= 0 && equals(own[appended], merged[at])) return appended;
  return own.findLastIndex((item) => isPartOf(item, merged[at]));
}

/**
 * Maps a `path` in the merged data back to the layer's own data. They differ where a merge joined
 * two lists.
 */
export function pathBeforeMerge(own: unknown, merged: unknown, path: Keys): Keys {
  const after = trailOf(containers, merged, path);
  let node = own;
  return path.map((key, depth) => {
    const list = after[depth];
    const isItem = Array.isArray(node) && Array.isArray(list);
    const ownKey = isItem ? indexBefore(node as Keys, list, Number(key)) : key;
    node = containers.child(node, ownKey);
    return ownKey;
  });
}
