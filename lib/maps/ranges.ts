import { badArgument, requireOptions } from '../checks/arguments.js';
import { NO_KEYS, type ReadShape } from '../engine/shape.js';
import { below, sorted } from '../engine/walking/routes.js';
import { everything, type Route } from '../engine/walking/traverse.js';
import type { Keys, Path } from '../path/key.js';
import { compareKeys, type Comparator } from '../path/order.js';
import { toKeys } from '../path/parse.js';

/** Which entries to list, and in what order. */
export interface RangeOptions<K = unknown> {
  /** Only the entries at or below this path. */
  prefix?: Path<K> | undefined;
  /** Sorts the children of each branch. `true` gives numbers by value, then strings, then others. */
  sort?: boolean | Comparator<K> | undefined;
  /** The whole path to start at, inclusive. Implies sorting. */
  from?: Path<K> | undefined;
  /** The whole path to stop at, exclusive. Implies sorting. */
  to?: Path<K> | undefined;
}

const RANGE_OPTIONS = ['prefix', 'sort', 'from', 'to'];

/** Whether `options`, which it checks, ask for anything. */
export function isRanged<K>(options: RangeOptions<K> | undefined): options is RangeOptions<K> {
  if (options === undefined) return false;
  requireOptions(options, RANGE_OPTIONS);
  const { prefix, sort = false, from, to } = options;
  if (typeof sort !== 'boolean' && typeof sort !== 'function') {
    throw badArgument('sort', 'a boolean or a function', sort);
  }
  return sort !== false || [prefix, from, to].some((path) => path !== undefined);
}

function copyOf(path: Path | undefined): Keys | undefined {
  return path === undefined ? undefined : [...toKeys(path)];
}

/** The route that `options` describe. */
export function routeFor<N, K>(
  shape: ReadShape<N>,
  options: RangeOptions<K> | undefined,
): Route<N, unknown> {
  if (!isRanged(options)) return everything(shape);
  const { sort } = options;
  const prefix = copyOf(options.prefix) ?? NO_KEYS;
  const bounds = { from: copyOf(options.from), to: copyOf(options.to) };
  if (!sort && !bounds.from && !bounds.to) return below(shape, prefix);
  const compare = typeof sort === 'function' ? (sort as Comparator) : compareKeys;
  return sorted(shape, prefix, bounds, compare);
}
