// Matching carries a set of positions down the tree, in place of backtracking.
// So each node is visited once, however many ANY_DEPTH keys there are.
import { sameKey, type Keys } from '../../path/key.js';
import { ANY, ANY_DEPTH, isWildcard } from '../../path/pattern.js';
import { ABSENT, type ReadShape } from '../shape.js';
import type { Route } from './traverse.js';
import { NO_CHILDREN, OneChild } from '../listing.js';
import { allChildren } from './routes.js';

/** Positions in a pattern or a path, ascending and never empty. */
export type Positions = readonly number[];

/**
 * Adds `position` to `positions`. `ANY_DEPTH` may match no key, so there the next position counts
 * too.
 */
function arrive(pattern: Keys, positions: number[], position: number): number[] {
  // Whatever an earlier position could still match, ANY_DEPTH matches from here too.
  if (pattern[position] === ANY_DEPTH) return [position, position + 1];
  positions.push(position);
  return positions;
}

/** The positions at the root. A path fits when its positions include `pattern.length`. */
export function startOf(pattern: Keys): number[] {
  return arrive(pattern, [], 0);
}

/** The positions after one more key of the path. `fits` tells whether that key equals a literal. */
export function advance(
  pattern: Keys,
  from: Positions,
  fits: (literal: unknown) => boolean,
): number[] {
  let next: number[] = [];
  for (const position of from) {
    if (position === pattern.length) break;
    const key = pattern[position];
    if (key === ANY_DEPTH) next = arrive(pattern, next, position);
    else if (key === ANY || fits(key)) next = arrive(pattern, next, position + 1);
  }
  return next;
}

/** The route to the nodes whose paths fit `pattern`, which comes from `toPattern`. */
export function fitting<N>(shape: ReadShape<N>, pattern: Keys): Route<N, Positions> {
  const normalizeKey = (node: N, key: unknown): unknown =>
    shape.normalizeKey ? shape.normalizeKey(node, key) : key;
  const isMatch = (positions: Positions): boolean => positions.at(-1) === pattern.length;
  const isAnyDepth = pattern.map((key) => key === ANY_DEPTH);
  /**
   * For each key of the pattern, whether it is a string that `===` can compare. `'0'` also fits
   * `0`.
   */
  const isWord = pattern.map((key) => typeof key === 'string' && !/^\d+$/.test(key));

  function after(positions: Positions, node: N, key: unknown): Positions {
    // A short cut for `**.name`: a key other than `name` leaves the positions as they are.
    if (positions.length === 2) {
      const next = positions[1]!;
      const awaited = pattern[next];
      const mayFit = isWord[next]
        ? awaited === key
        : awaited === ANY || sameKey(normalizeKey(node, awaited), key);
      if (!mayFit && isAnyDepth[positions[0]!]) return positions;
    }
    return advance(pattern, positions, (literal) => sameKey(normalizeKey(node, literal), key));
  }

  return {
    start: startOf(pattern),
    children({ node, state }) {
      // There are several positions only if the first is at an ANY_DEPTH, and then all keys are
      // tried.
      const position = state[0]!;
      if (position === pattern.length) return NO_CHILDREN;
      const key = pattern[position];
      return isWildcard(key) ? allChildren(shape, node) : new OneChild(normalizeKey(node, key));
    },
    enter({ node, state }, key, child) {
      const next = after(state, node, key);
      const mayLeadOn = typeof child === 'object' && next.length > 0;
      return mayLeadOn || isMatch(next) ? next : ABSENT;
    },
    accepts: ({ state }) => isMatch(state),
  };
}
