import type { Keys } from '../../path/key.js';
import { compareKeys, firstIndexWhere, type Comparator } from '../../path/order.js';
import { NO_KEYS, type ReadShape } from '../shape.js';
import { everything, type Route } from './traverse.js';

/** The route to each node on the way to `path`. */
export function along<N>(shape: ReadShape<N>, path: Keys): Route<N, never> {
  return {
    ...everything(shape),
    keys: ({ depth }) => (depth < path.length ? [path[depth]] : NO_KEYS),
  };
}

/** The route to each node at or below `prefix`. */
export function below<N>(shape: ReadShape<N>, prefix: Keys): Route<N, never> {
  return {
    ...everything(shape),
    keys: ({ node, depth }) => (depth < prefix.length ? [prefix[depth]] : shape.keys(node)),
    accepts: ({ depth }) => depth >= prefix.length,
  };
}

type KeyTest = (key: unknown) => boolean;

/** The bounds that the path of a place is a prefix of. The others are settled for all below it. */
interface Bounds {
  readonly from: Keys | undefined;
  readonly to: Keys | undefined;
}

/** The route below `prefix` in the order of `compare`, from `from`, inclusive, to `to`, exclusive. */
export function sorted<N>(
  shape: ReadShape<N>,
  prefix: Keys,
  bounds: Bounds,
  compare: Comparator,
): Route<N, Bounds> {
  /** Where `key` stands to `bound`. A path that goes on past a bound comes after it. */
  const since = (bound: Keys, depth: number, key: unknown): number =>
    depth < bound.length ? compare(key, bound[depth]) : 1;

  return {
    start: bounds,

    keys({ node, depth, state: { from, to } }) {
      const hasBegun = (key: unknown): boolean => !from || since(from, depth, key) >= 0;
      const hasEnded = (key: unknown): boolean => !!to && since(to, depth, key) > 0;
      const isWithin = (key: unknown): boolean => hasBegun(key) && !hasEnded(key);
      if (depth < prefix.length) return [prefix[depth]].filter(isWithin);

      const kept = compare === compareKeys ? shape.sortedKeys?.(node) : undefined;
      if (kept) return within(kept, hasBegun, hasEnded);
      const keys = shape.keys(node);
      return keys === NO_KEYS ? keys : [...keys].filter(isWithin).sort(compare);
    },

    enter({ state: { from, to }, depth }, key) {
      const stillOpen = (bound: Keys | undefined): Keys | undefined =>
        bound && since(bound, depth, key) === 0 ? bound : undefined;
      return { from: stillOpen(from), to: stillOpen(to) };
    },

    accepts({ state: { from = NO_KEYS, to }, depth }) {
      return depth >= prefix.length && depth >= from.length && depth !== to?.length;
    },
  };
}

const CHUNK = 32;

/**
 * The sorted `keys` from the first that `hasBegun` up to the first that `hasEnded`. The array may
 * change meanwhile, so it is read in chunks, each of which finds its start anew.
 */
function* within(keys: Keys, hasBegun: KeyTest, hasEnded: KeyTest): Iterable<unknown> {
  for (let isAhead = hasBegun; ;) {
    const start = firstIndexWhere(keys, isAhead);
    const end = Math.min(start + CHUNK, firstIndexWhere(keys, hasEnded));
    if (start >= end) return;
    // The chunk takes in all the keys that tie with its last.
    const last = keys[end - 1];
    isAhead = (key) => compareKeys(key, last) > 0;
    yield* keys.slice(start, firstIndexWhere(keys, isAhead));
  }
}
