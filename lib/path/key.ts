/** A list of keys, as the engine takes it. */
export type Keys = readonly unknown[];

/**
 * An array of keys, or a string that stands for one. The empty path, `[]` or `''`, is the root.
 *
 * @example
 * ```ts
 * const paths: Path[] = [['hosts', 0], 'hosts[0]'];
 * paths.map((path) => has({ hosts: ['a'] }, path)); // => [true, true]
 * ```
 */
export type Path<K = unknown> = readonly K[] | string;

/** Whether a `Map` takes `a` and `b` for the same key. `NaN` equals `NaN`. */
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

/**
 * Whether `key` can be a property name as it is. An object or a boolean would be turned into a
 * string.
 */
export function isPropertyKey(key: unknown): key is PropertyKey {
  return typeof key === 'string' || typeof key === 'number' || typeof key === 'symbol';
}
