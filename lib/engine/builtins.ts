import { ABSENT } from './shape.js';

/** The name of the built-in type of `value`, such as `Date`, whichever realm it comes from. */
export function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

/** Whether `value` is a native `Map`, of this realm or another. */
export function isMap(value: unknown): value is Map<unknown, unknown> {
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

/** `map.get(key)`, made safe for an Immer draft. */
export function mapGet<V>(map: Map<unknown, V>, key: unknown): V | undefined {
  const value = map.get(key);
  if (key === undefined && isDraft(map) && isDraft(value)) {
    // Immer 11 leaves a draft under this key in its result, revoked, unless it sees it assigned.
    map.set(key, undefined as V).set(key, value as V);
  }
  return value;
}

function isDraft(value: unknown): boolean {
  return (value as Record<symbol, unknown> | undefined)?.[Symbol.for('immer-state')] !== undefined;
}

/** What `map` holds at `key`, or `ABSENT`. */
export function mapChild(map: Map<unknown, unknown>, key: unknown): unknown {
  const child = mapGet(map, key);
  return child !== undefined || map.has(key) ? child : ABSENT;
}
