import { badArgument, optionalFlag, requireOptions } from '../checks/arguments.js';
import { NO_KEYS, type Shape } from '../engine/shape.js';
import { below, mirrored } from '../engine/walking/routes.js';
import { sorted, type Bound, type Bounds } from '../engine/walking/sorted-route.js';
import { everything, type Route } from '../engine/walking/traverse.js';
import type { WalkOptions } from '../engine/walking/walk.js';
import { NestError } from '../errors.js';
import { isIndex, type Keys, type Path } from '../path/key.js';
import { compareKeys, type Comparator } from '../path/order.js';
import { toKeys } from '../path/parse.js';

/** Which entries to list, and in what order. `K` is the type of a key. */
export interface RangeOptions<K = unknown, Prefix = Path<K>> {
  /** Only the entries at or below this path. */
  prefix?: Prefix | undefined;
  /** Sorts the children of each branch. `true` gives numbers by value, then strings, then others. */
  sort?: boolean | Comparator<K> | undefined;
  /** The whole path to start at, inclusive. Implies sorting. */
  from?: Path<K> | undefined;
  /** The whole path to start after, in place of `from`. Implies sorting. */
  after?: Path<K> | undefined;
  /** The whole path to stop at, exclusive. Implies sorting. */
  to?: Path<K> | undefined;
  /** The whole path to stop at, inclusive, in place of `to`. Implies sorting. */
  through?: Path<K> | undefined;
  /** Lists the same entries last to first, so children come before their parent. */
  reverse?: boolean | undefined;
  /** At most this many entries. With `reverse`, they are counted from the end. */
  limit?: number | undefined;
}

/** Which part of a `PathMap` to walk, and in what order. */
export type WalkRangeOptions<K = unknown, Prefix = Path<K>> = WalkOptions &
  Pick<RangeOptions<K, Prefix>, 'prefix' | 'sort'>;

/** @internal `RangeOptions`, checked and copied. */
export interface Range extends Bounds {
  readonly prefix: Keys | undefined;
  /** There is none if the children are not to be sorted. */
  readonly compare: Comparator | undefined;
  readonly isReversed: boolean;
  readonly limit: number;
}

const RANGE_OPTIONS = ['prefix', 'sort', 'from', 'after', 'to', 'through', 'reverse', 'limit'];

const WHOLE: Range = {
  prefix: undefined,
  lower: undefined,
  upper: undefined,
  compare: undefined,
  isReversed: false,
  limit: Infinity,
};

/** @internal Checks `options`, and returns the range that they describe. */
export function rangeOf<K>(options: RangeOptions<K, Path> | undefined): Range {
  if (options === undefined) return WHOLE;
  requireOptions(options, RANGE_OPTIONS);
  const { prefix, sort = false, limit = Infinity } = options;
  if (typeof sort !== 'boolean' && typeof sort !== 'function') {
    throw badArgument('sort', 'a boolean or a function', sort);
  }
  requireCount(limit, 'limit');
  const lower = boundOf(options.from, options.after, 'from or after');
  const upper = boundOf(options.through, options.to, 'to or through');
  const defaultOrder = sort || lower || upper ? compareKeys : undefined;
  return {
    prefix: prefix === undefined ? prefix : [...toKeys(prefix)],
    lower,
    upper,
    compare: typeof sort === 'function' ? sort : defaultOrder,
    isReversed: optionalFlag(options.reverse, 'reverse') ?? false,
    limit,
  };
}

/** @internal Throws unless the option called `name` is a whole number from 0, or `Infinity`. */
export function requireCount(value: unknown, name: string): void {
  if (value !== Infinity && !isIndex(value)) {
    throw badArgument(name, 'a whole number from 0', value);
  }
}

function boundOf(
  inclusive: Path | undefined,
  exclusive: Path | undefined,
  names: string,
): Bound | undefined {
  const isInclusive = inclusive !== undefined;
  if (isInclusive && exclusive !== undefined) {
    throw new NestError('INVALID_VALUE', `Expected only one of ${names}, found both.`);
  }
  const path = isInclusive ? inclusive : exclusive;
  return path === undefined ? path : { keys: [...toKeys(path)], isInclusive };
}

/** @internal Throws if `range` is the whole of any structure, as when a bound is `undefined`. */
export function requirePart({ prefix, lower, upper, limit }: Range): void {
  const hasStart = lower && (lower.keys.length > 0 || !lower.isInclusive);
  if (hasStart || upper || prefix?.length || limit !== Infinity) return;
  const problem = 'Expected a prefix, a bound or a limit, found none';
  throw new NestError('INVALID_VALUE', `${problem}. To delete everything, use clear.`);
}

/** @internal The route through `range`. If that is reversed, take the route children first. */
export function routeFor<N>(shape: Shape<N>, range: Range): Route<N, unknown> {
  const { prefix, lower, upper, compare, isReversed } = range;
  if (compare) {
    return sorted(shape, { prefix: prefix ?? NO_KEYS, lower, upper, compare, isReversed });
  }
  const route = prefix ? below(shape, prefix) : everything(shape);
  return isReversed ? mirrored(route) : route;
}
