import { isObject, type Keys, type Path } from '../../path/key.js';
import { ABSENT } from '../shape.js';
import type { Copies } from '../writing/copy.js';
import type { Patch } from '../writing/patches.js';

/** Marks a `PathMap`, from any copy of this library. */
export const STRUCTURE: unique symbol = Symbol.for('nestmap.PathMap');

/** What other code may know of a `PathMap`, which documents each member. */
export interface Structure extends Iterable<[Keys, unknown]> {
  get(path: Path): unknown;
  has(path: Path): boolean;
  set(path: Path, value: unknown): unknown;
  delete(path: Path, options?: { prune: boolean }): boolean;
  count(): number;
  equals(other: Structure, same: (a: unknown, b: unknown) => boolean): boolean;
  mapValues(fn: (value: unknown, path: Keys) => unknown): Structure;
  diff(next: Structure): Patch<Keys>[];

  insert(keys: Keys, value: unknown): void;
  shallowCopy(): Structure;
  unshare(keys: Keys, copies?: Copies): void;
  // A structure from version 0.2 of this library has neither of these.
  separateFrom?(original: Structure): void;
  shareWith?(original: Structure): void;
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
 * To plain data, a structure is a container whose keys are whole paths. This is such a key: the
 * part of a path that is left on reaching the structure. It only ever stands last.
 */
export class EntryKey {
  constructor(
    readonly keys: Keys,
    /** Whether removing the entry also removes the branches that this leaves empty. */
    readonly prunes = true,
  ) {}
}

/** `path` as the user wrote it, with the keys of an `EntryKey` in its place. */
export function spelledOut(path: Keys): Keys {
  const last = path.at(-1);
  return last instanceof EntryKey ? [...path.slice(0, -1), ...last.keys] : path;
}
