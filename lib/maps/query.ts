import { requireFunction, requireOptions } from '../checks/arguments.js';
import { read } from '../engine/descend.js';
import { iterate, type Items } from '../engine/iterate.js';
import { covering } from '../engine/match.js';
import { below, between } from '../engine/routes.js';
import { select } from '../engine/select.js';
import { ABSENT, type ReadShape } from '../engine/shape.js';
import type { Route } from '../engine/traverse.js';
import type { Keys, Path } from '../path/key.js';
import { compareKeys, type Comparator } from '../path/order.js';
import { toKeys } from '../path/parse.js';
import { compareSpecificity } from '../path/pattern.js';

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

/** Whether `options` ask for anything. */
export function isRanged<K>(options: RangeOptions<K> | undefined): boolean {
  return Object.values(options ?? {}).some((option) => option !== undefined && option !== false);
}

/** The route that `options` describe. */
export function routeFor<N, K>(
  shape: ReadShape<N>,
  options: RangeOptions<K> = {},
): Route<N, unknown> {
  requireOptions(options, ['prefix', 'sort', 'from', 'to']);
  const { sort = false } = options;
  if (typeof sort !== 'boolean') requireFunction(sort, 'sort, unless a boolean,');
  const compare = typeof sort === 'function' ? (sort as Comparator) : compareKeys;
  const [prefix = [], from, to] = [options.prefix, options.from, options.to].map((path) =>
    path === undefined ? path : [...toKeys(path)],
  );
  const isBounded = from ?? to;
  const route = below(shape, prefix, sort || isBounded ? compare : undefined);
  return isBounded ? between(route, { from, to }, compare) : route;
}

/** The entries that cover `path`, most specific first. Each value is read when its turn comes. */
export function coveringEntries<N>(
  shape: ReadShape<N>,
  root: N,
  path: Keys,
): Items<[Keys, unknown]> {
  const found = select(shape, root, covering(path), (place) => place.path());
  const patterns = [...found].sort(compareSpecificity).values();
  return iterate<[Keys, unknown]>(() => {
    for (const pattern of patterns) {
      const value = read(shape, root, pattern);
      if (value !== ABSENT) return [pattern, value];
    }
    return ABSENT;
  });
}
