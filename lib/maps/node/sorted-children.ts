// The children of a wide branch are sorted once, when a query first asks, and then kept in order.
import { isDraft } from '../../engine/objects/drafts.js';
import { compareKeys, isUnordered } from '../../path/order.js';
import { SortedList } from './sorted-list.js';
import { isObject } from '../../path/key.js';

/** A branch with up to this many children is sorted anew for each query. */
const NARROW = 32;

interface KeptOrder {
  /** The children by key. One that is `undefined` here has to be looked up in the `Map`. */
  readonly list: SortedList<unknown>;
  /** The number of writes since the last query. */
  writes: number;
}

/** The order of each `Map`. It is no field, so frozen nodes can have one and others pay nothing. */
const orders = new WeakMap<Map<unknown, unknown>, KeptOrder>();

/**
 * What the list keeps for `child`. Immer replaces drafts without our knowing. And the list cannot
 * find an unordered key quickly, so it could not be told of a new child there.
 */
function itemFor(children: Map<unknown, unknown>, key: unknown): unknown {
  if (isUnordered(key) || isDraft(children)) return undefined;
  const child = children.get(key);
  return isDraft(child) ? undefined : child;
}

/** The `children` in sorted order, or `undefined` if there are too few to be worth keeping so. */
export function sortedChildrenOf<N>(children: Map<unknown, N>): SortedList<N> | undefined {
  if (children.size <= NARROW) return undefined;
  let order = orders.get(children);
  if (!order) {
    const list = new SortedList();
    for (const key of [...children.keys()].sort(compareKeys)) list.add(key, itemFor(children, key));
    orders.set(children, (order = { list, writes: 0 }));
  }
  order.writes = 0;
  return order.list;
}

/** The list that a write to `children` has to update. One that no query uses any more is dropped. */
function listToUpdate(children: Map<unknown, unknown>): SortedList<unknown> | undefined {
  const order = children.size >= NARROW ? orders.get(children) : undefined;
  if (!order) return undefined;
  if (children.size > NARROW && ++order.writes <= children.size / 2) return order.list;
  orders.delete(children);
  return undefined;
}

// A list that misses a key is dropped. That happens if the user has changed a `Date` that is a key.

/** Call this when `key` has been added to `children`, or given another child. */
export function noteAttached(children: Map<unknown, unknown>, key: unknown, isNew: boolean): void {
  const list = listToUpdate(children);
  if (!list) return;
  if (isNew) list.add(key, itemFor(children, key));
  else if (!isUnordered(key) && !list.replace(key, itemFor(children, key))) orders.delete(children);
}

/** Call this when `key` has been removed from `children`. */
export function noteDetached(children: Map<unknown, unknown>, key: unknown): void {
  const list = listToUpdate(children);
  if (list && (isUnordered(key) || !list.remove(key))) orders.delete(children);
}

/** Call this when `key` has another position in `children`, which decides among keys that tie. */
export function noteMoved(children: Map<unknown, unknown>, key: unknown): void {
  const mayTie = isObject(key) || typeof key === 'symbol';
  const list = mayTie ? orders.get(children)?.list : undefined;
  const ties = list?.list({ lowest: key, highest: key, isReversed: false });
  const listed = { key, node: undefined };
  if (ties?.next(listed) && ties.next(listed)) orders.delete(children);
}

/**
 * Gives `copy`, a new copy of `children`, their sorted order, so that it needs no sort. Returns
 * `copy`.
 */
export function passOnOrder<M extends Map<unknown, unknown>>(
  children: Map<unknown, unknown>,
  copy: M,
): M {
  const order = children.size > NARROW ? orders.get(children) : undefined;
  if (order) orders.set(copy, { list: order.list.copy(), writes: order.writes });
  return copy;
}
