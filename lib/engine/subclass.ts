import { isDraft, isFreezeGuard } from './immer-quirks.js';

/** Whether the array or `Map` `node` is an instance of a subclass that the user has made. */
export function isSubclassed(node: object): boolean {
  const prototype = Object.getPrototypeOf(node) as object | null;
  if (prototype === Array.prototype || prototype === Map.prototype || !prototype) return false;
  // In any realm, only Object.prototype stands above the prototype of a built-in.
  const above = Object.getPrototypeOf(prototype) as object | null;
  if (!above || !Object.getPrototypeOf(above)) return false;
  return Array.isArray(node) || !isDraft(node);
}

/** The own fields of the array or `Map` `node`, which are not among its children. */
export function extraFields(node: object): PropertyKey[] {
  const keys = Reflect.ownKeys(node);
  if (Array.isArray(node)) return keys.slice(keys.indexOf('length') + 1);
  return keys.filter((key) => !isFreezeGuard(node, key));
}

/**
 * Gives `copy`, a plain array or `Map`, the class and the own fields of `source`. No constructor is
 * run: its arguments are not known.
 */
export function keepClass<T extends object>(copy: T, source: object): T {
  if (!isSubclassed(source)) return copy;
  for (const key of extraFields(source)) {
    const field = Object.getOwnPropertyDescriptor(source, key)!;
    const unlocked = 'value' in field ? { ...field, writable: true } : field;
    Object.defineProperty(copy, key, { ...unlocked, configurable: true });
  }
  return Object.setPrototypeOf(copy, Object.getPrototypeOf(source) as object) as T;
}
