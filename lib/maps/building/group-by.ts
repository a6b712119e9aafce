import { iterable, requireFunction } from '../../checks/arguments.js';
import { descend } from '../../engine/descend.js';
import { ABSENT, type Shape } from '../../engine/shape.js';
import { write } from '../../engine/writing/create.js';
import type { Keys, Path } from '../../path/key.js';
import { toKeys } from '../../path/parse.js';
import type { Cell } from '../node-shape.js';

/** Calls `add` with each of `items`, and the keys of its group. */
export function eachIntoGroup<T>(
  items: Iterable<T>,
  pathOf: (item: T, index: number) => Path,
  add: (keys: Keys, item: T) => void,
): void {
  requireFunction(pathOf, 'pathOf');
  let index = 0;
  for (const item of iterable(items, 'the items')) add(toKeys(pathOf(item, index++)), item);
}

/** Adds `item` to the array at `keys` in a tree. One descent serves to find a group and to start one. */
export function addToGroup(shape: Shape<Cell>, root: Cell, keys: Keys, item: unknown): void {
  const last = keys.length - 1;
  const parent = descend(shape, root, keys, last);
  const node = last < 0 || parent === ABSENT ? parent : shape.child(parent, keys[last]);
  if (node !== ABSENT && node.held !== ABSENT) {
    (node.held as unknown[]).push(item);
  } else if (node === ABSENT && parent !== ABSENT) {
    shape.attach(parent, keys[last], shape.withValue(ABSENT, [item], keys), keys);
  } else {
    write(shape, root, keys, [item]);
  }
}
