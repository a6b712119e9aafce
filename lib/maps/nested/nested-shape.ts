import { keepClass } from '../../engine/objects/classes.js';
import {
  copyEntries,
  isMap,
  keyIn,
  eachEntry,
  mapChild,
  rearranged,
  type AnyMap,
} from '../../engine/objects/native-map.js';
import { ABSENT, NO_KEYS, type OrderedShape } from '../../engine/shape.js';
import { noteReorder } from '../../engine/walking/cuts.js';
import { refusal } from '../../engine/writing/refusals.js';
import type { Keys } from '../../path/key.js';

/** The error for a write that would need a value and a branch at the same path. */
export function collision(path: Keys): Error {
  const reason = 'a value and a branch would share a place. Use Node to hold both';
  return refusal('PATH_CONFLICT', path, reason);
}

function isNoMap(node: unknown): boolean {
  return !isMap(node);
}

/** The user may hold `map`, so it is refilled and not replaced. */
function refill(map: AnyMap, entries: AnyMap): void {
  map.clear();
  entries.forEach((child, key) => map.set(key, child));
  noteReorder(map);
}

/** A node is a `Map`, which is a branch, or else the value itself. */
export const nestedShape: OrderedShape<unknown> = {
  isStable: true,
  isValue: isNoMap,
  isLeaf: isNoMap,

  child(node: unknown, key: unknown): unknown {
    return isMap(node) ? mapChild(node, key) : ABSENT;
  },

  keys(node: unknown): Iterable<unknown> {
    return isMap(node) ? node.keys() : NO_KEYS;
  },

  eachChild(node: unknown, visit): void {
    if (isMap(node)) eachEntry(node, visit);
  },

  size(node: unknown): number {
    return isMap(node) ? node.size : 0;
  },

  hasMoreThan(node: unknown, count: number): boolean {
    return isMap(node) && node.size > count;
  },

  value(node: unknown): unknown {
    return isMap(node) ? ABSENT : node;
  },

  branch(): unknown {
    return new Map();
  },

  withValue(node: unknown, value: unknown, path: Keys): unknown {
    if (isMap(node) && (path.length === 0 || node.size > 0)) throw collision(path);
    if (isMap(value)) {
      const reason = 'a Map would be a branch. Use Node to hold it as a value';
      throw refusal('INVALID_VALUE', path, reason);
    }
    return value;
  },

  attach(node: unknown, key: unknown, child: unknown, path: Keys): void {
    if (!isMap(node)) throw collision(path);
    node.set(keyIn(node, key), child);
  },

  detach(node: AnyMap, key: unknown): void {
    node.delete(keyIn(node, key));
  },

  rearrange(node: AnyMap, key: unknown, newKey: unknown, index?: number): void {
    refill(node, rearranged(node, key, newKey, index));
  },

  replaceChildren: refill,

  copy(node: unknown): unknown {
    return isMap(node) ? keepClass(copyEntries(node), node) : node;
  },
};
