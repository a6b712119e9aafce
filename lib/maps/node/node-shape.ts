import { isFrozenMap } from '../../engine/objects/drafts.js';
import {
  copyEntries,
  eachEntry,
  keyIn,
  mapGet,
  rearranged,
} from '../../engine/objects/native-map.js';
import {
  KeyListing,
  MapListing,
  NO_CHILDREN,
  OneChild,
  type Listing,
} from '../../engine/listing.js';
import {
  ABSENT,
  NO_KEYS,
  type Absent,
  type KeySpan,
  type OrderedShape,
} from '../../engine/shape.js';
import { isObject, sameKey } from '../../path/key.js';
import { noteAttached, noteDetached, passOnOrder, sortedChildrenOf } from './sorted-children.js';

/** The fields of a tree node. They are plain and enumerable, so that Immer can copy them. */
export interface Cell {
  /** The value, or `ABSENT`. */
  held: unknown;
  /**
   * The children: `undefined` if none, the child itself if it is alone under a primitive key, else
   * a `Map`.
   */
  below: Cell | Children | undefined;
  /** The key of a lone child. Never an object, which Immer would draft and freeze here. */
  loneKey: unknown;
}

export type Children = Map<unknown, Cell>;

/** Whether `below` is a native `Map`. A subclass, such as Immer's draft, is read through `get`. */
export function isNative(below: Cell['below']): below is Children {
  return below?.constructor === Map;
}

/** `key` as a `Map` would store it, with 0 for -0. */
function normalized(key: unknown): unknown {
  return key === 0 ? 0 : key;
}

/**
 * The `Map` of children, copied first if it is frozen. That happens after a recipe which changed
 * only the node's value, because both versions then share the `Map`.
 */
function writable(node: Cell, children: Children): Children {
  return isFrozenMap(children)
    ? (node.below = passOnOrder(children, copyEntries(children)))
    : children;
}

function attachToMap(children: Children, given: unknown, child: Cell): void {
  const { size } = children;
  const key = keyIn(children, given);
  children.set(key, child);
  noteAttached(children, normalized(key), children.size > size);
}

function attach(node: Cell, key: unknown, child: Cell): void {
  const { below } = node;
  if (below instanceof Map) {
    attachToMap(writable(node, below), key, child);
    return;
  }
  const isAlone = below ? sameKey(node.loneKey, key) : !isObject(key);
  if (isAlone) {
    node.below = child;
    node.loneKey = normalized(key);
    return;
  }
  const children: Children = new Map();
  if (below) children.set(node.loneKey, below);
  attachToMap(children, key, child);
  node.below = children;
  node.loneKey = undefined;
}

function detach(node: Cell, given: unknown): void {
  const rest = node.below instanceof Map ? writable(node, node.below) : undefined;
  if (rest) {
    const key = keyIn(rest, given);
    rest.delete(key);
    noteDetached(rest, key);
    if (rest.size > 1) return;
  }
  node.below = undefined;
  node.loneKey = undefined;
  for (const key of rest?.keys() ?? NO_KEYS) attach(node, key, mapGet(rest!, key)!);
}

function rearrange(node: Cell, key: unknown, newKey: unknown, index?: number): void {
  const { below } = node;
  if (below instanceof Map && below.size > 1) {
    // A new Map, because a loop that is under way would meet reinserted keys a second time.
    node.below = rearranged(below, key, newKey, index);
    return;
  }
  const child = below instanceof Map ? mapGet(below, key) : below;
  detach(node, key);
  attach(node, newKey, child!);
}

/** The shape of a tree of cells. `branch` makes an empty cell. */
export const cellShape = (branch: () => Cell): OrderedShape<Cell> => ({
  isStable: true,
  branch,
  attach,
  detach,
  rearrange,

  replaceChildren(node: Cell, children: Children): void {
    node.below = children;
  },

  child(node: Cell, key: unknown): Cell | Absent {
    const { below } = node;
    if (below instanceof Map) return mapGet(below, key) ?? ABSENT;
    return below !== undefined && sameKey(node.loneKey, key) ? below : ABSENT;
  },

  keys({ below, loneKey }: Cell): Iterable<unknown> {
    if (below instanceof Map) return below.keys();
    return below ? [loneKey] : NO_KEYS;
  },

  eachChild({ below, loneKey }: Cell, visit): void {
    if (below instanceof Map) eachEntry(below, visit);
    else if (below) visit(below, loneKey);
  },

  children({ below, loneKey }: Cell): Listing<Cell> {
    if (!(below instanceof Map)) return below ? new OneChild(loneKey, below) : NO_CHILDREN;
    return isNative(below) ? new MapListing(below) : new KeyListing((below as Children).keys());
  },

  sortedChildren({ below }: Cell, span: KeySpan): Listing<Cell> | undefined {
    return below instanceof Map ? sortedChildrenOf(below)?.list(span) : undefined;
  },

  isLeaf({ below }: Cell): boolean {
    return below === undefined;
  },

  size({ below }: Cell): number {
    if (below instanceof Map) return below.size;
    return below ? 1 : 0;
  },

  hasMoreThan({ below }: Cell, count: number): boolean {
    if (below instanceof Map) return below.size > count;
    return below !== undefined && count === 0;
  },

  value(node: Cell): unknown {
    return node.held;
  },

  withValue(node: Cell | Absent, value: unknown): Cell {
    const holder = node === ABSENT ? branch() : node;
    holder.held = value;
    return holder;
  },

  copy(node: Cell): Cell {
    const prototype = Object.getPrototypeOf(node) as object;
    const copy = Object.assign(branch(), node);
    if (node.below instanceof Map) copy.below = passOnOrder(node.below, copyEntries(node.below));
    const isOfOurClass = prototype === Object.getPrototypeOf(copy);
    return isOfOurClass ? copy : (Object.setPrototypeOf(copy, prototype) as Cell);
  },
});
