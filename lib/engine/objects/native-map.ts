import { tagOf } from '../../display/show.js';
import { sameKey } from '../../path/key.js';
import { ABSENT } from '../shape.js';
import { secureUndefinedKey, undrafted } from './drafts.js';

/** A native `Map` of anything. */
export type AnyMap = Map<unknown, unknown>;

/** Whether `value` is a native `Map`, of this realm or another. */
export function isMap(value: unknown): value is AnyMap {
  if (typeof value !== 'object' || value === null) return false;
  return value instanceof Map || (!(value instanceof Object) && isForeignMap(value));
}

function isForeignMap(value: object): boolean {
  if (tagOf(value) !== 'Map') return false;
  try {
    Map.prototype.has.call(value, undefined);
    return true;
  } catch {
    return false;
  }
}

/**
 * The key under which `map` stores `key`. For an Immer draft that is usually the draft's original.
 */
export function keyIn(map: AnyMap, key: unknown): unknown {
  if (typeof key !== 'object') return key;
  const original = undrafted(key);
  return original === key || map.has(key) ? key : original;
}

/** `map.get(key)`, made safe for drafts. */
export function mapGet<V>(map: Map<unknown, V>, key: unknown): V | undefined {
  // V8 looks up a key in line if it can see that the key is a small integer.
  if (typeof key === 'number' && (key | 0) === key) return map.get(key | 0);
  if (key === undefined) secureUndefinedKey(map);
  return map.get(keyIn(map, key));
}

/** What `map` holds at `key`, or `ABSENT`. */
export function mapChild(map: AnyMap, key: unknown): unknown {
  const child = mapGet(map, key);
  return child !== undefined || map.has(keyIn(map, key)) ? child : ABSENT;
}

/**
 * As `mapChild`, but asks `has` first, so that a subclass whose `get` invents a default is not
 * called.
 */
export function listedChild(map: AnyMap, key: unknown): unknown {
  if (key === undefined) secureUndefinedKey(map);
  return map.has(key) ? map.get(key) : ABSENT;
}

/** A plain `Map` with the entries of `map`. */
export function copyEntries<V>(map: Map<unknown, V>): Map<unknown, V> {
  secureUndefinedKey(map);
  // A subclass may have an iterator of its own. For a plain Map, this loop is quicker.
  if (Object.getPrototypeOf(map) !== Map.prototype) return new Map(map);
  const copy = new Map<unknown, V>();
  map.forEach((value, key) => copy.set(key, value));
  return copy;
}

/**
 * A plain `Map` with the entries of `map`, in which `key` is renamed to `newKey`. That entry moves
 * to `index`, or to the end if `index` is too large. Without `index` it keeps its position.
 */
export function rearranged<V>(
  map: Map<unknown, V>,
  key: unknown,
  newKey: unknown,
  index?: number,
): Map<unknown, V> {
  secureUndefinedKey(map);
  const oldKey = keyIn(map, key);
  const moved = map.get(oldKey) as V;
  const result = new Map<unknown, V>();
  const storedKey = keyIn(map, newKey);
  map.forEach((value, each) => {
    const isMoved = sameKey(each, oldKey);
    if (index === undefined ? isMoved : result.size === index) result.set(storedKey, moved);
    if (!isMoved) result.set(each, value);
  });
  return result.set(storedKey, moved);
}

/** `map.forEach(visit)`, made safe for drafts. */
export function eachEntry<V>(map: Map<unknown, V>, visit: (value: V, key: unknown) => void): void {
  secureUndefinedKey(map);
  map.forEach(visit);
}
