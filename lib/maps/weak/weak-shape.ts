import { ABSENT, isAbsent, type Absent, type PruneShape } from '../../engine/shape.js';
import { isObject } from '../../path/key.js';

/** One node of a `WeakCompositeKeyMap`. It must not refer to its own key, or that key would stay. */
export interface WeakNode {
  /** The value, or `ABSENT`. */
  held: unknown;
  /** The children whose keys are objects or functions. */
  weak: WeakMap<object, WeakNode> | undefined;
  /** The other children. */
  strong: Map<unknown, WeakNode> | undefined;
  /** The children that were added and not deleted. Those that were collected still count. */
  size: number;
}

/** What a `Map` and a `WeakMap` have in common. */
type WeakChildren = Pick<Map<unknown, WeakNode>, 'get' | 'delete'> & {
  set(key: unknown, child: WeakNode): unknown;
};

export function weakNode(): WeakNode {
  return { held: ABSENT, weak: undefined, strong: undefined, size: 0 };
}

/** The map in which `node` keeps its child for `key`. It is created if there is none. */
function childrenFor(node: WeakNode, key: unknown): WeakChildren {
  return isObject(key) ? (node.weak ??= new WeakMap()) : (node.strong ??= new Map());
}

export const weakShape: PruneShape<WeakNode> = {
  isStable: true,

  child(node: WeakNode, key: unknown): WeakNode | Absent {
    return (isObject(key) ? node.weak?.get(key) : node.strong?.get(key)) ?? ABSENT;
  },

  value: (node) => node.held,

  hasMoreThan: (node, count) => node.size > count,

  branch: weakNode,

  withValue(node: WeakNode | Absent, value: unknown): WeakNode {
    const holder = isAbsent(node) ? weakNode() : node;
    holder.held = value;
    return holder;
  },

  // No node is ever shared or replaced, so `key` is always new here.
  attach(node: WeakNode, key: unknown, child: WeakNode): void {
    childrenFor(node, key).set(key, child);
    node.size++;
  },

  detach(node: WeakNode, key: unknown): void {
    childrenFor(node, key).delete(key);
    node.size--;
  },
};
