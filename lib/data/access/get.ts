import { descend } from '../../engine/descend.js';
import { isMap, mapChild } from '../../engine/objects/native-map.js';
import { entryOf, isStructure } from '../../engine/objects/structure.js';
import { ABSENT, isAbsent, type Lookup } from '../../engine/shape.js';
import type { Path } from '../../path/key.js';
import { toKeys } from '../../path/parse.js';
import type { CheckedPath, PathValue } from '../../path/types.js';
import { isOrdinary } from '../containers.js';
import { ownProperty, property } from '../properties.js';

/**
 * @internal The child of `node` at `key`. A structure has none: it takes the whole rest of the path
 * at once.
 */
export function childAt(node: unknown, key: unknown): unknown {
  return isOrdinary(node) ? ownProperty(node, key) : childOfOther(node, key);
}

function childOfOther(node: unknown, key: unknown): unknown {
  if (typeof node === 'function') return key === 'prototype' ? ABSENT : ownProperty(node, key);
  if (typeof node !== 'object' || node === null) return ABSENT;
  if (isMap(node)) return mapChild(node, key);
  return isStructure(node) ? ABSENT : property(node, key);
}

const paths: Lookup<unknown> = {
  child: childAt,
  beyond: (node, path, depth) => (isStructure(node) ? entryOf(node, path.slice(depth)) : ABSENT),
};

/**
 * Returns the value at a path, or `undefined`. The compiler checks the path, and knows its type.
 *
 * A path goes through own properties, the getters of a class, the entries of a `Map`, and into a
 * structure. It never finds a method.
 *
 * @example
 * ```ts
 * get({ db: { hosts: ['a', 'b'] } }, 'db.hosts[1]'); // => 'b'
 * ```
 */
export function get<T, const P extends Path>(data: T, path: CheckedPath<T, P>): PathValue<T, P>;
/**
 * With a fallback, returns that instead of `undefined`. A `null` stays `null`.
 *
 * @example
 * ```ts
 * get({ hosts: ['a'] }, 'hosts[5]', 'none'); // => 'none'
 * ```
 */
export function get<T, const P extends Path, F>(
  data: T,
  path: CheckedPath<T, P>,
  fallback: F,
): Exclude<PathValue<T, P>, undefined> | F;
export function get(data: unknown, path: Path, fallback?: unknown): unknown {
  const value = descend(paths, data, toKeys(path));
  return isAbsent(value) || value === undefined ? fallback : value;
}

/**
 * Tells whether a path exists, even if its value is `undefined`. The compiler accepts any path
 * here.
 *
 * @example
 * ```ts
 * has({ a: undefined }, 'a'); // => true
 * has({}, 'toString'); // => false
 * ```
 */
export function has(data: unknown, path: Path): boolean {
  return descend(paths, data, toKeys(path)) !== ABSENT;
}
