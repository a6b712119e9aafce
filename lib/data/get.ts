import { isMap, mapChild } from '../engine/builtins.js';
import { descend } from '../engine/descend.js';
import { ABSENT, type Lookup } from '../engine/shape.js';
import type { Path } from '../path/key.js';
import { toKeys } from '../path/parse.js';
import type { CheckedPath, PathValue } from '../path/types.js';

/** @internal Whether an object can hold `key` without turning it into some other string. */
export function isPropertyKey(key: unknown): key is PropertyKey {
  return typeof key === 'string' || typeof key === 'number' || typeof key === 'symbol';
}

/** @internal The own property `key` of `object`, or `ABSENT`. */
export function ownProperty(object: object, key: unknown): unknown {
  return isPropertyKey(key) && Object.hasOwn(object, key)
    ? (object as Record<PropertyKey, unknown>)[key]
    : ABSENT;
}

/** @internal The children of a `Map` are its entries, and those of any other object its own properties. */
export const properties: Lookup<unknown> = {
  child(node: unknown, key: unknown): unknown {
    if (typeof node === 'object') {
      if (node === null) return ABSENT;
      return isMap(node) ? mapChild(node, key) : ownProperty(node, key);
    }
    return typeof node === 'function' && key !== 'prototype' ? ownProperty(node, key) : ABSENT;
  },
};

/** The value at `path`, through own properties and `Map` entries only, or `undefined`. */
export function get<T, const P extends Path>(data: T, path: CheckedPath<T, P>): PathValue<T, P>;
/** The value at `path`, or `fallback` in place of `undefined`. A `null` stays `null`. */
export function get<T, const P extends Path, F>(
  data: T,
  path: CheckedPath<T, P>,
  fallback: F,
): Exclude<PathValue<T, P>, undefined> | F;
export function get(data: unknown, path: Path, fallback?: unknown): unknown {
  const value = descend(properties, data, toKeys(path));
  return value === ABSENT || value === undefined ? fallback : value;
}

/** Whether `path` exists, even if it holds `undefined`. Any path may be asked about. */
export function has(data: unknown, path: Path): boolean {
  return descend(properties, data, toKeys(path)) !== ABSENT;
}
