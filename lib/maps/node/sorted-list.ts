// A list of items sorted by key: a B-tree whose blocks are copied on write. So a copy of the list
// costs nothing, and a listing goes on through the list as it was when the listing began.
import type { Listed, Listing } from '../../engine/listing.js';
import { isAbsent, type KeySpan } from '../../engine/shape.js';
import { sameKey } from '../../path/key.js';
import { compareKeys } from '../../path/order.js';

/** A block is split in two when it has more items than this. */
const MAX_ITEMS = 32;

/**
 * At the lowest level, `items` are the items of the list. Above it they are blocks, and each key is
 * the last key of its block. Only the root may be empty.
 */
interface Block {
  readonly keys: unknown[];
  readonly items: unknown[];
  readonly isLowest: boolean;
  /** Only the list that holds this token may change the block in place. */
  readonly owner: object;
}

/** The index of the first key after `key`, or with `isAfterTies` false, of the first not before it. */
function indexIn({ keys }: Block, key: unknown, isAfterTies: boolean): number {
  let low = 0;
  for (let high = keys.length; low < high;) {
    const middle = (low + high) >>> 1;
    const gap = compareKeys(keys[middle], key);
    if (gap > 0 || (gap === 0 && !isAfterTies)) high = middle;
    else low = middle + 1;
  }
  return low;
}

function lastKey({ keys }: Block): unknown {
  return keys[keys.length - 1];
}

/** A position in a block, and through `above` in each block over it. */
interface Spot {
  block: Block;
  at: number;
  readonly above: Spot | undefined;
}

/** Where `key` belongs in the lowest level. `ABSENT` stands for one end of the list. */
function seek(root: Block, key: unknown, isAfterTies: boolean): Spot {
  for (let block = root, above: Spot | undefined; ;) {
    const { length } = block.keys;
    const end = isAfterTies ? length : 0;
    const at = isAbsent(key) ? end : indexIn(block, key, isAfterTies);
    if (block.isLowest) return { block, at, above };
    above = { block, at: Math.min(at, length - 1), above };
    block = block.items[above.at] as Block;
  }
}

/** `spot`, or if that has stepped off its block, the nearest spot in the next block that way. */
function settled(spot: Spot, step: number): Spot | undefined {
  if (spot.at >= 0 && spot.at < spot.block.keys.length) return spot;
  if (!spot.above) return undefined;
  spot.above.at += step;
  const above = settled(spot.above, step);
  if (!above) return undefined;
  const block = above.block.items[above.at] as Block;
  return { block, at: step > 0 ? 0 : block.keys.length - 1, above };
}

class SpanListing<T> implements Listing<T> {
  #spot: Spot | undefined;
  readonly #step: number;
  readonly #lastKey: unknown;
  /** How many keys, from the current spot on, are in its block and before the last key. */
  #runLength = 0;

  constructor(root: Block, { lowest, highest, isReversed }: KeySpan) {
    this.#spot = seek(root, isReversed ? highest : lowest, isReversed);
    if (isReversed) this.#spot.at--;
    this.#step = isReversed ? -1 : 1;
    this.#lastKey = isReversed ? lowest : highest;
  }

  next(into: Listed<T>): boolean {
    if (this.nextInRun(into)) return true;
    const spot = (this.#spot &&= settled(this.#spot, this.#step));
    if (!spot || this.#gapToEnd(spot.block.keys[spot.at]) > 0) return false;
    this.#take(spot, into);
    this.#runLength = this.#runLengthAt(spot);
    return true;
  }

  nextInRun(into: Listed<T>): boolean {
    const spot = this.#spot!;
    if (this.#runLength <= 0 || spot.block.items[spot.at] === undefined) return false;
    this.#runLength--;
    this.#take(spot, into);
    return true;
  }

  #take(spot: Spot, into: Listed<T>): void {
    into.key = spot.block.keys[spot.at];
    into.node = spot.block.items[spot.at] as T;
    spot.at += this.#step;
  }

  /** Negative if `key` is listed before the last key, and positive if it would be after. */
  #gapToEnd(key: unknown): number {
    return isAbsent(this.#lastKey) ? -1 : compareKeys(key, this.#lastKey) * this.#step;
  }

  #runLengthAt({ block, at }: Spot): number {
    const { keys } = block;
    const isForwards = this.#step > 0;
    const isWhole = this.#gapToEnd(keys[isForwards ? keys.length - 1 : 0]) < 0;
    if (isWhole) return isForwards ? keys.length - at : at + 1;
    const border = indexIn(block, this.#lastKey, !isForwards);
    return isForwards ? border - at : at + 1 - border;
  }
}

/** Items in the order that `compareKeys` gives their keys. Keys that tie stay in order of arrival. */
export class SortedList<T> {
  #owner = {};
  #root: Block = { keys: [], items: [], isLowest: true, owner: this.#owner };

  /** The lowest key. */
  get firstKey(): unknown {
    let block = this.#root;
    while (!block.isLowest) block = block.items[0] as Block;
    return block.keys[0];
  }

  /** The highest key. */
  get lastKey(): unknown {
    return lastKey(this.#root);
  }

  /** The items in `span`, as they are now. */
  list(span: KeySpan): Listing<T> {
    this.#owner = {};
    return new SpanListing(this.#root, span);
  }

  copy(): SortedList<T> {
    this.#owner = {};
    const copy = new SortedList<T>();
    copy.#root = this.#root;
    return copy;
  }

  /** Adds `key`, which is not in the list. */
  add(key: unknown, item: T): void {
    const root = (this.#root = this.#own(this.#root));
    const isLast = root.keys.length === 0 || compareKeys(key, lastKey(root)) >= 0;
    const rest = this.#addBelow(root, key, item, isLast);
    if (!rest) return;
    const keys = [lastKey(root), lastKey(rest)];
    this.#root = { keys, items: [root, rest], isLowest: false, owner: this.#owner };
  }

  /** Gives `key` another item. Returns false if `key` is not where it belongs in the list. */
  replace(key: unknown, item: T): boolean {
    const spot = this.#find(key);
    if (spot) this.#ownAlong(spot).items[spot.at] = item;
    return spot !== undefined;
  }

  /** As `replace`, but removes `key`. Blocks are not merged, but an empty one goes. */
  remove(key: unknown): boolean {
    let spot = this.#find(key);
    if (!spot) return false;
    while (spot.above && spot.block.keys.length === 1) spot = spot.above;
    let block = this.#ownAlong(spot);
    removeAt(block.keys, spot.at);
    removeAt(block.items, spot.at);
    if (spot.at === block.keys.length) this.#renewKeysAbove(spot, lastKey(block));
    block = this.#root;
    while (!block.isLowest && block.items.length === 1) block = block.items[0] as Block;
    this.#root = block;
    return true;
  }

  /** Adds `key` below `block`, which is ours. If `block` had to be split, returns its upper part. */
  #addBelow(block: Block, key: unknown, item: T, isLast: boolean): Block | undefined {
    const { keys, items, isLowest } = block;
    if (isLowest) {
      insertAt(block, isLast ? keys.length : indexIn(block, key, true), key, item);
    } else {
      const at = isLast ? keys.length - 1 : indexIn(block, key, true);
      const child = (items[at] = this.#own(items[at] as Block));
      const rest = this.#addBelow(child, key, item, isLast);
      keys[at] = lastKey(child);
      if (rest) insertAt(block, at + 1, lastKey(rest), rest);
    }
    if (keys.length <= MAX_ITEMS) return undefined;
    // Where keys come in order, as in a time series, this leaves the blocks full.
    const kept = isLast ? MAX_ITEMS : MAX_ITEMS / 2;
    return { keys: keys.splice(kept), items: items.splice(kept), isLowest, owner: this.#owner };
  }

  #find(key: unknown): Spot | undefined {
    let spot = settled(seek(this.#root, key, false), 1);
    while (spot && !sameKey(spot.block.keys[spot.at], key)) {
      spot.at++;
      spot = settled(spot, 1);
    }
    return spot;
  }

  #own(block: Block): Block {
    const owner = this.#owner;
    if (block.owner === owner) return block;
    return {
      keys: block.keys.slice(),
      items: block.items.slice(),
      isLowest: block.isLowest,
      owner,
    };
  }

  /** Makes the block of `spot` ours, and those above it. Returns that block. */
  #ownAlong(spot: Spot): Block {
    const { block, above } = spot;
    if (block.owner === this.#owner) return block;
    spot.block = this.#own(block);
    if (above) this.#ownAlong(above).items[above.at] = spot.block;
    else this.#root = spot.block;
    return spot.block;
  }

  /** Tells the blocks above `spot` that `key` is now the last key of its block. */
  #renewKeysAbove({ above }: Spot, key: unknown): void {
    if (!above) return;
    above.block.keys[above.at] = key;
    if (above.at === above.block.keys.length - 1) this.#renewKeysAbove(above, key);
  }
}

// `push` and `shift` are several times quicker than `splice`.

function insertAt({ keys, items }: Block, at: number, key: unknown, item: unknown): void {
  if (at === keys.length) {
    keys.push(key);
    items.push(item);
  } else {
    keys.splice(at, 0, key);
    items.splice(at, 0, item);
  }
}

function removeAt(list: unknown[], at: number): void {
  if (at === 0) list.shift();
  else list.splice(at, 1);
}
