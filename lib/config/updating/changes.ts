// What a recipe has changed.
import { get, has } from '../../data/access/get.js';
import { containers, kindOfNode } from '../../data/containers.js';
import { diff } from '../../data/diff/diff.js';
import { DELETE } from '../../data/merge/delete.js';
import { trailOf } from '../../engine/descend.js';
import { Node } from '../../maps/node/node.js';
import type { Keys } from '../../path/key.js';
import { upToArray, type Data } from '../data.js';

export interface Change {
  readonly path: Keys;
  /** The new input for the schema at `path`, or `DELETE`. */
  readonly input: unknown;
}

/** `path`, cut off at the first leaf or list on its way through `data`. */
export function upToObstacle(data: Data, path: Keys): Keys {
  const trail = trailOf(containers, data, path).filter((node) => node !== undefined);
  const depth = trail.findIndex((node) => ['leaf', 'array'].includes(kindOfNode(node)));
  return depth < 0 ? path : path.slice(0, depth);
}

/**
 * The paths that differ between `before` and `edited`, each with its new value from `input`.
 *
 * A list counts as one value. So does a section that the layers have `written` as a string, such as
 * a reference, or a URL that the schema splits into parts.
 */
export function changesBetween(
  before: unknown,
  edited: unknown,
  input: unknown,
  written: Data,
): Change[] {
  const paths = diff(before, edited).map(({ path }) =>
    upToObstacle(written, upToArray(before, path)),
  );
  const distinct = Node.from(paths.map((path) => [path, path] as const)).values();
  return Array.from(distinct, (path) => ({
    path,
    input: has(input, path) ? get(input, path) : DELETE,
  }));
}
