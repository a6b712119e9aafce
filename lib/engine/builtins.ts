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

/** What `map` holds at `key`, or `ABSENT`. */
export function mapChild(map: Map<unknown, unknown>, key: unknown): unknown {
  const child = map.get(key);
  return child !== undefined || map.has(key) ? child : ABSENT;
}
