import { get } from '../../data/access/get.js';
import { containers } from '../../data/containers.js';
import { trailOf } from '../../engine/descend.js';
import type { Path } from '../../path/key.js';
import { toKeys } from '../../path/parse.js';
import { TextCache } from '../../path/text-cache.js';

/** A `get` for the frozen `data` that caches the value for each path string. */
export function lookUpIn(data: unknown): (path: Path) => unknown {
  const found = new TextCache();
  return (path) => {
    if (typeof path !== 'string') return get(data, path);
    const known = found.get(path);
    if (known !== undefined) return known;
    const keys = toKeys(path);
    const trail = trailOf(containers, data, keys);
    const rest = keys.slice(trail.length - 1);
    // The rest may lead into an instance of a class. That can still change, so it is not cached.
    return rest.length > 0 ? get(trail.at(-1), rest) : found.offer(path, trail.at(-1));
  };
}
