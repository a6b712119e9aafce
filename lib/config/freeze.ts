import { freeze } from 'immer';
import { clone } from '../data/clone.js';
import { containers, kindOfNode } from '../data/containers.js';
import { dataShape } from '../data/data-shape.js';
import { NO_KEYS } from '../engine/shape.js';
import { isStructure } from '../engine/structure.js';
import { everything, Traversal } from '../engine/traverse.js';

/** A frozen copy of a collection that `clone` shares with its input, or else `leaf` itself. */
function frozenLeaf(leaf: unknown): unknown {
  if (isStructure(leaf)) return freeze(leaf.mapValues(frozenCopy), true);
  return leaf instanceof Set ? freeze(new Set(Array.from(leaf, frozenCopy))) : leaf;
}

/** Deeply freezes `data`, whose containers must be our own, and none of the caller's objects. */
export function freezeOwn<T>(data: T): T {
  const branches: unknown[] = [];
  const traversal = new Traversal(containers, data, everything(containers));
  for (let place; (place = traversal.next());) {
    const { node, parent, key } = place;
    if (kindOfNode(node) !== 'leaf') {
      branches.push(node);
    } else if (parent && typeof node === 'object') {
      dataShape.attach(parent.node, key, frozenLeaf(node), NO_KEYS);
    }
  }
  // Immer's freeze also disarms the methods of a Map, but passes over what it cannot draft.
  for (const branch of branches) Object.freeze(freeze(branch));
  return data;
}

/** A deeply frozen copy of `data`. */
export function frozenCopy<T>(data: T): T {
  return kindOfNode(data) === 'leaf' ? (frozenLeaf(data) as T) : freezeOwn(clone(data));
}
