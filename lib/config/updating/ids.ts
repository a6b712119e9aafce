import { get } from '../../data/access/get.js';
import { containers } from '../../data/containers.js';
import type { Keys } from '../../path/key.js';

/** Gives the index of the item that has the same id as `item`. */
type Finder = (item: unknown) => number | undefined;

/**
 * A finder for each field that can serve as an id: every item has it, and no two have the same
 * value.
 */
export function findersFor(items: Keys): Finder[] {
  return [...containers.keys(items[0])].flatMap((field) => {
    const indexes = new Map(items.map((item, at) => [get(item, [field]), at]));
    const isId = indexes.size === items.length && !indexes.has(undefined);
    return isId ? [(item: unknown) => indexes.get(get(item, [field]))] : [];
  });
}
