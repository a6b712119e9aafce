/** A list of keys, as the engine takes it. */
export type Keys = readonly unknown[];

/** An array of keys, or a string that `parsePath` turns into one. `[]` and `''` are the root. */
export type Path<K = unknown> = readonly K[] | string;

/** Whether two keys are the same key to a `Map`. */
export function sameKey(a: unknown, b: unknown): boolean {
  return a === b || (a !== a && b !== b);
}

/** Whether `value` has an identity: an object or a function. */
export function isObject(value: unknown): value is object {
  return (typeof value === 'object' && value !== null) || typeof value === 'function';
}

/** Whether `key` is a non-negative integer. */
export function isIndex(key: unknown): key is number {
  return Number.isInteger(key) && (key as number) >= 0;
}
