// What a recipe has changed, and what has become of the rest.
import { get, has } from '../../data/access/get.js';
import { containers, kindOfNode } from '../../data/containers.js';
import { diff } from '../../data/diff/diff.js';
import { DELETE } from '../../data/merge/delete.js';
import { leaves } from '../../data/query.js';
import { trailOf } from '../../engine/descend.js';
import { CompositeKeyMap } from '../../maps/composite-key-map.js';
import { Node } from '../../maps/node.js';
import { isIndex, isObject, type Keys } from '../../path/key.js';
import { upToArray, type Data } from '../data.js';

export interface Edit {
  readonly path: Keys;
  /** What the schema is to take there, or `DELETE`. */
  readonly input: unknown;
}

/** `path`, cut off at the first value of `data` that cannot take a key. */
export function upToObstacle(data: Data, path: Keys): Keys {
  const trail = trailOf(containers, data, path).filter((node) => node !== undefined);
  const depth = trail.findIndex((node) => ['leaf', 'array'].includes(kindOfNode(node)));
  return depth < 0 ? path : path.slice(0, depth);
}

/**
 * The changes from `before` to `edited`. A list counts as a whole, and so does a section that was
 * `written` as something else: a reference, or a short form that the schema spells out.
 */
export function editsBetween(before: unknown, edited: unknown, written: Data): Edit[] {
  const paths = diff(before, edited).map(({ path }) =>
    upToObstacle(written, upToArray(before, path)),
  );
  const distinct = Node.from(paths.map((path) => [path, path] as const)).values();
  return Array.from(distinct, (path) => ({
    path,
    input: has(edited, path) ? get(edited, path) : DELETE,
  }));
}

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
  for (const content of contentsOf(whole)) lacking.update(content, (count = 0) => count - 1);
  return [...lacking.values()].every((count) => count <= 0);
}
