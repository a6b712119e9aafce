import { descend, trailOf } from '../../engine/descend.js';
import { isMap } from '../../engine/objects/native-map.js';
import { unshareEntry, type Fork } from '../../engine/versions/fork.js';
import { isMarked } from '../../engine/versions/shared-mark.js';
import { EntryKey, entryOf, isStructure, type Structure } from '../../engine/objects/structure.js';
import { ABSENT, type Lookup } from '../../engine/shape.js';
import { unshare, type Copies } from '../../engine/versions/copy.js';
import { shared } from '../../engine/writing/refusals.js';
import { makeWritable } from '../../engine/versions/writable.js';
import { isObject, isPropertyKey, type Keys } from '../../path/key.js';
import { kindOfNode } from '../containers.js';
import { accessorOf, type Fields } from '../properties.js';
import { dataShape } from './data-shape.js';

/** The destination of a write in plain data. */
export interface WriteTarget {
  /**
   * One key for each container on the way. The keys that lead into a structure form one `EntryKey`.
   */
  readonly keys: Keys;
  /** The containers on the way, from the root down, as far as they exist. */
  readonly trail: unknown[];
}

/** Follows `path` from `root`, taking each step by `lookup`. */
export function targetOf(lookup: Lookup<unknown>, root: unknown, path: Keys): WriteTarget {
  const trail = trailOf(lookup, root, path, path.length - 1);
  const depth = trail.length - 1;
  if (!isStructure(trail[depth])) return { keys: path, trail };
  return { keys: [...path.slice(0, depth), new EntryKey(path.slice(depth))], trail };
}

/** What is at `target` now, or `ABSENT`. */
export function valueAt(lookup: Lookup<unknown>, { keys, trail }: WriteTarget): unknown {
  if (keys.length === 0) return trail[0];
  if (trail.length < keys.length) return ABSENT;
  const parent = trail.at(-1);
  const key = keys.at(-1);
  return key instanceof EntryKey
    ? entryOf(parent as Structure, key.keys)
    : lookup.child(parent, key);
}

/**
 * Replaces the parents of `target` by copies, so that a write to it changes no other version.
 * Returns a `Fork` if one of the copies is a structure.
 */
export function copyParents({ keys, trail }: WriteTarget, copies?: Copies): Fork | undefined {
  const original = trail.at(-1) as Structure;
  unshare(dataShape, trail, keys, copies);
  const key = keys.at(-1);
  if (!(key instanceof EntryKey)) return undefined;
  const copy = trail.at(-1) as Structure;
  unshareEntry(copy, key.keys, copies);
  return copy === original ? undefined : [copy, original];
}

/**
 * Call this before a write in place. A path may run through the `Map`s of a `nested` view, and this
 * copies those that another version shares.
 */
export function copySharedMaps({ keys, trail }: WriteTarget): void {
  const first = trail.findIndex((node) => isMap(node) && isMarked(node));
  if (first < 0) return;
  if (!isMap(trail[first - 1])) throw shared(keys);
  const end = trail.findIndex((node, depth) => depth > first && !isMap(node));
  const maps = trail.slice(first - 1, end < 0 ? trail.length : end);
  makeWritable(dataShape, maps, keys.slice(first - 1)).forEach(
    (map, at) => (trail[first - 1 + at] = map),
  );
}

/**
 * Call this after a write to the parent at `depth`. If a getter on the way has returned a copy, the
 * write went into that copy, so the copy is assigned back through the setter.
 */
export function writeBack({ keys, trail }: WriteTarget, depth: number): void {
  let changed = depth;
  for (let at = depth - 1; at >= 0; at--) {
    const parent = trail[at];
    const key = keys[at];
    const child = trail[at + 1];
    // A class instance from a getter is taken for a view that passes writes on by itself.
    if (!givesAnother(parent, key, child) || kindOfNode(child) === 'leaf') continue;
    if (descend(dataShape, parent, keys.slice(at, changed)) === trail[changed]) continue;
    dataShape.attach(parent, key, child, keys);
    changed = at;
  }
}

/** Whether `key` of `parent` is a getter that no longer gives `child`. */
function givesAnother(parent: unknown, key: unknown, child: unknown): boolean {
  if (!isObject(parent) || !isPropertyKey(key) || (parent as Fields)[key] === child) return false;
  return kindOfNode(parent) !== 'map' && accessorOf(parent, key) !== undefined;
}
