import { get } from '../../data/access/get.js';
import { containers } from '../../data/containers.js';
import { descend } from '../../engine/descend.js';
import { isAbsent } from '../../engine/shape.js';
import type { Path } from '../../path/key.js';
import { toKeys } from '../../path/parse.js';
import { TextCache } from '../../path/text-cache.js';

/** `get` for `data`, whose containers are frozen, so that what a string leads to can be remembered. */
export function lookUpIn(data: unknown): (path: Path) => unknown {
  const found = new TextCache();
  return (path) => {
    if (typeof path !== 'string') return get(data, path);
    const known = found.get(path);
    if (known !== undefined) return known;
    // What lies inside an instance of a class can still change.
    const value = descend(containers, data, toKeys(path));
    return isAbsent(value) ? get(data, path) : found.offer(path, value);
  };
}
