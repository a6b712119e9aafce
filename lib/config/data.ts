// Config data, and what all steps of a load do with it.
import { freeze } from 'immer';
import { clone } from '../data/clone.js';
import { containers, eachChild, everyNode, kindOfNode } from '../data/containers.js';
import { dataShape } from '../data/data-shape.js';
import { kindOf } from '../display/quote.js';
import { trailOf } from '../engine/descend.js';
import { NO_KEYS } from '../engine/shape.js';
import { isStructure } from '../engine/structure.js';
import { walkTree, type Visitor, type WalkOptions } from '../engine/walk.js';
import { isObject, type Keys } from '../path/key.js';
import { sourceError } from './problems.js';

/** A plain object of settings. */
export type Data = Readonly<Record<string, unknown>>;

/** Throws unless the source `name` gave a plain object. */
export function requireData(data: unknown, name: string): asserts data is Data {
  if (kindOfNode(data) === 'object') return;
  const found = kindOf(data) === 'an object' ? 'an instance of a class' : kindOf(data);
  throw sourceError(name, `its top level is ${found}, and must be an object of keys and values`);
}

/** `walk`, in which a container is a value too. */
export function walkNodes(data: unknown, visitor: Visitor, options?: WalkOptions): void {
  walkTree(everyNode, data, visitor, options);
}

/** Puts what `change` makes of each child of `node` in its place. */
export function changeChildren(
  node: unknown,
  change: (child: unknown, key: unknown) => unknown,
): void {
  eachChild(node, kindOfNode(node), (child, key) => {
    const changed = change(child, key);
    if (!Object.is(changed, child)) dataShape.attach(node, key, changed, NO_KEYS);
  });
}

/** `path`, cut off where it enters an array of `data`. */
export function upToArray(data: unknown, path: Keys): Keys {
  const depth = trailOf(containers, data, path).findIndex(Array.isArray);
  return depth < 0 ? path : path.slice(0, depth);
}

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

/** `digits` as a number if that is exact, else as a bigint. */
export function exactInteger(digits: string): number | bigint {
  return Number.isSafeInteger(Number(digits)) ? Number(digits) : BigInt(digits);
}
