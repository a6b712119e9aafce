import { clone } from '../../data/clone.js';
import { isMap } from '../../engine/objects/native-map.js';
import { changeChildren, walkNodes } from '../data.js';

/**
 * Converts a bigint, `RegExp`, `Map` or `Set`, for which `JSON.stringify` would throw or give `{}`.
 */
function jsonFormOf(value: unknown): unknown {
  if (typeof value === 'bigint' || value instanceof RegExp) return String(value);
  if (value instanceof Set) return clone([...(value as Set<unknown>)]);
  return isMap(value)
    ? Object.fromEntries(Array.from(value, ([key, it]) => [String(key), it]))
    : value;
}

/** A copy of `data` that `JSON.stringify` can write whole. */
export function forJson(data: unknown): unknown {
  const holder = [clone(data)];
  walkNodes(holder, ({ value }) => changeChildren(value, jsonFormOf));
  return holder[0];
}
