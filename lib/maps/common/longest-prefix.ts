import { descend, type Trail } from '../../engine/descend.js';
import { isAbsent, type ReadShape } from '../../engine/shape.js';
import type { Keys } from '../../path/key.js';

/** A trail that keeps only the last value that it has passed. */
class DeepestValue<N> implements Trail<N> {
  value: unknown = undefined;
  depth = -1;
  #length = 0;

  constructor(private readonly shape: ReadShape<N>) {}

  push(node: N): void {
    const value = this.shape.value(node);
    if (!isAbsent(value)) {
      this.value = value;
      this.depth = this.#length;
    }
    this.#length++;
  }
}

/** For a few keys, a loop is quicker than `slice`. */
function firstKeys(path: Keys, count: number): Keys {
  const keys = new Array<unknown>(count);
  for (let at = 0; at < count; at++) keys[at] = path[at];
  return keys;
}

/** The deepest entry on the way to `path`. */
export function deepestEntry<N>(
  shape: ReadShape<N>,
  root: N,
  path: Keys,
): [Keys, unknown] | undefined {
  const deepest = new DeepestValue(shape);
  deepest.push(root);
  descend(shape, root, path, path.length, deepest);
  return deepest.depth < 0 ? undefined : [firstKeys(path, deepest.depth), deepest.value];
}
