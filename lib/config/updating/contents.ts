// Compares the values in two pieces of data, whatever their places in lists.
import { kindOfNode } from '../../data/containers.js';
import { leaves } from '../../data/query.js';
import { CompositeKeyMap } from '../../maps/composite-key-map.js';
import { isIndex, isObject, type Keys } from '../../path/key.js';

const INSTANCE = Symbol('instance');

/** A schema makes instances anew on each run. Dates, URLs and the like are known by their JSON. */
function likenessOf(leaf: unknown): Keys {
  if (!isObject(leaf)) return [leaf];
  return [INSTANCE, String((leaf as { toJSON?(): unknown }).toJSON?.())];
}

/** Each value in `data`, behind the keys of its path that are no indexes. */
function* contentsOf(data: unknown): Generator<Keys> {
  for (const [path, leaf] of leaves(data)) {
    if (leaf === undefined || kindOfNode(leaf) !== 'leaf') continue;
    yield [...path.filter((key) => !isIndex(key)), ...likenessOf(leaf)];
  }
}

/** Whether `whole` has each value of `part`, as often and under the same keys, at any indexes. */
export function hasAll(whole: unknown, part: unknown): boolean {
  const lacking = new CompositeKeyMap<Keys, number>();
  for (const content of contentsOf(part)) lacking.update(content, (count = 0) => count + 1);
  if (lacking.size === 0) return true;
  for (const content of contentsOf(whole)) lacking.update(content, (count = 0) => count - 1);
  return [...lacking.values()].every((count) => count <= 0);
}
