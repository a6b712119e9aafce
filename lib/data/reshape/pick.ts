import { iterable } from '../../checks/arguments.js';
import { ABSENT } from '../../engine/shape.js';
import { advance, startOf, type Positions } from '../../engine/walking/match.js';
import { sameKey, type Keys } from '../../path/key.js';
import { toPattern, type Pattern } from '../../path/pattern.js';
import { normalizeKey } from '../containers.js';
import { rebuild } from './rebuild.js';
import type { PartOf } from './types.js';

/**
 * The patterns that may still fit at or below a node, each with the positions that it has reached.
 */
type Progress = readonly (readonly [pattern: Keys, positions: Positions])[];

function progressAtRoot(patterns: Iterable<Pattern> | string): Progress {
  const list = typeof patterns === 'string' ? [patterns] : [...iterable(patterns, 'the patterns')];
  return list.map((pattern) => toPattern(pattern)).map((keys) => [keys, startOf(keys)]);
}

function progressAt(node: unknown, key: unknown, progress: Progress): Progress {
  const fits = (literal: unknown): boolean => sameKey(normalizeKey(node, literal), key);
  return progress
    .map(([pattern, positions]) => [pattern, advance(pattern, positions, fits)] as const)
    .filter(([, positions]) => positions.length > 0);
}

function isMatch(progress: Progress): boolean {
  return progress.some(([pattern, positions]) => positions.at(-1) === pattern.length);
}

/**
 * Returns a deep copy with only the paths that fit the patterns. Arrays close their gaps, and the
 * root always stays.
 *
 * @example
 * ```ts
 * pick({ a: { id: 1, x: 2 }, b: 3 }, ['*.id']); // => { a: { id: 1 } }
 * ```
 */
export function pick<T>(data: T, patterns: Iterable<Pattern> | string): PartOf<T> {
  return rebuild<Progress>(data, {
    start: progressAtRoot(patterns),
    enter({ node, state }, key) {
      if (isMatch(state)) return state;
      const progress = progressAt(node, key, state);
      return progress.length > 0 ? progress : ABSENT;
    },
    finish({ node, state, depth }, copy, size) {
      const isRootContainer = depth === 0 && !Object.is(copy, node);
      return isMatch(state) || size > 0 || isRootContainer ? copy : ABSENT;
    },
  }) as PartOf<T>;
}

/**
 * Returns a deep copy without the paths that fit the patterns. Arrays close their gaps, and the
 * root always stays.
 *
 * @example
 * ```ts
 * omit({ user: { name: 'a', password: 'p' } }, ['**.password']); // => { user: { name: 'a' } }
 * ```
 */
export function omit<T>(data: T, patterns: Iterable<Pattern> | string): PartOf<T> {
  const start = progressAtRoot(patterns);
  if (isMatch(start)) return pick(data, []);
  return rebuild<Progress>(data, {
    start,
    enter({ node, state }, key) {
      const progress = progressAt(node, key, state);
      return isMatch(progress) ? ABSENT : progress;
    },
  }) as PartOf<T>;
}
