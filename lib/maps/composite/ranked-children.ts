// The children of a branch of the index, where a native Map would be slow: it cannot move a child
// to another position, it is copied whole, and it finds its first key ever more slowly as keys are
// deleted from its front.
import type { Listed, Listing } from '../../engine/listing.js';
import { ABSENT } from '../../engine/shape.js';
import { markShared } from '../../engine/versions/shared-mark.js';
import type { Cell } from '../node/node-shape.js';
import { SortedList } from '../node/sorted-list.js';

interface Entry {
  readonly child: Cell;
  readonly rank: number;
}

const EVERY_RANK = { lowest: ABSENT, highest: ABSENT, isReversed: false };

/**
 * Children in the order of their *ranks*. A child's rank is the oldest slot in its subtree. In an
 * index that has been edited as a tree, a rank only marks a position.
 *
 * Of the methods of a `Map`, only those that a tree of cells calls are implemented.
 */
export class RankedChildren extends Map<unknown, Cell> {
  /** Entries that other versions share. This `Map` never changes. */
  #base = new Map<unknown, Entry>();
  /** What differs from the base. `undefined` stands for a deleted key. */
  #changes = new Map<unknown, Entry | undefined>();
  #keysByRank = new SortedList<unknown>();
  #size = 0;

  override get size(): number {
    return this.#size;
  }

  get lowestRank(): number {
    return this.#keysByRank.firstKey as number;
  }

  override get(key: unknown): Cell | undefined {
    return this.#entry(key)?.child;
  }

  override has(key: unknown): boolean {
    return this.#entry(key) !== undefined;
  }

  override set(key: unknown, child: Cell): this {
    const old = this.#entry(key);
    if (old) this.#changes.set(key, { child, rank: old.rank });
    else this.append(key, child, oldestSlot(child));
    return this;
  }

  override delete(key: unknown): boolean {
    const old = this.#entry(key);
    if (!old) return false;
    if (this.#base.has(key)) this.#changes.set(key, undefined);
    else this.#changes.delete(key);
    this.#keysByRank.remove(old.rank);
    this.#size--;
    return true;
  }

  /** The keys as they are now. So a loop meets a child once, even if that child then moves back. */
  override keys(): MapIterator<unknown> {
    return itemsOf(this.#keysByRank.list(EVERY_RANK));
  }

  override forEach(visit: (child: Cell, key: unknown, map: this) => void): void {
    for (const key of this.keys()) visit(this.get(key)!, key, this);
  }

  /** Adds a last child, whose oldest slot is `oldest`. */
  append(key: unknown, child: Cell, oldest: number): void {
    const next = this.#size === 0 ? 0 : (this.#keysByRank.lastKey as number) + 1;
    const rank = oldest > next && oldest < Infinity ? oldest : next;
    this.#changes.set(key, { child, rank });
    this.#keysByRank.add(rank, key === 0 ? 0 : key);
    this.#size++;
  }

  /** Moves the child at `key` to the position of `rank`. */
  rerank(key: unknown, rank: number): void {
    const old = this.#entry(key)!;
    this.#changes.set(key, { child: old.child, rank });
    this.#keysByRank.remove(old.rank);
    this.#keysByRank.add(rank, key === 0 ? 0 : key);
  }

  /** A writable copy, whose children are marked as shared. The original must not change afterwards. */
  copy(): RankedChildren {
    this.#changes.forEach((entry) => entry && markShared(entry.child));
    // Each copy copies the changes, while folding them in copies the base. A limit at the square
    // root of the size balances those two costs.
    if (this.#changes.size > 2 * Math.sqrt(this.#size)) this.#foldChanges();
    const copy = new RankedChildren();
    copy.#base = this.#base;
    this.#changes.forEach((entry, key) => copy.#changes.set(key, entry));
    copy.#keysByRank = this.#keysByRank.copy();
    copy.#size = this.#size;
    return copy;
  }

  #entry(key: unknown): Entry | undefined {
    const changed = this.#changes.get(key);
    return changed || this.#changes.has(key) ? changed : this.#base.get(key);
  }

  #foldChanges(): void {
    const base = new Map(this.#base);
    this.#changes.forEach((entry, key) => (entry ? base.set(key, entry) : base.delete(key)));
    this.#base = base;
    this.#changes = new Map();
  }
}

function* itemsOf(listing: Listing<unknown>): Generator<unknown, undefined> {
  const listed: Listed<unknown> = { key: undefined, node: undefined };
  while (listing.next(listed)) yield listed.node;
}

/** The lowest slot in the subtree `top`, or `Infinity` if it has no entry. */
export function oldestSlot(top: Cell): number {
  let oldest = Infinity;
  for (let cell: Cell | undefined = top; cell;) {
    const { held, below }: Cell = cell;
    if (typeof held === 'number') oldest = Math.min(oldest, held);
    if (below instanceof RankedChildren) return Math.min(oldest, below.lowestRank);
    cell = below instanceof Map ? below.values().next().value : below;
  }
  return oldest;
}
