import { badArgument } from '../../checks/arguments.js';
import { isObject } from '../../path/key.js';

/** The name of a field of `T`, or a function that computes the value from an item. */
export type Field<T> = keyof T | ((item: T, index: number) => unknown);

/** What the field `F` gives for a `T`. */
export type FieldValue<T, F> = F extends (...args: never) => infer V ? V : T[F & keyof T];

/** @internal */
export type FieldGetter = (item: unknown, index: number) => unknown;

/**
 * @internal A function that reads `field` from an item. `name` is the option's name, for errors.
 */
export function getterOf(field: unknown, name: string): FieldGetter {
  if (typeof field === 'function') return field as FieldGetter;
  if (!['string', 'number', 'symbol'].includes(typeof field)) {
    throw badArgument(name, 'the name of a field, or a function', field);
  }
  return (item, index) => {
    if (isObject(item)) return (item as Record<PropertyKey, unknown>)[field as PropertyKey];
    throw badArgument(`the item at index ${index}`, 'an object', item);
  };
}
