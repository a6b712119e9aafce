// The route through a range of paths. Paths are ordered as words are in a dictionary: key by key,
// and a path comes before all that start with it. So [a] < [a, a] < [a, b] < [b].
import { NestError } from '../../errors.js';
import { showKey, showPath } from '../../path/format.js';
import { sameKey, type Keys } from '../../path/key.js';
import {
  compareKeys,
  firstIndexWhere,
  isUnordered,
  type Comparator,
  type KeyOrder,
  type KeyTest,
} from '../../path/order.js';
import { NO_KEYS, type ReadShape, type Shape } from '../shape.js';
import type { Route } from './traverse.js';

/** One end of a range. */
export interface Bound {
  readonly keys: Keys;
  readonly isInclusive: boolean;
}

/**
 * The ends of a range. A cursor keeps only the bounds that start with its own path, since the
 * others cannot exclude anything below it.
 */
export interface Bounds {
  readonly lower: Bound | undefined;
  readonly upper: Bound | undefined;
}

/** The paths at or below `prefix` that lie within the bounds, in the order of `compare`. */
export interface SortedRange extends Bounds {
  readonly prefix: Keys;
  readonly compare: Comparator;
  /** Whether the children of each node come last to first. */
  readonly isReversed: boolean;
}

const UNBOUNDED: Bounds = { lower: undefined, upper: undefined };

/** The route through `range`. */
export function sorted<N>(shape: Shape<N>, range: SortedRange): Route<N, Bounds> {
  const { prefix, compare, isReversed } = range;
  const isDefaultOrder = compare === compareKeys;

  return {
    start: range,

    keys({ node, depth, state: { lower, upper } }) {
      const isAbovePrefix = depth < prefix.length;
      if (!isAbovePrefix && !shape.hasMoreThan(node, 0)) return NO_KEYS;
      if (isDefaultOrder && lower) requirePlaceable(lower, depth, shape, node, prefix);
      if (isDefaultOrder && upper) requirePlaceable(upper, depth, shape, node, prefix);
      const hasBegun: KeyTest = (key) => !lower || since(lower, depth, key, compare) >= 0;
      const hasEnded: KeyTest = (key) => !!upper && since(upper, depth, key, compare) > 0;

      const order = isDefaultOrder && !isAbovePrefix && shape.sortedKeys?.(node);
      if (order) return (isReversed ? descending : ascending)(order, hasBegun, hasEnded);
      const keys = isAbovePrefix ? [prefix[depth]] : [...shape.keys(node)];
      const within = keys.filter((key) => hasBegun(key) && !hasEnded(key));
      if (within.length < 2) return within;
      return isReversed ? within.sort(compare).reverse() : within.sort(compare);
    },

    enter({ state, depth }, key) {
      const lower = stillOpen(state.lower, depth, key, compare);
      const upper = stillOpen(state.upper, depth, key, compare);
      return lower || upper ? { lower, upper } : UNBOUNDED;
    },

    accepts({ state: { lower, upper }, depth }) {
      const hasBegun = !lower || (depth === lower.keys.length && lower.isInclusive);
      const hasEnded = !!upper && depth === upper.keys.length && !upper.isInclusive;
      return depth >= prefix.length && hasBegun && !hasEnded;
    },
  };
}

/** Negative if `key` comes before the key of `bound` at `depth`, and positive if it comes after. */
function since(bound: Bound, depth: number, key: unknown, compare: Comparator): number {
  if (depth >= bound.keys.length) return 1;
  const other = bound.keys[depth];
  if (sameKey(key, other)) return 0;
  // As in Array#sort, `undefined` is last, and the comparator does not see it.
  if (key === undefined || other === undefined) return key === undefined ? 1 : -1;
  const gap = compare(key, other);
  if (gap < 0 || gap >= 0) return gap;
  const reason = `the comparator gives NaN for ${showKey(key)} and ${showKey(other)}`;
  throw unplaceable(bound, `${reason}. It has to order the keys of every level`);
}

function stillOpen(
  bound: Bound | undefined,
  depth: number,
  key: unknown,
  compare: Comparator,
): Bound | undefined {
  return bound && since(bound, depth, key, compare) === 0 ? bound : undefined;
}

/**
 * Throws if the bound has an unordered key here, such as a symbol, unless no other such key
 * competes.
 */
function requirePlaceable<N>(
  bound: Bound,
  depth: number,
  shape: ReadShape<N>,
  node: N,
  prefix: Keys,
): void {
  const key = bound.keys[depth];
  if (!isUnordered(key)) return;
  const rivals =
    depth < prefix.length ? [prefix[depth]] : [...shape.keys(node)].filter(isUnordered);
  if (rivals.length === 1 && rivals[0] === key) return;
  const reason = `${showKey(key)} has no order. Put that key in prefix, or give sort a comparator`;
  throw unplaceable(bound, reason);
}

function unplaceable({ keys }: Bound, reason: string): NestError {
  const message = `Cannot place the bound ${showPath(keys)}: ${reason}.`;
  return new NestError('INVALID_KEY', message, { path: keys });
}

// Keys may come and go while these generators are paused. So each run is looked up afresh, from the
// key where the previous run ended.

function* ascending(order: KeyOrder, hasBegun: KeyTest, hasEnded: KeyTest): Iterable<unknown> {
  for (let run = order.runFrom(hasBegun); run.length > 0;) {
    const last = run.at(-1);
    const end = hasEnded(last) ? firstIndexWhere(run, hasEnded) : run.length;
    for (let at = 0; at < end; at++) yield run[at];
    if (end < run.length) return;
    run = order.runFrom((key) => compareKeys(key, last) > 0);
  }
}

function* descending(order: KeyOrder, hasBegun: KeyTest, hasEnded: KeyTest): Iterable<unknown> {
  for (let run = order.runUntil(hasEnded); run.length > 0;) {
    const first = run[0];
    const start = hasBegun(first) ? 0 : firstIndexWhere(run, hasBegun);
    for (let at = run.length - 1; at >= start; at--) yield run[at];
    if (start > 0) return;
    run = order.runUntil((key) => compareKeys(key, first) >= 0);
  }
}
