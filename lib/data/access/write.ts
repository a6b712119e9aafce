import { optionalFlag, optionsAt, requireFunction } from '../../checks/arguments.js';
import { isSurelyDraft } from '../../engine/objects/drafts.js';
import { isMap } from '../../engine/objects/native-map.js';
import { EntryKey } from '../../engine/objects/structure.js';
import { ABSENT } from '../../engine/shape.js';
import { finishFork } from '../../engine/versions/fork.js';
import { graft } from '../../engine/writing/create.js';
import { noteDraftWrite } from '../../engine/writing/draft-writes.js';
import { detachLast } from '../../engine/writing/prune.js';
import { refusal } from '../../engine/writing/refusals.js';
import { isObject, isPropertyKey, type Keys, type Path } from '../../path/key.js';
import { toKeys } from '../../path/parse.js';
import type { CheckedPath, PathInput, PathValue } from '../../path/types.js';
import { kindOfNode } from '../containers.js';
import { dataShape } from './data-shape.js';
import { get } from './get.js';
import {
  copyParents,
  targetOf,
  copySharedMaps,
  valueAt,
  writeBack,
  type WriteTarget,
} from './target.js';

/**
 * The options of `remove` and `without`.
 *
 * @example
 * ```ts
 * const options: RemoveOptions = { prune: true };
 * ```
 */
export interface RemoveOptions {
  /**
   * With `true`, the objects, arrays and `Map`s that become empty are removed too.
   *
   * Inside a structure, empty branches are removed unless this is `false`. The structure itself
   * always stays.
   *
   * @example
   * ```ts
   * without({ a: { b: 1 }, c: 2 }, 'a.b', { prune: true }); // => { c: 2 }
   * ```
   */
  prune?: boolean | undefined;
}

/**
 * Stores a value at a path in place, and returns `data`.
 *
 * A parent that is missing, `null` or `undefined` is created: a `Map` inside a `Map`, an array for
 * a number key, and otherwise an object.
 *
 * @throws `INDEX_OUT_OF_RANGE` if the write would leave a hole in an array; `PATH_CONFLICT` if a
 * primitive is in the way.
 *
 * @example
 * ```ts
 * set({}, 'users[0].name', 'Ann'); // => { users: [{ name: 'Ann' }] }
 * set({}, 'orders.9001', 1); // => { orders: { 9001: 1 } }
 * ```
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
  // A short cut: only the last existing parent changes, and that is seldom a Map.
  const end = target.trail[target.trail.length - 1];
  if (!isObject(end) || isMap(end)) copySharedMaps(target);
  graft(dataShape, target.trail, target.keys, value);
  writeBack(target, target.trail.length - 1);
  return data;
}

/**
 * Replaces the value at a path by `fn(old)` in place, and returns the new value.
 *
 * @example
 * ```ts
 * update({ hits: { home: 1 } }, 'hits.home', (count) => count + 1); // => 2
 * ```
 */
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

/**
 * Removes a path in place, and returns whether it existed. In an array, the later items move up.
 *
 * @example
 * ```ts
 * const data = { hosts: ['a', 'b'] };
 * remove(data, 'hosts[0]'); // => true
 * data; // => { hosts: ['b'] }
 * ```
 */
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
  copySharedMaps(target);
  writeBack(target, detach(target, value, prune));
  return true;
}

/**
 * Returns a new version of `data` with a value at a path, and leaves `data` as it is.
 *
 * The new version shares everything that is untouched. If the value is there already, `data` itself
 * is returned.
 *
 * @throws `PATH_CONFLICT` if the path goes through a class instance, which cannot be copied.
 *
 * @example
 * ```ts
 * const before = { db: { port: 1 }, hosts: ['a'] };
 * const after = withValue(before, 'db.port', 2);
 * [before.db.port, after.db.port]; // => [1, 2]
 * after.hosts === before.hosts; // => true
 * ```
 */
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
  if (fork) finishFork(fork);
  return target.trail[0];
}

/**
 * Returns a new version of `data` without a path, and leaves `data` as it is.
 *
 * If the path does not exist, `data` itself is returned. A number in place of the options is
 * ignored, so `paths.reduce(without, data)` works.
 *
 * @example
 * ```ts
 * without({ a: 1, b: 2 }, 'a'); // => { b: 2 }
 * ```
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
  // Copying drops the keys that are not enumerable, so the key may be gone from the copy already.
  if (valueAt(dataShape, target) !== ABSENT) detach(target, value, prune);
  if (fork) finishFork(fork);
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

/** Whether `key` is an accessor of the class of `parent`, which cannot be deleted. */
function isInherited(parent: unknown, key: unknown): boolean {
  if (!isObject(parent) || !isPropertyKey(key) || Object.hasOwn(parent, key)) return false;
  return kindOfNode(parent) !== 'map';
}

function removableAt(target: WriteTarget): unknown {
  const isFixed = isInherited(target.trail.at(-1), target.keys.at(-1));
  return isFixed ? ABSENT : valueAt(dataShape, target);
}

/** Removes `value` from `target`. Returns the depth of the deepest parent that stays. */
function detach({ keys, trail }: WriteTarget, value: unknown, prune: boolean | undefined): number {
  const last = keys.at(-1);
  const keepsBranches = prune === false && last instanceof EntryKey;
  const path = keepsBranches ? keys.with(-1, new EntryKey(last.keys, false)) : keys;
  let floor = keys.length - 1;
  while (prune && floor > 0 && !isInherited(trail[floor - 1], keys[floor - 1])) floor--;
  return detachLast(dataShape, [...trail, value], path, floor);
}
