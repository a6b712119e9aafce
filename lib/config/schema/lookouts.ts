// Tells whether a function reads a key of its argument, by putting a getter in the key's place.
import { get } from '../../data/access/get.js';
import { clone } from '../../data/clone.js';
import { kindOfNode } from '../../data/containers.js';
import type { Fields } from '../../data/properties.js';
import type { Keys } from '../../path/key.js';

/** A key to watch. */
export interface Lookout {
  readonly path: Keys;
  /**
   * Whether a copy, as in `{ ...options }`, counts as a read. The key is then left in the input.
   * Otherwise the input lacks it, and only a read by name counts, as in `options.debug ?? false`.
   */
  readonly seesCopies: boolean;
}

/**
 * A copy of `value` that adds the path of each of `lookouts` to `read` once its key is read.
 * `value` may be any section on the way to that key.
 */
export function withLookouts(
  value: unknown,
  lookouts: readonly Lookout[],
  read: Set<Keys>,
): unknown {
  const copy = clone(value);
  for (const { path, seesCopies } of lookouts) {
    const key = path.at(-1) as string;
    for (const start of path.keys()) {
      const section = get(copy, path.slice(start, -1)) as Fields;
      if (kindOfNode(section) !== 'object' || key in section !== seesCopies) continue;
      const setting = section[key];
      Object.defineProperty(section, key, {
        get() {
          read.add(path);
          return setting;
        },
        set: () => undefined,
        enumerable: seesCopies,
        configurable: true,
      });
    }
  }
  return copy;
}
