// What a path can reach in an object: own properties, and the accessors of its class.
import { defineField, hasClass, hasField, prototypesOf } from '../engine/objects/classes.js';
import { ABSENT } from '../engine/shape.js';
import { isPropertyKey } from '../path/key.js';

/** An object, as this folder handles it. */
export type Fields = Record<PropertyKey, unknown>;

/** The own property `key` of `object`, or `ABSENT`. */
export function ownProperty(object: object, key: unknown): unknown {
  return isPropertyKey(key) && Object.hasOwn(object, key) ? (object as Fields)[key] : ABSENT;
}

/** The own property `key` of `object`, or what a getter of its class gives, or `ABSENT`. */
export function property(object: object, key: unknown): unknown {
  if (!isPropertyKey(key)) return ABSENT;
  const exists = Object.hasOwn(object, key) || classAccessor(object, key)?.get !== undefined;
  return exists ? (object as Fields)[key] : ABSENT;
}

/** The getter and setter of a property. */
export interface Accessor {
  readonly get?: unknown;
  readonly set?: unknown;
}

/** The accessor, own or of its class, that stands at `key` of `object`. */
export function accessorOf(object: object, key: PropertyKey): Accessor | undefined {
  const own = Object.getOwnPropertyDescriptor(object, key);
  if (!own) return classAccessor(object, key);
  return 'value' in own ? undefined : own;
}

function classAccessor(object: object, key: PropertyKey): Accessor | undefined {
  if (!(key in object) || key === '__proto__' || key === 'constructor') return undefined;
  for (const prototype of prototypesOf(object)) {
    const found = Object.getOwnPropertyDescriptor(prototype, key);
    if (found) return 'value' in found || !hasClass(object) ? undefined : found;
  }
  return undefined;
}

/**
 * Lists the symbol keys of an object. On a small object that takes as long as all the other work,
 * so `nestmap/json` passes `noSymbols` where `nestmap` passes `ownSymbols`.
 */
export type SymbolsOf = (object: object) => readonly symbol[];

const NONE: readonly symbol[] = [];

export function ownSymbols(object: object): readonly symbol[] {
  const symbols = Object.getOwnPropertySymbols(object);
  return symbols.length === 0 ? NONE : symbols.filter((symbol) => hasField(object, symbol));
}

export function noSymbols(): readonly symbol[] {
  return NONE;
}

/** The enumerable own keys of `object`, symbols last. */
export function fieldKeys(object: object, symbolsOf: SymbolsOf = ownSymbols): PropertyKey[] {
  const keys: PropertyKey[] = Object.keys(object);
  const symbols = symbolsOf(object);
  return symbols.length === 0 ? keys : keys.concat(symbols);
}

/** Assigns to a property of the user's object. `__proto__` is treated as an ordinary own key. */
export function setField(object: object, key: PropertyKey, value: unknown): void {
  try {
    if (key === '__proto__' && !Object.hasOwn(object, key)) defineField(object, key, value);
    else (object as Fields)[key] = value;
  } catch (error) {
    if (!inheritsFrozen(object, key)) throw error;
    defineField(object, key, value);
  }
}

/** Whether a frozen `Object.prototype` forbids assigning to `key`, as it does to `toString`. */
function inheritsFrozen(object: object, key: PropertyKey): boolean {
  if (!(key in Object.prototype) || !Object.isFrozen(Object.prototype)) return false;
  return !Object.hasOwn(object, key) && !classAccessor(object, key);
}

/**
 * `setField` for an object that this library has just made, and so has no setters and is not
 * frozen.
 */
export function fillField(object: object, key: PropertyKey, value: unknown): void {
  try {
    if (key === '__proto__') defineField(object, key, value);
    else (object as Fields)[key] = value;
  } catch {
    // Only a frozen `Object.prototype` can have refused.
    defineField(object, key, value);
  }
}
