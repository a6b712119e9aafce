import { clone } from '../data/clone.js';
import { kindOfNode } from '../data/containers.js';
import { isStructure } from '../engine/objects/structure.js';
import { freezeOne, freezeResult } from '../immer/freeze.js';
import { isObject } from '../path/key.js';
import { changeChildren } from './data.js';

/**
 * A frozen copy of a `Set` or structure, which `clone` does not copy. Any other value is returned
 * as it is.
 */
function frozenCollection(value: unknown): unknown {
  if (!isObject(value)) return value;
  if (value instanceof Set) return freezeOne(new Set(Array.from(value, frozenCopy)));
  if (!isStructure(value)) return value;
  const copy = value.mapValues(frozenCopy);
  freezeResult(copy);
  return copy;
}

/**
 * Deeply freezes `data` in place. Its containers must be our own copies, and not the user's
 * objects.
 */
export function freezeOwn<T>(data: T): T {
  if (kindOfNode(data) === 'leaf') return frozenCollection(data) as T;
  const open: unknown[] = [data];
  for (let node; (node = open.pop());) {
    changeChildren(node, (child) => {
      if (kindOfNode(child) === 'leaf') return frozenCollection(child);
      open.push(child);
      return child;
    });
    // `freezeOne` makes a Map's methods throw, but skips objects that Immer cannot draft.
    Object.freeze(freezeOne(node));
  }
  return data;
}

/** A deeply frozen copy of `data`. */
function frozenCopy<T>(data: T): T {
  return freezeOwn(clone(data));
}
