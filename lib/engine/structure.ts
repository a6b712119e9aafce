import { isObject, type Keys } from '../path/key.js';
import type { Patch } from './patches.js';

/** Marks a `PathMap`, from any copy of this library. */
export const STRUCTURE: unique symbol = Symbol.for('nestmap.PathMap');

/** What code outside `maps` may know of a `PathMap`. */
export interface Structure extends Iterable<[Keys, unknown]> {
  get(path: Keys): unknown;
  has(path: Keys): boolean;
  set(path: Keys, value: unknown): unknown;
  delete(path: Keys): boolean;
  equals(other: Structure, same: (a: unknown, b: unknown) => boolean): boolean;
  clone(): Structure;
  mapValues(fn: (value: unknown) => unknown): Structure;
  diff(next: Structure): Patch[];
}

export function isStructure(value: unknown): value is Structure {
  return isObject(value) && STRUCTURE in value;
}
