import { advance, startOf, type Positions } from '../../engine/walking/match.js';
import { sameKey, type Keys } from '../../path/key.js';
import { collapsed, compareSpecificity, parsePattern } from '../../path/pattern.js';
import { asIndex } from '../containers.js';
import type { ArrayMerge } from './arrays.js';

interface Rule {
  /** In plain data `0` and `'0'` are one key, so here they are both `0`. */
  readonly pattern: Keys;
  readonly strategy: ArrayMerge;
  /** The positions in the pattern that the path has reached. See `engine/walking/match.ts`. */
  readonly positions: Positions;
}

/** The rules of a merge that can apply at or below one place, the most specific first. */
export type Rules = readonly Rule[];

export function rulesAtRoot(strategies: Readonly<Record<string, ArrayMerge>>): Rules {
  return Object.entries(strategies)
    .map(([text, strategy]) => {
      const pattern = collapsed(parsePattern(text)).map(asIndex);
      return { pattern, strategy, positions: startOf(pattern) };
    })
    .sort((a, b) => compareSpecificity(a.pattern, b.pattern));
}

/** The rules that can still apply at or below the child `key`. */
export function rulesBelow(rules: Rules, key: unknown): Rules {
  if (rules.length === 0) return rules;
  const fits = (literal: unknown): boolean => sameKey(literal, asIndex(key));
  return rules
    .map((rule) => ({ ...rule, positions: advance(rule.pattern, rule.positions, fits) }))
    .filter((rule) => rule.positions.length > 0);
}

/** The strategy of the most specific rule whose pattern ends here, if any. */
export function strategyOf(rules: Rules): ArrayMerge | undefined {
  if (rules.length === 0) return undefined;
  return rules.find((rule) => rule.positions.includes(rule.pattern.length))?.strategy;
}
