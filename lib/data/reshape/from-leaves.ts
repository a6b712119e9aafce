import { mapChild } from '../../engine/objects/native-map.js';
import { ABSENT, NO_KEYS, type ReadShape, type WriteShape } from '../../engine/shape.js';
import { everything } from '../../engine/walking/routes.js';
import { Traversal } from '../../engine/walking/traverse.js';
import { write } from '../../engine/writing/create.js';
import { readEntries } from '../../engine/writing/entries.js';
import { refusal } from '../../engine/writing/refusals.js';
import type { Keys, Path } from '../../path/key.js';
import { compareKeys } from '../../path/order.js';
import { dataShape } from '../access/data-shape.js';
import { kindOfNode, shallowCopy, sizeOf } from '../containers.js';

/**
 * A container under construction. Whether it becomes an array or an object depends on all its keys.
 */
class PendingContainer extends Map<unknown, unknown> {}

function conflict(path: Keys): Error {
  const reason = 'two entries would share a place. Remove one';
  return refusal('PATH_CONFLICT', path, reason);
}

const pendingShape: ReadShape<unknown> & WriteShape<unknown> = {
  child: (node, key) => (node instanceof PendingContainer ? mapChild(node, key) : ABSENT),
  keys(node) {
    if (!(node instanceof PendingContainer)) return NO_KEYS;
    return isList(node) ? [...node.keys()].sort(compareKeys) : node.keys();
  },
  value: (node) => node,
  branch: () => new PendingContainer(),
  withValue(node, value, path) {
    if (node instanceof PendingContainer) throw conflict(path.slice(1));
    return value;
  },
  attach(node, key, child, path) {
    if (!(node instanceof PendingContainer)) throw conflict(path.slice(1));
    node.set(key, child);
  },
};

function isList(pending: PendingContainer): boolean {
  return [...pending.keys()].every((key) => typeof key === 'number');
}

/**
 * The value for `node` in the result. An empty container is copied, so the result shares none with
 * the input.
 */
function materialize(node: unknown): unknown {
  if (node instanceof PendingContainer) return isList(node) ? [] : {};
  const kind = kindOfNode(node);
  return kind !== 'leaf' && sizeOf(node, kind) === 0 ? shallowCopy(node, kind) : node;
}

/**
 * Builds nested data from `[path, value]` pairs in any order, or from a structure.
 *
 * A container becomes an array if all its keys are numbers, and otherwise an object, never a `Map`.
 * No pairs give `{}`.
 *
 * @throws `PATH_CONFLICT` if one path is a prefix of another; `INDEX_OUT_OF_RANGE` for a hole in an
 * array.
 *
 * @example
 * ```ts
 * fromLeaves([[['a', 0], 1], [['b'], 2]]); // => { a: [1], b: 2 }
 * ```
 */
export function fromLeaves(entries: Iterable<readonly [Path, unknown]>): unknown {
  // The data hangs under one extra key, so that an entry at the root is no special case.
  const holder = new PendingContainer();
  readEntries(entries, (keys, value) => write(pendingShape, holder, [0, ...keys], value));
  if (holder.size === 0) return {};

  const root = materialize(holder.get(0));
  const path: unknown[] = [];
  new Traversal(pendingShape, holder.get(0), {
    ...everything(pendingShape),
    start: root,
    enter({ state: container, depth }, key, node) {
      path.length = depth;
      path.push(key);
      // 1 and '1' are two keys while building, but one key in the finished object.
      if (dataShape.child(container, key) !== ABSENT) throw conflict(path);
      const child = materialize(node);
      dataShape.attach(container, key, child, path);
      return child;
    },
  }).finish();
  return root;
}
