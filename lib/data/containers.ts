import { isMap, mapChild } from '../engine/builtins.js';
import { ABSENT, NO_KEYS, type ReadShape } from '../engine/shape.js';
import { isIndex, type Keys } from '../path/key.js';
import { ownProperty } from './get.js';

/** The three kinds of container, and the rest, which whole-structure functions do not enter. */
export type Kind = 'object' | 'array' | 'map' | 'leaf';

/** A plain object, as this folder handles it. */
export type Fields = Record<PropertyKey, unknown>;

/** Whether `prototype` is the `Object.prototype` of some realm. */
function isRootPrototype(prototype: object): boolean {
  return Object.getPrototypeOf(prototype) === null && Object.hasOwn(prototype, 'isPrototypeOf');
}

export function kindOfNode(node: unknown): Kind {
  if (typeof node !== 'object' || node === null) return 'leaf';
  if (Array.isArray(node)) return 'array';
  const prototype = Object.getPrototypeOf(node) as object | null;
  if (prototype === Object.prototype || prototype === null) return 'object';
  return isMap(node) ? 'map' : isRootPrototype(prototype) ? 'object' : 'leaf';
}

/** Whether `key` is among the `fieldKeys` of `object`. */
export function hasField(object: object, key: PropertyKey): boolean {
  return Object.prototype.propertyIsEnumerable.call(object, key);
}

/** The enumerable own keys of `object`, symbols last. */
export function fieldKeys(object: object): PropertyKey[] {
  const keys: PropertyKey[] = Object.keys(object);
  for (const symbol of Object.getOwnPropertySymbols(object))
    if (hasField(object, symbol)) keys.push(symbol);
  return keys;
}

/** Stores an own property, even one called `__proto__`. */
export function setField(object: object, key: PropertyKey, value: unknown): void {
  if (key !== '__proto__' || Object.hasOwn(object, key)) (object as Fields)[key] = value;
  else
    Object.defineProperty(object, key, {
      value,
      writable: true,
      enumerable: true,
      configurable: true,
    });
}

/** A new container with the same children. An object without a prototype gives one without. */
export function shallowCopy(node: unknown, kind: Kind): object {
  if (kind === 'array') return [...(node as Keys)];
  if (kind === 'map') return new Map(node as Map<unknown, unknown>);
  const isBare = !(node instanceof Object) && Object.getPrototypeOf(node) === null;
  return isBare ? Object.assign(Object.create(null) as Fields, node) : { ...(node as Fields) };
}

/** `'0'` as `0`. Any key that is not the plain spelling of an index stays as it is. */
export function asIndex(key: unknown): unknown {
  return typeof key === 'string' && /^(?:0|[1-9]\d*)$/.test(key) ? Number(key) : key;
}

/** The keys of `node`, which is of `kind`. */
export function keysOf(node: unknown, kind: Kind): Iterable<unknown> {
  if (kind === 'leaf') return NO_KEYS;
  return kind === 'object' ? fieldKeys(node as object) : (node as unknown[]).keys();
}

/** The number of children of `node`. */
export function sizeOf(node: unknown): number {
  return Array.isArray(node) ? node.length : [...keysOf(node, kindOfNode(node))].length;
}

/** The child of `node`, which is of `kind`, or `ABSENT`. A hole in an array reads as `undefined`. */
export function childOf(node: unknown, kind: Kind, key: unknown): unknown {
  if (kind === 'map') return mapChild(node as Map<unknown, unknown>, key);
  if (kind === 'object') return ownProperty(node as object, key);
  const index = asIndex(key);
  return kind === 'array' && isIndex(index) && index < (node as Keys).length
    ? (node as Keys)[index]
    : ABSENT;
}

/** `key` as `node` lists it: an array's indexes are numbers, and an object's keys are not. */
export function spell(node: unknown, key: unknown): unknown {
  if (Array.isArray(node)) return asIndex(key);
  return typeof key === 'number' && kindOfNode(node) === 'object' ? String(key) : key;
}

/** Plain data as a tree, in which class instances and empty containers are leaves. */
export const containers: ReadShape<unknown> = {
  child: (node, key) => childOf(node, kindOfNode(node), key),
  keys: (node) => keysOf(node, kindOfNode(node)),
  value: (node) => (sizeOf(node) === 0 ? node : ABSENT),
  spell,
};
