// The route through a range of paths. Paths are ordered as words are in a dictionary: key by key,
// and a path comes before all that start with it. So [a] < [a, a] < [a, b] < [b].
import { NestError } from '../../errors.js';
import { showKey, showPath } from '../../path/format.js';
import { sameKey, type Keys } from '../../path/key.js';
import { compareKeys, isUnordered, type Comparator } from '../../path/order.js';
import { KeyListing, NO_CHILDREN, OneChild } from '../listing.js';
import { ABSENT, type ReadShape, type Shape } from '../shape.js';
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
    minDepth: prefix.length,
    freeState: UNBOUNDED,

    children({ node, depth, state }) {
      const { lower, upper } = state;
      const isAbovePrefix = depth < prefix.length;
      if (!isAbovePrefix && !shape.hasMoreThan(node, 0)) return NO_CHILDREN;
      if (isDefaultOrder && lower) requirePlaceable(lower, depth, shape, node, prefix);
      if (isDefaultOrder && upper) requirePlaceable(upper, depth, shape, node, prefix);
      // All children come after an upper bound that ends at this node.
      if (upper?.keys.length === depth) return NO_CHILDREN;
      if (isAbovePrefix) {
        const key = prefix[depth];
        return isWithin(state, depth, key, compare) ? new OneChild(key) : NO_CHILDREN;
      }

      const span = { lowest: keyAt(lower, depth), highest: keyAt(upper, depth), isReversed };
      const kept = isDefaultOrder && shape.sortedChildren?.(node, span);
      if (kept) return kept;
      const keys = [...shape.keys(node)].filter((key) => isWithin(state, depth, key, compare));
      keys.sort(compare);
      return new KeyListing(isReversed ? keys.reverse() : keys);
    },

    enter({ state, depth }, key) {
      if (state === UNBOUNDED) return state;
      const lower = stillOpen(state.lower, depth, key, compare);
      const upper = stillOpen(state.upper, depth, key, compare);
      return lower || upper ? { lower, upper } : UNBOUNDED;
    },

    accepts({ state: { lower, upper }, depth }) {
      const hasBegun = !lower || (depth === lower.keys.length && lower.isInclusive);
      const hasEnded = !!upper && depth === upper.keys.length && !upper.isInclusive;
      return hasBegun && !hasEnded;
    },
  };
}

function keyAt(bound: Bound | undefined, depth: number): unknown {
  return bound && depth < bound.keys.length ? bound.keys[depth] : ABSENT;
}

/** Whether some path through the child `key`, at `depth`, can lie within `bounds`. */
function isWithin(bounds: Bounds, depth: number, key: unknown, compare: Comparator): boolean {
  const { lower, upper } = bounds;
  const hasBegun = !lower || since(lower, depth, key, compare) >= 0;
  return hasBegun && (!upper || since(upper, depth, key, compare) <= 0);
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
