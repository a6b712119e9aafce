import { isDraft, isFreezeGuard } from './drafts.js';

/** The prototypes of `object`, nearest first, without the `Object.prototype` of any realm. */
export function prototypesOf(object: object): object[] {
  const prototypes: object[] = [];
  for (let at = Reflect.getPrototypeOf(object); at; at = Reflect.getPrototypeOf(at)) {
    prototypes.push(at);
  }
  const top = prototypes.at(-1);
  if (top && Object.hasOwn(top, 'isPrototypeOf')) prototypes.pop();
  return prototypes;
}

/** Whether `object` is an instance of some class other than `Object`. */
export function hasClass(object: object): boolean {
  return prototypesOf(object).some(belongsToClass);
}

function belongsToClass(prototype: object): boolean {
  // The built-in iterators have a tag in place of a constructor.
  if (Object.hasOwn(prototype, Symbol.toStringTag)) return true;
  const type: unknown = Object.getOwnPropertyDescriptor(prototype, 'constructor')?.value;
  if (typeof type !== 'function' || type === Object) return false;
  // A nameless, native function is how the runtime makes a record such as process.env.
  return type.name !== '' || !Function.prototype.toString.call(type).includes('[native code]');
}

/** Whether the array or `Map` `node` is an instance of a subclass that the user has made. */
export function isSubclassed(node: object): boolean {
  const prototype: unknown = Object.getPrototypeOf(node);
  if (prototype === Array.prototype || prototype === Map.prototype) return false;
  return prototypesOf(node).length > 1 && (Array.isArray(node) || !isDraft(node));
}

/** The own properties of an array or `Map` that are not items or entries, such as `list.label`. */
export function extraFields(node: object): PropertyKey[] {
  const keys = Reflect.ownKeys(node);
  if (Array.isArray(node)) return keys.slice(keys.indexOf('length') + 1);
  return keys.filter((key) => !isFreezeGuard(node, key));
}

/** Whether `key` is an enumerable own property of `object`. */
export function hasField(object: object, key: PropertyKey): boolean {
  return Object.prototype.propertyIsEnumerable.call(object, key);
}

/** Defines an own property. Unlike an assignment, this runs no inherited setter. */
export function defineField(
  object: object,
  key: PropertyKey,
  value: unknown,
  enumerable = true,
): void {
  Object.defineProperty(object, key, { value, writable: true, enumerable, configurable: true });
}

/**
 * Gives `copy`, a plain array or `Map`, the class and the own fields of `source`. No constructor
 * runs, because its arguments are not known.
 */
export function keepClass<T extends object>(copy: T, source: object): T {
  if (!isSubclassed(source)) return copy;
  for (const key of extraFields(source)) {
    defineField(copy, key, source[key as keyof object], hasField(source, key));
  }
  return Object.setPrototypeOf(copy, Object.getPrototypeOf(source) as object) as T;
}
