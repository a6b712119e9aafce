import { clone } from '../data/clone.js';
import { kindOfNode } from '../data/containers.js';
import { isStructure } from '../engine/objects/structure.js';
import { freezeOne, freezeResult } from '../immer/freeze.js';
import { isObject } from '../path/key.js';
import { changeChildren, walkNodes } from './data.js';

/** A frozen copy of a collection that `clone` shares with its input, or else `value` itself. */
function frozenCollection(value: unknown): unknown {
  if (!isObject(value)) return value;
  if (value instanceof Set) return freezeOne(new Set(Array.from(value, frozenCopy)));
  if (!isStructure(value)) return value;
  const copy = value.mapValues(frozenCopy);
  freezeResult(copy);
  return copy;
}

/** Deeply freezes `data`, whose containers must be our own, and none of the caller's objects. */
export function freezeOwn<T>(data: T): T {
  if (kindOfNode(data) === 'leaf') return frozenCollection(data) as T;
  walkNodes(data, ({ value: node }) => {
    if (kindOfNode(node) === 'leaf') return;
    changeChildren(node, frozenCollection);
    // freezeOne also disarms the methods of a Map, but passes over what Immer cannot draft.
    Object.freeze(freezeOne(node));
  });
  return data;
}

/** A deeply frozen copy of `data`. */
export function frozenCopy<T>(data: T): T {
  return freezeOwn(clone(data));
}
