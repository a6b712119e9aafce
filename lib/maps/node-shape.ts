import { mapGet } from '../engine/builtins.js';
import { ABSENT, NO_KEYS, type Absent, type Shape } from '../engine/shape.js';
import { isObject, sameKey } from '../path/key.js';

/** The fields of a tree node. They are plain and enumerable, so that Immer can copy them. */
export interface Cell {
  /** The value, or `ABSENT`. */
  held: unknown;
  /** Nothing for a leaf, the child itself if it is alone under a primitive key, else a `Map`. */
  below: Cell | Map<unknown, Cell> | undefined;
  /** The key of a lone child. Never an object, which Immer would draft and freeze here. */
  loneKey: unknown;
}

/** The base of an Immer update may have been left with the same, now frozen, `Map` as the result. */
function writable(node: Cell, children: Map<unknown, Cell>): Map<unknown, Cell> {
  const isFrozen = children.set !== Map.prototype.set && Object.isFrozen(children);
  return isFrozen ? (node.below = new Map(children)) : children;
}

function attach(node: Cell, key: unknown, child: Cell): void {
  const { below } = node;
  if (below instanceof Map) {
    writable(node, below).set(key, child);
  } else if (below ? sameKey(node.loneKey, key) : !isObject(key)) {
    node.below = child;
    node.loneKey = key === 0 ? 0 : key; // -0 becomes 0, as in a Map
  } else {
    const children = new Map<unknown, Cell>();
    if (below) children.set(node.loneKey, below);
    node.below = children.set(key, child);
    node.loneKey = undefined;
  }
}

/** The shape of a tree of the cells that `branch` makes. */
export const cellShape = (branch: () => Cell): Shape<Cell> => ({
  branch,

  child(node: Cell, key: unknown): Cell | Absent {
    const { below } = node;
    if (below instanceof Map) return mapGet(below, key) ?? ABSENT;
    return below !== undefined && sameKey(node.loneKey, key) ? below : ABSENT;
  },

  keys(node: Cell): Iterable<unknown> {
    const { below } = node;
    return below instanceof Map ? below.keys() : below ? [node.loneKey] : NO_KEYS;
  },

  size({ below }: Cell): number {
    return below instanceof Map ? below.size : below ? 1 : 0;
  },

  value(node: Cell): unknown {
    return node.held;
  },

  withValue(node: Cell | Absent, value: unknown): Cell {
    const holder = node === ABSENT ? branch() : node;
    holder.held = value;
    return holder;
  },

  attach,

  detach(node: Cell, key: unknown): void {
    const { below } = node;
    const rest = below instanceof Map ? writable(node, below) : undefined;
    rest?.delete(key);
    if (rest && rest.size > 1) return;
    node.below = undefined;
    node.loneKey = undefined;
    rest?.forEach((child, lastKey) => attach(node, lastKey, child));
  },

  copy(node: Cell): Cell {
    const copy = Object.assign(branch(), node);
    if (node.below instanceof Map) copy.below = new Map(node.below);
    return copy;
  },
});
