import { badArgument, requireOptions } from '../../checks/arguments.js';
import { ABSENT, NO_KEYS, type ReadShape, type Shape } from '../../engine/shape.js';
import type { Step } from '../../engine/step.js';
import { Traversal } from '../../engine/walking/traverse.js';
import { NestError } from '../../errors.js';
import { showPath } from '../../path/format.js';
import type { Cell } from './node-shape.js';
import { getterOf, type Field } from './fields.js';
import { NO_CHILDREN } from '../../engine/listing.js';
import { allChildren } from '../../engine/walking/routes.js';

/**
 * The options of `Node.fromChildren`. Each is the name of a field, or a function.
 *
 * @example
 * ```ts
 * type Item = { name: string; items?: Item[] };
 * const options: ChildrenOptions<Item> = { key: 'name', children: 'items' };
 * ```
 */
export interface ChildrenOptions<T, K extends Field<T> = Field<T>> {
  /**
   * Gives the key of an item under its parent. A function also gets the item's index among its
   * siblings.
   *
   * @example
   * ```ts
   * const items = [{ sub: [] }, { sub: [] }];
   * Node.fromChildren(items, { key: (_, index) => index, children: 'sub' }).childKeys();
   * // => [0, 1]
   * ```
   */
  key: K;
  /**
   * Gives the children of an item, or `null` or `undefined` if it has none.
   *
   * @example
   * ```ts
   * type Item = { id: string; sub?: Item[] };
   * const top: Item = { id: 'a', sub: [{ id: 'b' }] };
   * Node.fromChildren(top, { key: 'id', children: (item) => item.sub }).has('a.b'); // => true
   * ```
   */
  children: keyof T | ((item: T) => Iterable<T> | null | undefined);
}

function twinsError(path: unknown[]): NestError {
  const message = `Two items have the path ${showPath(path)}. Rename one.`;
  return new NestError('PATH_EXISTS', message, { path });
}

/** @internal Builds the tree of `items` and their descendants, from nodes of `shape`. */
export function treeOfChildren<T>(
  shape: Shape<Cell>,
  items: unknown,
  options: ChildrenOptions<T>,
): Cell {
  requireOptions(options, ['key', 'children']);
  const keyOf = getterOf(options.key, 'key');
  const childrenOf = getterOf(options.children, 'children');
  const top = Array.isArray(items) ? (items as unknown[]) : [items];
  /** Maps each visited item that has children to those children, by key. */
  const families = new Map<unknown, Map<unknown, unknown>>();

  function familyOf(cursor: Step, children: unknown): Map<unknown, unknown> {
    const family = new Map<unknown, unknown>();
    const where = (): string => showPath(cursor.path());
    if (!(Symbol.iterator in Object(children)) || typeof children === 'string') {
      throw badArgument(`the children of ${where()}`, 'an array', children);
    }
    for (const child of children as Iterable<unknown>) {
      const key = keyOf(child, family.size);
      if (key === undefined) {
        throw badArgument(`the key of child ${family.size} of ${where()}`, 'set', key);
      }
      if (family.has(key)) throw twinsError([...cursor.path(), key]);
      family.set(key, child);
    }
    return family;
  }

  const given: ReadShape<unknown> = {
    keys: (item) => families.get(item)?.keys() ?? NO_KEYS,
    child: (item, key) => families.get(item)!.get(key),
    value: (item) => item,
  };
  const root = shape.withValue(ABSENT, ABSENT, NO_KEYS);
  new Traversal<unknown, Cell>(given, top, {
    start: root,
    children(cursor) {
      const { node: item, depth } = cursor;
      const children = depth === 0 ? top : childrenOf(item, 0);
      if (children === undefined || children === null) return NO_CHILDREN;
      const family = familyOf(cursor, children);
      if (family.size > 0) families.set(item, family);
      return allChildren(given, item);
    },
    enter({ state: parent }, key, item) {
      const node = shape.withValue(ABSENT, item, NO_KEYS);
      shape.attach(parent, key, node, NO_KEYS);
      return node;
    },
  }).finish();
  return root;
}
