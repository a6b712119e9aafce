// Both directions of matching carry a set of positions down the tree, in place of backtracking.
// So each node is visited once, however many ANY_DEPTH keys there are.
import { sameKey, type Keys } from '../path/key.js';
import { ANY, ANY_DEPTH } from '../path/pattern.js';
import { ABSENT, NO_KEYS, type ReadShape } from './shape.js';
import type { Route } from './traverse.js';

/** Positions in a pattern or a path, ascending and never empty. */
export type Positions = readonly number[];

/** Adds `position` to `positions`, and the one after it if `ANY_DEPTH` there may take no key. */
function arrive(pattern: Keys, positions: number[], position: number): number[] {
  // Whatever an earlier position could still match, ANY_DEPTH matches from here too.
  if (pattern[position] === ANY_DEPTH) return [position, position + 1];
  positions.push(position);
  return positions;
}

/** The positions in `pattern` before any key. The pattern fits where its length is among them. */
export function startOf(pattern: Keys): number[] {
  return arrive(pattern, [], 0);
}

/** The positions in `pattern` after one more key, where `fits` says which literals it equals. */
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

/** Whether `path` fits `pattern`, which comes from `toPattern`. */
export function matches(pattern: Keys, path: Keys): boolean {
  let positions = startOf(pattern);
  for (const key of path) {
    positions = advance(pattern, positions, (literal) => sameKey(literal, key));
  }
  return positions.includes(pattern.length);
}

/** The route to the nodes whose paths fit `pattern`, which comes from `toPattern`. */
export function fitting<N>(shape: ReadShape<N>, pattern: Keys): Route<N, Positions> {
  const spell = (node: N, key: unknown): unknown => (shape.spell ? shape.spell(node, key) : key);
  return {
    start: startOf(pattern),
    keys({ node, state }) {
      // There is one position only, until the first is an ANY_DEPTH.
      const position = state[0]!;
      if (position === pattern.length) return NO_KEYS;
      const key = pattern[position];
      return key === ANY || key === ANY_DEPTH ? shape.keys(node) : [spell(node, key)];
    },
    enter({ node, state }, key) {
      const next = advance(pattern, state, (literal) => sameKey(spell(node, literal), key));
      return next.length > 0 ? next : ABSENT;
    },
    accepts: ({ state }) => state.at(-1) === pattern.length,
  };
}

/** The route to the nodes whose paths, read as patterns, cover `path`. */
export function covering<N>(path: Keys): Route<N, Positions> {
  return {
    start: [0],
    keys: ({ state }) => new Set([...state.map((at) => path[at]), ANY, ANY_DEPTH]),
    enter({ state }, key) {
      if (key === ANY_DEPTH) return positionsFrom(state[0]!, path.length);
      const takes = (at: number): boolean => key === ANY || sameKey(key, path[at]);
      const next = state.filter((at) => at < path.length && takes(at)).map((at) => at + 1);
      return next.length > 0 ? next : ABSENT;
    },
    accepts: ({ state }) => state.at(-1) === path.length,
  };
}

function positionsFrom(first: number, last: number): Positions {
  return Array.from({ length: last + 1 - first }, (_, offset) => first + offset);
}
