import { isObject, type Keys, type Path } from '../../path/key.js';
import { ABSENT, type OrderedShape, type ReadShape } from '../shape.js';
import type { Patch } from '../writing/patches.js';

/** Identifies a `PathMap`, from any copy of this library. */
export const STRUCTURE: unique symbol = Symbol.for('nestmap.PathMap');

/**
 * The members of `PathMap` that lower layers may use without importing it. `PathMap` documents
 * them.
 */
export interface Structure extends Iterable<[Keys, unknown]> {
  get(path: Path): unknown;
  has(path: Path): boolean;
  set(path: Path, value: unknown): unknown;
  delete(path: Path, options?: { prune: boolean }): boolean;
  count(): number;
  equals(other: Structure, same: (a: unknown, b: unknown) => boolean): boolean;
  mapValues(fn: (value: unknown, path: Keys) => unknown): Structure;
  diff(next: Structure): Patch<Keys>[];

  /** Only a `CompositeKeyMap` has a size. */
  readonly size?: number;
  readonly shape: ReadShape<unknown>;
  readonly top: unknown;
  insert(keys: Keys, value: unknown): void;
  shallowCopy(): Structure;
}

/** A structure whose nodes hold its entries: a `Node` or a `nested` view. */
export interface Tree extends Structure {
  readonly shape: OrderedShape<unknown>;
}

export function isTree(structure: Structure): structure is Tree {
  return structure.size === undefined;
}

export function isStructure(value: unknown): value is Structure {
  return isObject(value) && STRUCTURE in value;
}

/** The value at `keys` in `structure`, or `ABSENT`. */
export function entryOf(structure: Structure, keys: Keys): unknown {
  const value = structure.get(keys);
  return value !== undefined || structure.has(keys) ? value : ABSENT;
}

/**
 * The part of a path that leads into a structure, as a single key. In `{ stock: tree }`, the path
 * `stock.fruit.pear` becomes `['stock', EntryKey(['fruit', 'pear'])]`. So a write can treat the
 * structure as one more container. An `EntryKey` is always the last key.
 */
export class EntryKey {
  constructor(
    readonly keys: Keys,
    /** Whether removing the entry also removes the branches that this leaves empty. */
    readonly prunes = true,
  ) {}
}

/** `path` as the user wrote it, with a final `EntryKey` replaced by its keys. */
export function expandEntryKey(path: Keys): Keys {
  const last = path.at(-1);
  return last instanceof EntryKey ? [...path.slice(0, -1), ...last.keys] : path;
}
