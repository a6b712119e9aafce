// The functions on whole documents, for data that has no symbol keys. They never look for one.
import { cloneWith, type clone as fullClone } from '../data/clone.js';
import { equalsWith, type equals as fullEquals } from '../data/compare/equals.js';
import { containersWith, everyNodeOf } from '../data/containers.js';
import { diffWith, type diff as fullDiff } from '../data/diff/diff.js';
import { mergeAllWith, type mergeAll as fullMergeAll } from '../data/merge/merge-all.js';
import { mergeWith, type merge as fullMerge } from '../data/merge/merge.js';
import { noSymbols } from '../data/properties.js';
import {
  leavesIn,
  matchIn,
  type leaves as fullLeaves,
  type match as fullMatch,
} from '../data/query.js';
import { flattenWith, type flatten as fullFlatten } from '../data/reshape/flatten.js';

const containers = /* @__PURE__ */ containersWith(noSymbols);
const everyNode = /* @__PURE__ */ everyNodeOf(containers);

/**
 * Returns a deep copy, like `clone` from `nestmap`. Values under symbol keys are shared and not
 * copied.
 *
 * @example
 * ```ts
 * clone({ a: [1] }); // => { a: [1] }
 * ```
 */
export const clone: typeof fullClone = (data) => cloneWith(noSymbols, data);

/**
 * Compares by content, like `equals` from `nestmap`. Symbol keys are ignored.
 *
 * @example
 * ```ts
 * equals({ a: 1, [Symbol('tag')]: 2 }, { a: 1 }); // => true
 * ```
 */
export const equals: typeof fullEquals = (a, b, same) => equalsWith(noSymbols, a, b, same);

/**
 * Merges deeply, like `merge` from `nestmap`. Symbol keys are not merged.
 *
 * @example
 * ```ts
 * merge({ db: { port: 1 } }, { db: { host: 'h' } }); // => { db: { port: 1, host: 'h' } }
 * ```
 */
export const merge: typeof fullMerge = (a, b, options) => mergeWith(noSymbols, a, b, options);

/**
 * Merges a list, like `mergeAll` from `nestmap`. Symbol keys are not merged.
 *
 * @example
 * ```ts
 * mergeAll([{ a: 1 }, { b: 2 }]); // => { a: 1, b: 2 }
 * ```
 */
export const mergeAll: typeof fullMergeAll = (list, options) =>
  mergeAllWith(noSymbols, list, options);

/**
 * Returns the patches between two values, like `diff` from `nestmap`. Symbol keys are ignored.
 *
 * @example
 * ```ts
 * diff({ a: 1 }, {}); // => [{ op: 'remove', path: ['a'] }]
 * ```
 */
export const diff = ((...args: unknown[]) => diffWith(noSymbols, args)) as typeof fullDiff;

/**
 * Flattens data, like `flatten` from `nestmap`. Symbol keys are left out, and cause no error.
 *
 * @example
 * ```ts
 * flatten({ a: { b: 1 }, [Symbol('tag')]: 2 }); // => { 'a.b': 1 }
 * ```
 */
export const flatten: typeof fullFlatten = (data) => flattenWith(noSymbols, data);

/**
 * Lists what fits a pattern, like `match` from `nestmap`. A wildcard does not match a symbol key.
 *
 * @example
 * ```ts
 * [...match({ a: 1, [Symbol('tag')]: 2 }, '*')]; // => [[['a'], 1]]
 * ```
 */
export const match: typeof fullMatch = (data, pattern) => matchIn(everyNode, data, pattern);

/**
 * Lists the leaves, like `leaves` from `nestmap`. Symbol keys are not listed.
 *
 * @example
 * ```ts
 * [...leaves({ a: 1, [Symbol('tag')]: 2 })]; // => [[['a'], 1]]
 * ```
 */
export const leaves: typeof fullLeaves = (data) => leavesIn(containers, data);
