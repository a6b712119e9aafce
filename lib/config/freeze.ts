import { freeze } from 'immer';
import { clone } from '../data/clone.js';
import { kindOfNode } from '../data/containers.js';
import { isStructure } from '../engine/objects/structure.js';
import { isObject } from '../path/key.js';
import { changeChildren, walkNodes } from './data.js';

/** A frozen copy of a collection that `clone` shares with its input, or else `value` itself. */
function frozenCollection(value: unknown): unknown {
  if (!isObject(value)) return value;
  if (isStructure(value)) return freeze(value.mapValues(frozenCopy), true);
  return value instanceof Set ? freeze(new Set(Array.from(value, frozenCopy))) : value;
}

/** Deeply freezes `data`, whose containers must be our own, and none of the caller's objects. */
export function freezeOwn<T>(data: T): T {
  if (kindOfNode(data) === 'leaf') return frozenCollection(data) as T;
  walkNodes(data, ({ value: node }) => {
    if (kindOfNode(node) === 'leaf') return;
    changeChildren(node, frozenCollection);
    // Immer's freeze also disarms the methods of a Map, but passes over what it cannot draft.
    Object.freeze(freeze(node));
  });
  return data;
}

/** A deeply frozen copy of `data`. */
export function frozenCopy<T>(data: T): T {
  return freezeOwn(clone(data));
}
