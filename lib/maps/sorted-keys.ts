// The keys of a wide branch are sorted once, when a query first asks, and then kept in order.
import type { Entries } from '../engine/objects/native-map.js';
import { sameKey, type Keys } from '../path/key.js';
import { compareKeys, firstIndexWhere } from '../path/order.js';

/** A branch with up to this many children is sorted anew for each query. */
const NARROW = 32;
/** After this many changes without a query, the order is let go. */
const MAX_CHANGES = 256;

interface Order {
  readonly keys: unknown[];
  /** The keys that have come or gone since. */
  readonly changes: unknown[];
}

/** Kept outside the nodes, so that a frozen one can have an order and none pays for a field. */
const orders = new WeakMap<Entries, Order>();

/** The keys of `children` in the order of `compareKeys`, unless there are only a few. */
export function sortedKeysOf(children: Entries): Keys | undefined {
  if (children.size <= NARROW) return undefined;
  let order = orders.get(children);
  if (!order) {
    order = { keys: [...children.keys()].sort(compareKeys), changes: [] };
    orders.set(children, order);
  }
  for (const key of order.changes.splice(0)) toggle(order.keys, key);
  return order.keys;
}

/** Call this when `key` has been added to `children`, or removed. */
export function noteKeyChange(children: Entries, key: unknown): void {
  const order = children.size >= NARROW ? orders.get(children) : undefined;
  if (!order) return;
  if (children.size === NARROW || order.changes.length === MAX_CHANGES) orders.delete(children);
  else order.changes.push(key);
}

/** Removes `key` from the sorted `keys` if it is there, and else adds it after all that tie. */
function toggle(keys: unknown[], key: unknown): void {
  const start = firstIndexWhere(keys, (other) => compareKeys(other, key) >= 0);
  const end = firstIndexWhere(keys, (other) => compareKeys(other, key) > 0);
  const offset = keys.slice(start, end).findIndex((other) => sameKey(other, key));
  if (offset < 0) keys.splice(end, 0, key);
  else keys.splice(start + offset, 1);
}
