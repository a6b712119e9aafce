import { tagOf } from '../display/show.js';

/** Orders two keys: negative if `a` comes first, positive if `b` does, else 0. */
export type Comparator<K = unknown> = {
  /** A method, so that a `PathMap` of narrow keys is still a `PathMap` of unknown ones. */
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

/** Whether `key` is a symbol, or an object that is no valid `Date`. All such keys tie. */
export function isUnordered(key: unknown): boolean {
  return typeof key !== 'number' && typeof key !== 'string' && rankOf(key) === UNORDERED;
}

/**
 * The order of `sort: true`: numbers, `NaN`, strings, bigints, booleans, `null`, `Date`s by time,
 * then other objects and symbols, which all tie, then `undefined`.
 */
export function compareKeys(a: unknown, b: unknown): number {
  if (typeof a === 'number' && typeof b === 'number' && a !== b && !Number.isNaN(a - b)) {
    return a < b ? -1 : 1;
  }
  const rank = rankOf(a);
  const gap = rank - rankOf(b);
  if (gap !== 0 || rank === UNORDERED) return gap;
  if (rank === DATE) return (a as Date).getTime() - (b as Date).getTime();
  if ((a as number) < (b as number)) return -1;
  return (a as number) > (b as number) ? 1 : 0;
}

/** Tells the keys before some point in an order, which fail, from those after it, which pass. */
export type KeyTest = (key: unknown) => boolean;

/** Keys in the order of `compareKeys`, handed out in short runs. Keys that tie are in one run. */
export interface KeyOrder {
  /** A new array that starts with the first key to pass `test`. It is empty if none does. */
  runFrom(test: KeyTest): unknown[];
  /** A new array that ends with the last key to fail `test`. It is empty if none does. */
  runUntil(test: KeyTest): unknown[];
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
