import {
  badArgument,
  requireFunction,
  requireOneOf,
  requireOptions,
} from '../../checks/arguments.js';
import { isObject, isPropertyKey } from '../../path/key.js';
import { kindOfNode } from '../containers.js';
import { ownSymbols, type SymbolsOf } from '../properties.js';
import type { ArrayMerge } from './arrays.js';
import { rulesAtRoot, type Rules } from './rules.js';

/**
 * The options of `merge` and `mergeAll`.
 *
 * @example
 * ```ts
 * const options: MergeOptions = { arrays: 'union', nulls: 'delete' };
 * ```
 */
export interface MergeOptions {
  /**
   * How two arrays are merged. The default is `'replace'`. See {@link ArrayMerge}.
   *
   * @example
   * ```ts
   * merge({ tags: ['a'] }, { tags: ['b'] }, { arrays: 'concat' }); // => { tags: ['a', 'b'] }
   * ```
   */
  arrays?: ArrayMerge | undefined;
  /**
   * Sets `arrays` for particular paths, by pattern. The most specific pattern wins. Here
   * `'replace'` also replaces a whole object or `Map`.
   *
   * @example
   * ```ts
   * merge({ a: [1], b: [1] }, { a: [2], b: [2] }, { rules: { a: 'concat' } });
   * // => { a: [1, 2], b: [2] }
   * ```
   */
  rules?: Readonly<Record<string, ArrayMerge>> | undefined;
  /**
   * Whether a later `null` is a value (`'keep'`, the default), or removes its key (`'delete'`) as
   * in JSON Merge Patch, RFC 7396.
   *
   * @example
   * ```ts
   * merge({ a: 1, b: 2 }, { a: null }, { nulls: 'delete' }); // => { b: 2 }
   * ```
   */
  nulls?: 'keep' | 'delete' | undefined;
  /**
   * Chooses the result where both inputs have a leaf. If it returns `undefined`, the later leaf
   * wins.
   *
   * @example
   * ```ts
   * merge({ n: 1 }, { n: 2 }, { resolve: (a, b) => Number(a) + Number(b) }); // => { n: 3 }
   * ```
   */
  resolve?: ((a: unknown, b: unknown, path: unknown[]) => unknown) | undefined;
}

/** @internal Options that have been checked, with the defaults filled in. */
export interface CheckedOptions {
  readonly arrays: ArrayMerge;
  readonly rules: Rules;
  readonly nulls: 'keep' | 'delete';
  readonly resolve: MergeOptions['resolve'];
  readonly symbolsOf: SymbolsOf;
}

/** @internal The plan for `options`, which it checks. */
export function checkMergeOptions(
  options: MergeOptions = {},
  symbolsOf: SymbolsOf = ownSymbols,
): CheckedOptions {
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
