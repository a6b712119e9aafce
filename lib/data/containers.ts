import { hasClass, keepClass, prototypesOf } from '../engine/classes.js';
import { copyEntries, isMap, listedChild, type Entries } from '../engine/native-map.js';
import { ABSENT, NO_KEYS, type ReadShape } from '../engine/shape.js';
import { isIndex, type Keys } from '../path/key.js';
import { eachField, fieldKeys, ownProperty, type Fields } from './properties.js';

/** The three kinds of container, and the rest, which whole-structure functions do not enter. */
export type Kind = 'object' | 'array' | 'map' | 'leaf';

export function kindOfNode(node: unknown): Kind {
  if (typeof node !== 'object' || node === null) return 'leaf';
  if (Array.isArray(node)) return 'array';
  if (Object.getPrototypeOf(node) === Object.prototype) return 'object';
  if (isMap(node)) return 'map';
  return hasClass(node) ? 'leaf' : 'object';
}

/** A new container of the same class, with the same children. */
export function shallowCopy(node: unknown, kind: Kind): object {
  if (kind === 'array') return keepClass([...(node as Keys)], node as Keys);
  if (kind === 'map') return keepClass(copyEntries(node as Entries), node as Entries);
  const copy = { ...(node as object) };
  if (Object.getPrototypeOf(node) === Object.prototype) return copy;
  return Object.setPrototypeOf(copy, prototypeForCopy(node as object)) as object;
}

/** A prototype that gives `object` something is kept. One that is there only for show is not. */
export function prototypeForCopy(object: object): object | null {
  const givesSomething = (prototype: object): boolean =>
    Reflect.ownKeys(prototype).some((key) => key !== 'constructor');
  const prototype = Object.getPrototypeOf(object) as object | null;
  if (!prototype || prototypesOf(object).some(givesSomething)) return prototype;
  return 'isPrototypeOf' in prototype ? Object.prototype : null;
}

/** `'0'` as `0`. Any key that is not the plain spelling of an index stays as it is. */
export function asIndex(key: unknown): unknown {
  return typeof key === 'string' && /^(?:0|[1-9]\d*)$/.test(key) ? Number(key) : key;
}

/** The keys of `node`, which is of `kind`. */
export function keysOf(node: unknown, kind: Kind): Iterable<unknown> {
  if (kind === 'leaf') return NO_KEYS;
  return kind === 'object' ? fieldKeys(node as object) : (node as Keys | Entries).keys();
}

/** The number of children of `node`, which is of `kind`. */
export function sizeOf(node: unknown, kind: Kind): number {
  if (kind === 'array') return (node as Keys).length;
  if (kind === 'map') return (node as Entries).size;
  return kind === 'object' ? fieldKeys(node as object).length : 0;
}

/** The child of `node`, which is of `kind`, or `ABSENT`. A hole in an array reads as `undefined`. */
export function childOf(node: unknown, kind: Kind, key: unknown): unknown {
  if (kind === 'map') return listedChild(node as Entries, key);
  if (kind === 'object') return ownProperty(node as object, key);
  if (kind === 'leaf') return ABSENT;
  const index = asIndex(key);
  return isIndex(index) && index < (node as Keys).length ? (node as Keys)[index] : ABSENT;
}

/** `key` as `node` lists it: an array's indexes are numbers, and an object's keys are not. */
export function spell(node: unknown, key: unknown): unknown {
  if (Array.isArray(node)) return asIndex(key);
  return typeof key === 'number' && kindOfNode(node) === 'object' ? String(key) : key;
}

/** Calls `visit` with each child of `node`, which is of `kind`. This is the quickest way to all. */
export function eachChild(
  node: unknown,
  kind: Kind,
  visit: (child: unknown, key: unknown) => void,
): void {
  if (kind === 'object') eachField(node as Fields, visit);
  else if (kind === 'map') copyEntries(node as Entries).forEach(visit);
  else if (kind === 'array') [...(node as Keys)].forEach(visit);
}

/** The children of any `node`, in a new array. */
export function childrenOf(node: unknown): unknown[] {
  const children: unknown[] = [];
  eachChild(node, kindOfNode(node), (child) => children.push(child));
  return children;
}

/** Plain data as a tree, in which class instances and empty containers are leaves. */
export const containers: ReadShape<unknown> = {
  child: (node, key) => childOf(node, kindOfNode(node), key),
  keys: (node) => keysOf(node, kindOfNode(node)),
  value: (node) => (sizeOf(node, kindOfNode(node)) === 0 ? node : ABSENT),
  spell,
};
