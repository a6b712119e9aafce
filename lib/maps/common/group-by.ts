import { iterable, requireFunction } from '../../checks/arguments.js';
import type { Structure } from '../../engine/objects/structure.js';
import type { Path } from '../../path/key.js';
import { toKeys } from '../../path/parse.js';

/** Adds each of `items` to the array that `groups` holds at its path. */
export function fillGroups<T>(
  groups: Pick<Structure, 'get' | 'set'>,
  items: Iterable<T>,
  pathOf: (item: T, index: number) => Path,
): void {
  requireFunction(pathOf, 'pathOf');
  let index = 0;
  for (const item of iterable(items, 'the items')) {
    const keys = toKeys(pathOf(item, index++));
    const group = groups.get(keys) as T[] | undefined;
    if (group) group.push(item);
    else groups.set(keys, [item]);
  }
}
