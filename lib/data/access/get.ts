import { descend } from '../../engine/descend.js';
import { isMap, mapChild } from '../../engine/objects/native-map.js';
import { entryOf, isStructure } from '../../engine/objects/structure.js';
import { ABSENT, isAbsent, type Lookup } from '../../engine/shape.js';
import type { Path } from '../../path/key.js';
import { toKeys } from '../../path/parse.js';
import type { CheckedPath, PathValue } from '../../path/types.js';
import { isOrdinary } from '../containers.js';
import { ownProperty, property } from '../properties.js';

/** @internal One step of a path. A structure takes no single key, but all that are left. */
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
 * The value at `path`, or `undefined`. A path goes through own properties, the getters of a class
 * and the entries of a `Map`. On reaching a `PathMap`, the keys left are the path of an entry.
 */
export function get<T, const P extends Path>(data: T, path: CheckedPath<T, P>): PathValue<T, P>;
/** The value at `path`, or `fallback` in place of `undefined`. A `null` stays `null`. */
export function get<T, const P extends Path, F>(
  data: T,
  path: CheckedPath<T, P>,
  fallback: F,
): Exclude<PathValue<T, P>, undefined> | F;
export function get(data: unknown, path: Path, fallback?: unknown): unknown {
  const value = descend(paths, data, toKeys(path));
  return isAbsent(value) || value === undefined ? fallback : value;
}

/** Whether `path` exists, even if it holds `undefined`. Any path may be asked about. */
export function has(data: unknown, path: Path): boolean {
  return descend(paths, data, toKeys(path)) !== ABSENT;
}
