/** Orders two keys: negative if `a` comes first, positive if `b` does, else 0. */
export type Comparator<K = unknown> = {
  // Taken from a method, so that a PathMap of narrow keys is still a PathMap of unknown ones.
  compare(a: K, b: K): number;
}['compare'];

const enum Rank {
  Number,
  NaN,
  String,
  BigInt,
  Boolean,
  Null,
  Unordered,
  // Last, where Array#sort puts it whatever the comparator says.
  Undefined,
}

function rankOf(key: unknown): Rank {
  switch (typeof key) {
    case 'number':
      return Number.isNaN(key) ? Rank.NaN : Rank.Number;
    case 'string':
      return Rank.String;
    case 'bigint':
      return Rank.BigInt;
    case 'boolean':
      return Rank.Boolean;
    case 'undefined':
      return Rank.Undefined;
    default:
      return key === null ? Rank.Null : Rank.Unordered;
  }
}

/**
 * The order of `sort: true`: numbers, `NaN`, strings, bigints, booleans, `null`, then objects
 * and symbols, which all tie, then `undefined`.
 */
export function compareKeys(a: unknown, b: unknown): number {
  const rank = rankOf(a);
  const gap = rank - rankOf(b);
  if (gap !== 0 || rank === Rank.Unordered) return gap;
  return (a as number) < (b as number) ? -1 : (a as number) > (b as number) ? 1 : 0;
}
