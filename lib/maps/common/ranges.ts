import { badArgument, optionalFlag, requireOptions } from '../../checks/arguments.js';
import { NO_KEYS, type Shape } from '../../engine/shape.js';
import { below, mirrored } from '../../engine/walking/routes.js';
import { sorted, type Bound, type Bounds } from '../../engine/walking/sorted-route.js';
import type { Route } from '../../engine/walking/traverse.js';
import type { WalkOptions } from '../../engine/walking/walk.js';
import { NestError } from '../../errors.js';
import { isIndex, type Keys, type Path } from '../../path/key.js';
import { compareKeys, type Comparator } from '../../path/order.js';
import { toKeys } from '../../path/parse.js';
import type { FittingBound, FittingPrefix } from '../../path/tuple-types.js';

/**
 * The options of `entries`, `keys`, `values`, `first`, `last`, `count` and `deleteRange`.
 *
 * A bound (`from`, `after`, `to` or `through`) is a whole path, which need not be stored. It turns
 * sorting on, and means the same with `reverse`.
 *
 * @example
 * ```ts
 * const newestTwo: RangeOptions<number> = { sort: true, reverse: true, limit: 2 };
 * const log = new Node<number, string>().set([1], 'a').set([3], 'c').set([2], 'b');
 * [...log.values(newestTwo)]; // => ['c', 'b']
 * ```
 */
export interface RangeOptions<K = unknown, Prefix = Path<K>, Lower = Path<K>, Upper = Path<K>> {
  /**
   * Lists only the entries at or below this path.
   *
   * @example
   * ```ts
   * [...new Node().set('a.x', 1).set('b.x', 2).values({ prefix: 'b' })]; // => [2]
   * ```
   */
  prefix?: Prefix | undefined;
  /**
   * Sorts the children of each branch, in the default order (`true`) or by your function.
   *
   * The default order is: numbers, `NaN`, strings by code unit, bigints, `false`, `true`, `null`,
   * `Date`s by time, other objects and symbols in insertion order, and `undefined`. Your function
   * never gets `undefined`, which is always last, nor a key and itself.
   *
   * @example
   * ```ts
   * [...new Node().set([10], 'b').set([9], 'a').values({ sort: true })]; // => ['a', 'b']
   * ```
   */
  sort?: boolean | Comparator<K> | undefined;
  /**
   * Starts at this path, and includes it.
   *
   * @example
   * ```ts
   * [...new Node().set([1], 'a').set([2], 'b').values({ from: [2] })]; // => ['b']
   * ```
   */
  from?: Lower | undefined;
  /**
   * Starts just after this path.
   *
   * @example
   * ```ts
   * [...new Node().set([1], 'a').set([2], 'b').values({ after: [1] })]; // => ['b']
   * ```
   */
  after?: Lower | undefined;
  /**
   * Stops just before this path.
   *
   * @example
   * ```ts
   * [...new Node().set([1], 'a').set([2], 'b').values({ to: [2] })]; // => ['a']
   * ```
   */
  to?: Upper | undefined;
  /**
   * Stops at this path, and includes it.
   *
   * @example
   * ```ts
   * [...new Node().set([1], 'a').set([2], 'b').values({ through: [2] })]; // => ['a', 'b']
   * ```
   */
  through?: Upper | undefined;
  /**
   * Lists the same entries in exactly the opposite order, so children come before their parent.
   *
   * @example
   * ```ts
   * [...new Node().set('a', 1).set('a.b', 2).values({ reverse: true })]; // => [2, 1]
   * ```
   */
  reverse?: boolean | undefined;
  /**
   * Lists at most this many entries. With `reverse`, they are counted from the end.
   *
   * @example
   * ```ts
   * [...new Node().set('a', 1).set('b', 2).values({ limit: 1 })]; // => [1]
   * ```
   */
  limit?: number | undefined;
}

/**
 * The options of a structure's `walk`: `order` from {@link WalkOptions}, and `prefix` and `sort`
 * from {@link RangeOptions}.
 *
 * @example
 * ```ts
 * const options: WalkRangeOptions<string> = { prefix: 'a', order: 'post' };
 * const keys: unknown[] = [];
 * new Node<string>().set('a.b', 1).set('c', 2).walk(({ key }) => keys.push(key), options);
 * keys; // => ['b', 'a']
 * ```
 */
export type WalkRangeOptions<K = unknown, Prefix = Path<K>> = WalkOptions &
  Pick<RangeOptions<K, Prefix>, 'prefix' | 'sort'>;

/**
 * `RangeOptions` for the paths `P`, with the checks of the compiler. `Q` is the prefix that was
 * passed, and `L` and `U` are the lower and the upper bound.
 */
export type FittingRange<K, P, Q, L, U> = RangeOptions<
  K,
  FittingPrefix<K, P, Q>,
  FittingBound<K, P, Q, L>,
  FittingBound<K, P, Q, U>
>;

/** @internal `RangeOptions`, checked and copied. */
export interface Range extends Bounds {
  readonly prefix: Keys | undefined;
  /** `undefined` if the children are not to be sorted. */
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
export function rangeOf<K>(options: RangeOptions<K, Path, Path, Path> | undefined): Range {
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
  if (value === Infinity || isIndex(value)) return;
  const expected = 'a whole number from 0';
  if (typeof value !== 'number') throw badArgument(name, expected, value);
  throw new NestError('INVALID_VALUE', `Expected ${name} to be ${expected}, found ${value}.`);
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

/**
 * @internal Throws if `range` selects everything, which happens when a bound is `undefined` by
 * mistake.
 */
export function requirePart({ prefix, lower, upper, limit }: Range): void {
  const hasStart = lower && (lower.keys.length > 0 || !lower.isInclusive);
  if (hasStart || upper || prefix?.length || limit !== Infinity) return;
  const problem = 'Expected a prefix, a bound or a limit, found none';
  throw new NestError('INVALID_VALUE', `${problem}. To delete everything, use clear.`);
}

/**
 * @internal The route through `range`. For a reversed range, the caller must traverse it children
 * first.
 */
export function routeFor<N>(shape: Shape<N>, range: Range): Route<N, unknown> {
  const { prefix, lower, upper, compare, isReversed } = range;
  if (compare) {
    return sorted(shape, { prefix: prefix ?? NO_KEYS, lower, upper, compare, isReversed });
  }
  const route = below(shape, prefix ?? NO_KEYS);
  return isReversed ? mirrored(route) : route;
}
