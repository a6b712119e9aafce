// The fields by which the items of a list can be told apart.
import { get } from '../../data/access/get.js';
import { kindOfNode } from '../../data/containers.js';
import { fieldKeys, type Fields } from '../../data/properties.js';
import type { Keys } from '../../path/key.js';

/** The keys of an object, or the indexes of a tuple. */
export function fieldsOf(item: unknown): Keys {
  if (Array.isArray(item)) return [...item.keys()];
  return kindOfNode(item) === 'object' ? fieldKeys(item as Fields) : [];
}

export function column(items: Keys, field: unknown): Keys {
  return items.map((item) => get(item, [field]));
}

/** Gives the index of the item that has the same id as `item`. */
export type Finder = (item: unknown) => number | undefined;

/** A finder for each field that can serve as an id: all of `items` have it, and no two the same. */
export function findersFor(items: Keys): Finder[] {
  return fieldsOf(items[0]).flatMap((field) => {
    const indexes = new Map(column(items, field).map((id, at) => [id, at]));
    const isId = indexes.size === items.length && !indexes.has(undefined);
    return isId ? [(item: unknown) => indexes.get(get(item, [field]))] : [];
  });
}
