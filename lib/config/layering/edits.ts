// What a recipe has changed, and what has become of the rest.
import { get } from '../../data/access/get.js';
import { clone } from '../../data/clone.js';
import { kindOfNode } from '../../data/containers.js';
import { diff } from '../../data/diff/diff.js';
import { merge } from '../../data/merge/merge.js';
import { Node } from '../../maps/node.js';
import { isObject, type Keys } from '../../path/key.js';
import { changeChildren, upToArray, walkNodes } from '../data.js';

/** The paths at which `edited` differs from `before`. A list counts as a whole. */
export function changedPaths(before: unknown, edited: unknown): Keys[] {
  const paths = diff(before, edited).map(({ path }) => upToArray(before, path));
  return [...Node.from(paths.map((path) => [path, path] as const)).values()];
}

/** `list` with a blank for each instance of a class, which a schema makes anew on each run. */
function withoutInstances(list: Keys): Keys {
  const blank = (value: unknown): unknown =>
    isObject(value) && kindOfNode(value) === 'leaf' ? null : value;
  const copy = clone(list);
  walkNodes(copy, ({ value }) => changeChildren(value, blank));
  return copy;
}

/** Whether both are lists, and `list` has the equal of each of `items`. */
export function hasAll(list: unknown, items: unknown): boolean {
  if (!Array.isArray(list) || !Array.isArray(items)) return false;
  const base = withoutInstances(list);
  const sizeWith = (added: Keys): number => merge(base, added, { arrays: 'union' }).length;
  return sizeWith(withoutInstances(items)) === sizeWith([]);
}

/**
 * The path of a list in which `result` lacks an item that the recipe left untouched. That happens
 * if a schema reorders the items that it converts, for they are traced back by their indexes.
 */
export function listThatLost(before: unknown, edited: unknown, result: unknown): Keys | undefined {
  return changedPaths(before, edited).find((path) => {
    const [old, wanted, found] = [before, edited, result].map((data) => get(data, path));
    if (!Array.isArray(old) || !Array.isArray(wanted) || !Array.isArray(found)) return false;
    const former = new Set(old);
    const untouched = wanted.filter((item) => former.delete(item));
    return !hasAll(found, untouched);
  });
}
