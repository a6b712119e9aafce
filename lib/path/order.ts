import { tagOf } from '../display/show.js';

/**
 * A function that orders two keys, like the one that `Array#sort` takes.
 *
 * @example
 * ```ts
 * const longestFirst: Comparator<string> = (a, b) => b.length - a.length;
 * const tree = new Node<string, number>().set('a', 1).set('bbb', 2);
 * [...tree.values({ sort: longestFirst })]; // => [2, 1]
 * ```
 */
export type Comparator<K = unknown> = {
  /**
   * Declared as a method, which the compiler checks loosely. So a `PathMap<string>` is still
   * assignable to a `PathMap<unknown>`.
   */
  compare(a: K, b: K): number;
}['compare'];

// `undefined` is last, where Array#sort puts it whatever the comparator says.
const KINDS = [
  'number',
  'NaN',
  'string',
  'bigint',
  'boolean',
  'null',
  'Date',
  'other',
  'undefined',
];
const DATE = 6;
const UNORDERED = 7;

function isValidDate(key: unknown): boolean {
  const isDate = key instanceof Date || (typeof key === 'object' && tagOf(key) === 'Date');
  return isDate && !Number.isNaN((key as Date).getTime());
}

function rankOf(key: unknown): number {
  if (key === null || Number.isNaN(key)) return KINDS.indexOf(String(key));
  if (isValidDate(key)) return DATE;
  const rank = KINDS.indexOf(typeof key);
  return rank < 0 ? UNORDERED : rank;
}

/** Whether `key` has no place in the order: a symbol, or an object other than a valid `Date`. */
export function isUnordered(key: unknown): boolean {
  return typeof key !== 'number' && typeof key !== 'string' && rankOf(key) === UNORDERED;
}

/**
 * The order of `sort: true`: numbers, `NaN`, strings, bigints, booleans, `null`, `Date`s by time,
 * then other objects and symbols, which all tie, then `undefined`.
 */
export function compareKeys(a: unknown, b: unknown): number {
  if (typeof a === 'number' && typeof b === 'number') {
    if (a < b) return -1;
    if (a >= b) return a > b ? 1 : 0;
  } else if (typeof a === 'string' && typeof b === 'string') {
    if (a === b) return 0;
    return a < b ? -1 : 1;
  }
  return compareByKind(a, b);
}

function compareByKind(a: unknown, b: unknown): number {
  const rank = rankOf(a);
  const gap = rank - rankOf(b);
  if (gap !== 0 || rank === UNORDERED) return gap;
  if (rank === DATE) return (a as Date).getTime() - (b as Date).getTime();
  if ((a as number) < (b as number)) return -1;
  return (a as number) > (b as number) ? 1 : 0;
}

/** Binary search: the index of the first key that passes `test`. All later keys must pass too. */
export function firstIndexWhere<K>(keys: readonly K[], test: (key: K) => boolean): number {
  let [low, high] = [0, keys.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (test(keys[middle] as K)) high = middle;
    else low = middle + 1;
  }
  return low;
}
