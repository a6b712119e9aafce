/** Orders two keys: negative if `a` comes first, positive if `b` does, else 0. */
export type Comparator<K = unknown> = {
  /** A method, so that a `PathMap` of narrow keys is still a `PathMap` of unknown ones. */
  compare(a: K, b: K): number;
}['compare'];

// `undefined` is last, where Array#sort puts it whatever the comparator says.
const KINDS = ['number', 'NaN', 'string', 'bigint', 'boolean', 'null', 'object', 'undefined'];
const UNORDERED = 6;

function rankOf(key: unknown): number {
  const rank = KINDS.indexOf(key === null || Number.isNaN(key) ? String(key) : typeof key);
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
  return (a as number) < (b as number) ? -1 : (a as number) > (b as number) ? 1 : 0;
}
