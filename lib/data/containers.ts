import { hasClass, keepClass, prototypesOf } from '../engine/objects/classes.js';
import { copyEntries, isMap, listedChild, type AnyMap } from '../engine/objects/native-map.js';
import { ABSENT, NO_KEYS, type ReadShape } from '../engine/shape.js';
import { isIndex, type Keys } from '../path/key.js';
import { fieldKeys, ownProperty, ownSymbols, type Fields, type SymbolsOf } from './properties.js';

/** The three kinds of container. Everything else is a leaf, which deep functions do not enter. */
export type Kind = 'object' | 'array' | 'map' | 'leaf';

/**
 * Whether `node` is like an object literal. Most containers are, so many short cuts start with
 * this.
 */
export function isOrdinary(node: unknown): node is Fields {
  if (typeof node !== 'object' || node === null || Array.isArray(node)) return false;
  return Object.getPrototypeOf(node) === Object.prototype;
}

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
  if (kind === 'map') return keepClass(copyEntries(node as AnyMap), node as AnyMap);
  return keepPrototype({ ...(node as object) }, node as object);
}

/** Gives `copy`, an ordinary object, the right prototype for a copy of `original`. */
export function keepPrototype(copy: object, original: object): object {
  const prototype = Object.getPrototypeOf(original) as object | null;
  if (prototype === Object.prototype) return copy;
  return Object.setPrototypeOf(copy, prototype && standInFor(prototype, original)) as object;
}

/**
 * The prototype for a copy of `object`. One that supplies properties, as in
 * `Object.create(defaults)`, is kept. An empty one, as that of `process.env`, is replaced by the
 * standard one.
 */
function standInFor(prototype: object, object: object): object | null {
  const givesSomething = (each: object): boolean =>
    Reflect.ownKeys(each).some((key) => key !== 'constructor');
  if (prototypesOf(object).some(givesSomething)) return prototype;
  return 'isPrototypeOf' in prototype ? Object.prototype : null;
}

/** Turns `'0'` into `0`. Any other key, such as `'01'` or `'a'`, stays as it is. */
export function asIndex(key: unknown): unknown {
  return typeof key === 'string' && /^(?:0|[1-9]\d*)$/.test(key) ? Number(key) : key;
}

/** The keys of `node`, which is of `kind`. */
export function keysOf(node: unknown, kind: Kind, symbolsOf: SymbolsOf): Iterable<unknown> {
  if (kind === 'leaf') return NO_KEYS;
  return kind === 'object' ? fieldKeys(node as object, symbolsOf) : (node as Keys | AnyMap).keys();
}

/** The number of children of `node`, which is of `kind`. */
export function sizeOf(node: unknown, kind: Kind): number {
  if (kind === 'array') return (node as Keys).length;
  if (kind === 'map') return (node as AnyMap).size;
  return kind === 'object' ? fieldKeys(node as object).length : 0;
}

/**
 * The child of `node`, which is of `kind`, or `ABSENT`. A hole in an array reads as `undefined`.
 */
export function childOf(node: unknown, kind: Kind, key: unknown): unknown {
  if (kind === 'map') return listedChild(node as AnyMap, key);
  if (kind === 'object') return ownProperty(node as object, key);
  if (kind === 'leaf') return ABSENT;
  const index = asIndex(key);
  return isIndex(index) && index < (node as Keys).length ? (node as Keys)[index] : ABSENT;
}

/** `key` in the form that `node` lists: a number for an array, and a string for an object. */
export function normalizeKey(node: unknown, key: unknown): unknown {
  if (Array.isArray(node)) return asIndex(key);
  return typeof key === 'number' && kindOfNode(node) === 'object' ? String(key) : key;
}

/** Calls `visit` with each child of `node`, which is of `kind`. */
export function eachChild(
  node: unknown,
  kind: Kind,
  visit: (child: unknown, key: unknown) => void,
  symbolsOf: SymbolsOf = ownSymbols,
): void {
  if (kind === 'object') {
    for (const key of fieldKeys(node as object, symbolsOf)) visit((node as Fields)[key], key);
  } else if (kind === 'map') copyEntries(node as AnyMap).forEach(visit);
  else if (kind === 'array') [...(node as Keys)].forEach(visit);
}

/** The children of any `node`, in a new array. */
export function childrenOf(node: unknown): unknown[] {
  const children: unknown[] = [];
  eachChild(node, kindOfNode(node), (child) => children.push(child));
  return children;
}

function childOfAny(node: unknown, key: unknown): unknown {
  return isOrdinary(node) ? ownProperty(node, key) : childOf(node, kindOfNode(node), key);
}

/** Whether `node` is a leaf or an empty container. */
function isChildless(node: unknown, symbolsOf: SymbolsOf): boolean {
  const kind = kindOfNode(node);
  if (kind !== 'object') return sizeOf(node, kind) === 0;
  // Symbol keys are slow to list, and seldom the only ones.
  return Object.keys(node as object).length === 0 && symbolsOf(node as object).length === 0;
}

/** Plain data as a tree, in which class instances and empty containers are leaves. */
export function containersWith(symbolsOf: SymbolsOf): ReadShape<unknown> {
  return {
    child: childOfAny,
    isLeaf: (node) => typeof node !== 'object',
    keys: (node) => keysOf(node, kindOfNode(node), symbolsOf),
    value: (node) => (isChildless(node, symbolsOf) ? node : ABSENT),
    normalizeKey,
  };
}

/** `shape`, but containers count as values too. */
export function everyNodeOf(shape: ReadShape<unknown>): ReadShape<unknown> {
  return { ...shape, value: (node) => node };
}

export const containers = /* @__PURE__ */ containersWith(ownSymbols);
export const everyNode = /* @__PURE__ */ everyNodeOf(containers);
