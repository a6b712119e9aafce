import { isShared, markShared } from '../../engine/versions/shared-mark.js';
import type { Cell, Children } from '../node/node-shape.js';

/** A branch with up to this many children is copied whole. */
const NARROW = 64;

/**
 * The children of a wide branch of the index, stored as a few changes over a base `Map` that other
 * versions share. Only the methods that `cellShape` calls are implemented.
 */
class LayeredMap extends Map<unknown, Cell> {
  #base: Children;
  /** For keys of the base: the new child, or `undefined` if the key is deleted. */
  #replaced = new Map<unknown, Cell | undefined>();
  /** The children that come after those of the base. */
  #added: Children = new Map();
  #size: number;

  constructor(base: Children) {
    super();
    if (!isShared(base)) base.forEach(markShared);
    markShared(base);
    this.#base = base;
    this.#size = base.size;
  }

  override get size(): number {
    return this.#size;
  }

  override get(key: unknown): Cell | undefined {
    return this.#added.get(key) ?? this.#inBase(key);
  }

  override has(key: unknown): boolean {
    return this.get(key) !== undefined;
  }

  override set(key: unknown, child: Cell): this {
    if (!this.has(key)) this.#size++;
    (this.#inBase(key) ? this.#replaced : this.#added).set(key, child);
    this.#flattenIfDue();
    return this;
  }

  override delete(key: unknown): boolean {
    if (!this.has(key)) return false;
    if (!this.#added.delete(key)) this.#replaced.set(key, undefined);
    this.#size--;
    this.#flattenIfDue();
    return true;
  }

  override keys(): MapIterator<unknown> {
    return keysOf(this.#base, this.#replaced, this.#added);
  }

  /** A writable copy. The original must not change afterwards. */
  copy(): LayeredMap {
    if (this.#base.size === 0) return new LayeredMap(this.#added);
    const copy = new LayeredMap(this.#base);
    copy.#replaced = copyMarking(this.#replaced);
    copy.#added = copyMarking(this.#added);
    copy.#size = this.#size;
    return copy;
  }

  #inBase(key: unknown): Cell | undefined {
    return this.#replaced.has(key) ? this.#replaced.get(key) : this.#base.get(key);
  }

  /**
   * Folds the changes into a new `Map` once they are many. Each version copies the changes, while
   * folding copies everything. A limit at the square root of the size balances those two costs.
   */
  #flattenIfDue(): void {
    const { size } = this.#base;
    if (size === 0 || this.#replaced.size + this.#added.size <= 2 * Math.sqrt(size)) return;
    const all: Children = new Map();
    for (const key of this.keys()) all.set(key, this.get(key)!);
    this.#base = new Map();
    this.#replaced = new Map();
    this.#added = all;
  }
}

function* keysOf(
  base: Children,
  replaced: Map<unknown, Cell | undefined>,
  added: Children,
): Generator<unknown, undefined> {
  for (const key of base.keys()) if (!replaced.has(key) || replaced.get(key)) yield key;
  yield* added.keys();
}

function copyMarking<C extends Cell | undefined>(children: Map<unknown, C>): Map<unknown, C> {
  const copy = new Map<unknown, C>();
  children.forEach((child, key) => {
    if (child) markShared(child);
    copy.set(key, child);
  });
  return copy;
}

/** The `children` of a shared node, for a copy of that node. Each child is marked as shared. */
export function childrenForCopy(children: Children): Children {
  if (children instanceof LayeredMap) return children.copy();
  return children.size > NARROW ? new LayeredMap(children) : copyMarking(children);
}
