// Tells whether a function asks for a key that its argument lacks, as `options.debug ?? false`
// does. The key is put back as a getter that gives `undefined`, and that no loop or spread lists.
import { get } from '../../data/access/get.js';
import { clone } from '../../data/clone.js';
import { kindOfNode } from '../../data/containers.js';
import type { Keys } from '../../path/key.js';

/**
 * A copy of `value` that adds each of `paths` to `asked` once its key is read. `value` may be any
 * section on the way to that key.
 */
export function withLookouts(value: unknown, paths: readonly Keys[], asked: Set<Keys>): unknown {
  const copy = clone(value);
  for (const path of paths) {
    const key = path.at(-1) as string;
    for (const start of path.keys()) {
      const section = get(copy, path.slice(start, -1)) as object;
      if (kindOfNode(section) !== 'object' || key in section) continue;
      Object.defineProperty(section, key, {
        get: () => void asked.add(path),
        set: () => undefined,
        configurable: true,
      });
    }
  }
  return copy;
}
