import {
  badArgument,
  requireFunction,
  requireOneOf,
  requireOptions,
} from '../../checks/arguments.js';
import { isObject } from '../../path/key.js';
import { kindOfNode } from '../containers.js';
import { isPropertyKey, ownSymbols, type SymbolsOf } from '../properties.js';
import type { ArrayMerge } from './arrays.js';
import { rulesAtRoot, type Rules } from './rules.js';

/** How to merge. */
export interface MergeOptions {
  /** How two arrays merge. The default is `'replace'`. */
  arrays?: ArrayMerge | undefined;
  /**
   * How arrays merge at particular paths, by pattern string. The most specific pattern wins.
   * `'replace'` also replaces an object or `Map` whole.
   */
  rules?: Readonly<Record<string, ArrayMerge>> | undefined;
  /** Whether a later `null` is a value (`'keep'`, the default) or removes its key, as in RFC 7396. */
  nulls?: 'keep' | 'delete' | undefined;
  /** Decides between two leaves. If it returns `undefined`, the later one wins. */
  resolve?: ((a: unknown, b: unknown, path: unknown[]) => unknown) | undefined;
}

/** @internal Options that have been checked, with the defaults filled in. */
export interface Plan {
  readonly arrays: ArrayMerge;
  readonly rules: Rules;
  readonly nulls: 'keep' | 'delete';
  readonly resolve: MergeOptions['resolve'];
  readonly symbolsOf: SymbolsOf;
}

/** @internal The plan for `options`, which it checks. */
export function planMerge(options: MergeOptions = {}, symbolsOf: SymbolsOf = ownSymbols): Plan {
  requireOptions(options, ['arrays', 'rules', 'nulls', 'resolve']);
  const { arrays = 'replace', rules = {}, nulls = 'keep', resolve } = options;
  requireStrategy(arrays, 'arrays');
  if (kindOfNode(rules) !== 'object') throw badArgument('rules', 'an object', rules);
  for (const strategy of Object.values(rules)) requireStrategy(strategy, 'each rule');
  requireOneOf(nulls, 'nulls', ['keep', 'delete']);
  if (resolve !== undefined) requireFunction(resolve, 'resolve');
  return { arrays, rules: rulesAtRoot(rules), nulls, resolve, symbolsOf };
}

function requireStrategy(strategy: unknown, name: string): void {
  if (strategy === 'replace' || strategy === 'concat' || strategy === 'union') return;
  if (!isObject(strategy) || !isPropertyKey((strategy as { by?: unknown }).by)) {
    throw badArgument(name, 'replace, concat, union or { by: key }', strategy);
  }
  requireOptions(strategy, ['by']);
}
