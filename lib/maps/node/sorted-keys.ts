// The keys of a wide branch are sorted once, when a query first asks, and then kept in order.
import type { AnyMap } from '../../engine/objects/native-map.js';
import { isShared, markShared } from '../../engine/versions/shared-mark.js';
import { sameKey } from '../../path/key.js';
import {
  compareKeys,
  firstIndexWhere,
  isUnordered,
  type KeyOrder,
  type KeyTest,
} from '../../path/order.js';

/** A branch with up to this many children is sorted anew for each query. */
const NARROW = 32;
/** A block is filled up to this many keys, and split when it has twice as many. */
const BLOCK_SIZE = 64;

/**
 * The sorted keys of one `Map`, in short blocks, so that adding or removing one moves few others.
 */
export class SortedKeys implements KeyOrder {
  /** Whether two keys have ever compared as equal. Such keys keep the order of the `Map`. */
  hasTies = false;
  /** The keys added or removed since the last query. A write only appends its key here. */
  changes: unknown[] = [];
  /** No block is empty, and keys that tie are in one block. */
  #blocks: unknown[][] = [];

  runFrom(test: KeyTest): unknown[] {
    const block = this.#blocks[firstIndexWhere(this.#blocks, (keys) => test(keys.at(-1)))] ?? [];
    return block.slice(firstIndexWhere(block, test));
  }

  runUntil(test: KeyTest): unknown[] {
    const block = this.#blocks[firstIndexWhere(this.#blocks, (keys) => test(keys[0])) - 1] ?? [];
    return block.slice(0, firstIndexWhere(block, test));
  }

  /** Applies the `changes`: a key that is in the blocks is removed, and any other is added. */
  catchUp(): void {
    if (this.changes.length === 0) return;
    for (const key of this.changes) this.#toggle(key);
    this.changes = [];
  }

  /** The order for a copy of the `Map`. The two share each block until one of them changes it. */
  copy(): SortedKeys {
    this.catchUp();
    this.#blocks.forEach(markShared);
    const copy = new SortedKeys();
    copy.hasTies = this.hasTies;
    copy.#blocks = this.#blocks.slice();
    return copy;
  }

  #toggle(key: unknown): void {
    const blocks = this.#blocks;
    const last = blocks.at(-1);
    // In a time series, keys come at the end and go from the start.
    if (!last || compareKeys(key, last.at(-1)) > 0) {
      if (last && last.length < BLOCK_SIZE) this.#writable(blocks.length - 1).push(key);
      else blocks.push([key]);
    } else if (sameKey(key, blocks[0]![0])) {
      this.#remove(0, 0);
    } else {
      this.#toggleWithin(key);
    }
  }

  #toggleWithin(key: unknown): void {
    const at = firstIndexWhere(this.#blocks, (keys) => compareKeys(keys.at(-1), key) >= 0);
    const block = this.#writable(at);
    const start = firstIndexWhere(block, (other) => compareKeys(other, key) >= 0);
    const end = firstIndexWhere(block, (other) => compareKeys(other, key) > 0);
    // `indexOf` cannot find NaN. NaN ties only with itself, so it is at `start` if it is there at
    // all.
    const found = Number.isNaN(key) && start < end ? start : block.indexOf(key, start);
    if (found >= 0) {
      this.#remove(at, found);
      return;
    }
    this.hasTies ||= start < end;
    block.splice(end, 0, key);
    if (block.length >= 2 * BLOCK_SIZE) this.#split(at);
  }

  #remove(at: number, index: number): void {
    if (this.#blocks[at]!.length === 1) this.#blocks.splice(at, 1);
    else if (index === 0) this.#writable(at).shift();
    else this.#writable(at).splice(index, 1);
  }

  #split(at: number): void {
    const block = this.#blocks[at]!;
    const middle = block[BLOCK_SIZE - 1];
    const rest = block.splice(firstIndexWhere(block, (key) => compareKeys(key, middle) > 0));
    if (rest.length > 0) this.#blocks.splice(at + 1, 0, rest);
  }

  #writable(at: number): unknown[] {
    const block = this.#blocks[at]!;
    return isShared(block) ? (this.#blocks[at] = block.slice()) : block;
  }

  static of(children: AnyMap): SortedKeys {
    const order = new SortedKeys();
    let block: unknown[] = [];
    for (const key of [...children.keys()].sort(compareKeys)) {
      const isTie = block.length > 0 && compareKeys(key, block.at(-1)) === 0;
      order.hasTies ||= isTie;
      if (block.length >= BLOCK_SIZE && !isTie) block = [];
      if (block.push(key) === 1) order.#blocks.push(block);
    }
    return order;
  }
}

/**
 * The sorted keys of each `Map`. They are no field, so frozen nodes can have them and others pay
 * nothing.
 */
const orders = new WeakMap<AnyMap, SortedKeys>();

/** The sorted keys of `children`, or `undefined` if there are too few to be worth keeping. */
export function sortedKeysOf(children: AnyMap): SortedKeys | undefined {
  if (children.size <= NARROW) return undefined;
  let order = orders.get(children);
  if (!order) orders.set(children, (order = SortedKeys.of(children)));
  order.catchUp();
  return order;
}

/** Call this when `key` has been added to `children`, or removed. */
export function noteKeyChange(children: AnyMap, key: unknown): void {
  const order = children.size >= NARROW ? orders.get(children) : undefined;
  if (!order) return;
  // Drop the sorted keys if sorting again is as cheap as applying the changes, or if `changes`
  // would keep a deleted object alive.
  const isWorthKeeping = children.size > NARROW && order.changes.length < children.size;
  if (isWorthKeeping && (!isUnordered(key) || children.has(key))) order.changes.push(key);
  else orders.delete(children);
}

/**
 * Gives `copy`, a new copy of `children`, their sorted order, so that it needs no sort. Returns
 * `copy`.
 */
export function passOnOrder<M extends AnyMap>(children: AnyMap, copy: M): M {
  const order = children.size > NARROW ? orders.get(children) : undefined;
  if (order) orders.set(copy, order.copy());
  return copy;
}
