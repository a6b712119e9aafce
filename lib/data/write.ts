import { requireFunction, requireOptions } from '../checks/arguments.js';
import { unshare } from '../engine/copy.js';
import { graft, write } from '../engine/create.js';
import { trailOf } from '../engine/descend.js';
import { cut } from '../engine/prune.js';
import { refusal } from '../engine/refusals.js';
import type { Keys, Path } from '../path/key.js';
import { toKeys } from '../path/parse.js';
import type { CheckedPath, PathInput, PathValue } from '../path/types.js';
import { dataShape } from './data-shape.js';
import { get } from './get.js';

/** How to remove. */
export interface RemoveOptions {
  /** Also removes the parents that are left empty. */
  prune?: boolean | undefined;
}

/**
 * Stores `value` at `path` in place, and returns `data`. A missing, `null` or `undefined` parent
 * is created: a `Map` under a `Map`, else an array for a number key, else an object.
 * @throws `INDEX_OUT_OF_RANGE` rather than leave a hole; `PATH_CONFLICT` for a primitive in the way.
 */
export function set<T, const P extends Path>(
  data: T,
  path: CheckedPath<T, P>,
  value: PathInput<T, P>,
): T;
export function set(data: unknown, path: Path, value: unknown): unknown {
  write(dataShape, data, toKeys(path), value);
  return data;
}

/** Stores `fn(old)` at `path` in place, as `set` does, and returns it. */
export function update<T, const P extends Path>(
  data: T,
  path: CheckedPath<T, P>,
  fn: (old: PathValue<T, P>) => PathInput<T, P>,
): PathInput<T, P>;
export function update(data: unknown, path: Path, fn: (old: unknown) => unknown): unknown {
  requireFunction(fn, 'fn');
  const keys = [...toKeys(path)];
  const value = fn(get(data, keys));
  write(dataShape, data, keys, value);
  return value;
}

/** Removes `path` in place, closing the gap in an array. False if it was not there. */
export function remove<T, const P extends Path>(
  data: T,
  path: CheckedPath<T, P>,
  options?: RemoveOptions,
): boolean;
export function remove(data: unknown, path: Path, options: RemoveOptions = {}): boolean {
  requireOptions(options, ['prune']);
  return cut(dataShape, data, belowRoot(path), options.prune ?? false);
}

/** As `set`, but returns a new root that shares all that is untouched, or `data` if nothing changes. */
export function withValue<T, const P extends Path>(
  data: T,
  path: CheckedPath<T, P>,
  value: PathInput<T, P>,
): T;
export function withValue(data: unknown, path: Path, value: unknown): unknown {
  const keys = toKeys(path);
  if (keys.length === 0) return value;
  const trail = trailOf(dataShape, data ?? dataShape.branch(data, keys[0]), keys);
  if (trail.length > keys.length && Object.is(trail.pop(), value)) return data;
  const root = copyAll(trail, keys);
  graft(dataShape, trail, keys, value);
  return root;
}

/** As `remove`, but returns a new root that shares all that is untouched, or `data` on a miss. */
export function without<T, const P extends Path>(data: T, path: CheckedPath<T, P>): T;
export function without(data: unknown, path: Path): unknown {
  const keys = belowRoot(path);
  const trail = trailOf(dataShape, data, keys);
  if (trail.length <= keys.length) return data;
  const root = copyAll(trail.slice(0, -1), keys);
  cut(dataShape, root, keys, false);
  return root;
}

/** Replaces each node of `trail` by a copy, and returns the new root. */
function copyAll(trail: unknown[], keys: Keys): unknown {
  unshare(dataShape, trail, keys, (node) => dataShape.copy(node, keys));
  return trail[0];
}

function belowRoot(path: Path): Keys {
  const keys = toKeys(path);
  if (keys.length > 0) return keys;
  throw refusal('PATH_CONFLICT', keys, 'it has no parent. Use a key');
}
