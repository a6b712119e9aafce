import { advance, startOf, type Positions } from '../engine/match.js';
import { sameKey, type Keys } from '../path/key.js';
import { compareSpecificity, toPattern } from '../path/pattern.js';
import { asIndex } from './containers.js';
import type { ArrayMerge } from './merge-arrays.js';

interface Rule {
  readonly pattern: Keys;
  readonly strategy: ArrayMerge;
  /** How far the path so far has come in the pattern. */
  readonly positions: Positions;
}

/** The rules of a merge that can apply at or below one place. `0` and `'0'` are one key to them. */
export class Rules {
  /** `rules` has the most specific first. */
  private constructor(private readonly rules: readonly Rule[]) {}

  /** The rules at the root, unless there are none. */
  static from(strategies: Readonly<Record<string, ArrayMerge>>): Rules | undefined {
    const rules = Object.entries(strategies).map(([text, strategy]) => {
      const pattern = toPattern(text).map(asIndex);
      return { pattern, strategy, positions: startOf(pattern) };
    });
    rules.sort((a, b) => compareSpecificity(a.pattern, b.pattern));
    return rules.length > 0 ? new Rules(rules) : undefined;
  }

  /** The rules at the child `key`, unless none is left. */
  below(key: unknown): Rules | undefined {
    const index = asIndex(key);
    const fits = (literal: unknown): boolean => sameKey(literal, index);
    const rules = this.rules
      .map((rule) => ({ ...rule, positions: advance(rule.pattern, rule.positions, fits) }))
      .filter(({ positions }) => positions.length > 0);
    return rules.length > 0 ? new Rules(rules) : undefined;
  }

  /** What the most specific rule that fits this very place asks for. */
  get strategy(): ArrayMerge | undefined {
    return this.rules.find(({ pattern, positions }) => positions.includes(pattern.length))
      ?.strategy;
  }
}
