import { optionalFlag, optionsAt, requireFunction } from '../../checks/arguments.js';
import { isSurelyDraft } from '../../engine/objects/immer-quirks.js';
import { isMap } from '../../engine/objects/native-map.js';
import { EntryKey } from '../../engine/objects/structure.js';
import { ABSENT } from '../../engine/shape.js';
import { graft } from '../../engine/writing/create.js';
import { noteDraftWrite } from '../../engine/writing/draft-writes.js';
import { detachLast } from '../../engine/writing/prune.js';
import { refusal } from '../../engine/writing/refusals.js';
import { isObject, type Keys, type Path } from '../../path/key.js';
import { toKeys } from '../../path/parse.js';
import type { CheckedPath, PathInput, PathValue } from '../../path/types.js';
import { kindOfNode } from '../containers.js';
import { isPropertyKey } from '../properties.js';
import { dataShape } from './data-shape.js';
import { get } from './get.js';
import {
  copyParents,
  finishFork,
  targetOf,
  thawSharedMaps,
  valueAt,
  writeBack,
  type Target,
} from './target.js';

/** How to remove. */
export interface RemoveOptions {
  /**
   * `true` also removes the objects, arrays and `Map`s that are left empty. Inside a `PathMap`,
   * empty branches are removed unless this is `false`.
   */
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
  const keys = belowRoot(path, 'Use withValue to replace it');
  if (isSurelyDraft(data)) noteDraftWrite();
  const target = targetOf(dataShape, data, keys);
  // Only the last parent that exists is changed, and that is seldom a Map.
  const end = target.trail[target.trail.length - 1];
  if (!isObject(end) || isMap(end)) thawSharedMaps(target);
  graft(dataShape, target.trail, target.keys, value);
  writeBack(target, target.trail.length - 1);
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
  set(data, keys, value);
  return value;
}

/** Removes `path` in place, closing the gap in an array. False if there was nothing to remove. */
export function remove<T, const P extends Path>(
  data: T,
  path: CheckedPath<T, P>,
  options?: RemoveOptions,
): boolean;
export function remove(data: unknown, path: Path, ...rest: unknown[]): boolean {
  const prune = pruneOption([data, path, ...rest]);
  if (isSurelyDraft(data)) noteDraftWrite();
  const target = targetOf(dataShape, data, belowRoot(path, 'Name a key in it'));
  const value = removableAt(target);
  if (value === ABSENT) return false;
  thawSharedMaps(target);
  writeBack(target, detach(target, value, prune));
  return true;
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
  const target = targetOf(dataShape, data ?? dataShape.branch(data, keys[0]), keys);
  if (Object.is(valueAt(dataShape, target), value)) return data;
  const fork = copyParents(target);
  graft(dataShape, target.trail, target.keys, value);
  finishFork(fork);
  return target.trail[0];
}

/**
 * As `remove`, but returns a new root that shares all that is untouched, or `data` on a miss.
 * The type of `options` has room for the index that `paths.reduce(without, data)` passes.
 */
export function without<T, const P extends Path>(
  data: T,
  path: CheckedPath<T, P>,
  options?: RemoveOptions | number,
): T;
export function without(data: unknown, path: Path, ...rest: unknown[]): unknown {
  const prune = pruneOption([data, path, ...rest]);
  const target = targetOf(dataShape, data, belowRoot(path, 'Name a key in it'));
  const value = removableAt(target);
  if (value === ABSENT) return data;
  const fork = copyParents(target);
  // A copy of an object has only its enumerable keys, so it may lack this one already.
  if (valueAt(dataShape, target) !== ABSENT) detach(target, value, prune);
  finishFork(fork);
  return target.trail[0];
}

function belowRoot(path: Path, advice: string): Keys {
  const keys = toKeys(path);
  if (keys.length > 0) return keys;
  throw refusal('PATH_CONFLICT', keys, `it has no parent. ${advice}`);
}

function pruneOption(args: readonly unknown[]): boolean | undefined {
  return optionalFlag(optionsAt<RemoveOptions>(args, 2, ['prune']).prune, 'prune');
}

/** Whether `parent` gets `key` from its class, so that it cannot be taken away. */
function isInherited(parent: unknown, key: unknown): boolean {
  if (!isObject(parent) || !isPropertyKey(key) || Object.hasOwn(parent, key)) return false;
  return kindOfNode(parent) !== 'map';
}

function removableAt(target: Target): unknown {
  const isFixed = isInherited(target.trail.at(-1), target.keys.at(-1));
  return isFixed ? ABSENT : valueAt(dataShape, target);
}

/** Takes `value` from its place at `target`. Returns the depth of the parent that has changed. */
function detach({ keys, trail }: Target, value: unknown, prune: boolean | undefined): number {
  const last = keys.at(-1);
  const keepsBranches = prune === false && last instanceof EntryKey;
  const path = keepsBranches ? keys.with(-1, new EntryKey(last.keys, false)) : keys;
  let floor = keys.length - 1;
  while (prune && floor > 0 && !isInherited(trail[floor - 1], keys[floor - 1])) floor--;
  return detachLast(dataShape, [...trail, value], path, floor);
}
