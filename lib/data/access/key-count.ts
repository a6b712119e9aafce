/** An object with up to this many keys is listed anew each time. */
const FEW = 32;

/**
 * The keys that each large object had when it was last listed. Counting keys means listing them
 * all. Without this cache, emptying an object key by key with `prune` would take quadratic time.
 */
const listedKeys = new WeakMap<object, PropertyKey[]>();

/** Whether `object` has more than `count` own keys, enumerable or not. `count` is small. */
export function hasMoreKeysThan(object: object, count: number): boolean {
  const known = listedKeys.get(object) ?? [];
  const present: PropertyKey[] = [];
  while (present.length <= count && known.length > 0) {
    const key = known.pop()!;
    if (Object.hasOwn(object, key)) present.push(key);
  }
  known.push(...present);
  if (present.length > count) return true;

  const keys = Reflect.ownKeys(object);
  if (keys.length > FEW) listedKeys.set(object, keys);
  return keys.length > count;
}
