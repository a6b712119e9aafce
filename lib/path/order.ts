/** Orders two keys: negative if `a` comes first, positive if `b` does, else 0. */
export type Comparator<K = unknown> = {
  /** A method, so that a `PathMap` of narrow keys is still a `PathMap` of unknown ones. */
  compare(a: K, b: K): number;
}['compare'];

// `undefined` is last, where Array#sort puts it whatever the comparator says.
const KINDS = ['number', 'NaN', 'string', 'bigint', 'boolean', 'null', 'object', 'undefined'];
const UNORDERED = 6;

function rankOf(key: unknown): number {
  const kind = key === null || Number.isNaN(key) ? String(key) : typeof key;
  const rank = KINDS.indexOf(kind);
  return rank < 0 ? UNORDERED : rank;
}

/**
 * The order of `sort: true`: numbers, `NaN`, strings, bigints, booleans, `null`, then objects
 * and symbols, which all tie, then `undefined`.
 */
export function compareKeys(a: unknown, b: unknown): number {
  const rank = rankOf(a);
  const gap = rank - rankOf(b);
  if (gap !== 0 || rank === UNORDERED) return gap;
  if ((a as number) < (b as number)) return -1;
  return (a as number) > (b as number) ? 1 : 0;
}

/** The index of the first of the sorted `keys` to pass `test`, which all later ones pass too. */
export function firstIndexWhere<K>(keys: readonly K[], test: (key: K) => boolean): number {
  let [low, high] = [0, keys.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (test(keys[middle] as K)) high = middle;
    else low = middle + 1;
  }
  return low;
}
