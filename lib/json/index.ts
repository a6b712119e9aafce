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

/** `clone` of `nestmap`, except that the values under symbol keys are shared and not copied. */
export const clone: typeof fullClone = (data) => cloneWith(noSymbols, data);

/** `equals` of `nestmap`, except that symbol keys are not compared. */
export const equals: typeof fullEquals = (a, b, same) => equalsWith(noSymbols, a, b, same);

/** `merge` of `nestmap`, except that symbol keys are not merged. */
export const merge: typeof fullMerge = (a, b, options) => mergeWith(noSymbols, a, b, options);

/** `mergeAll` of `nestmap`, except that symbol keys are not merged. */
export const mergeAll: typeof fullMergeAll = (list, options) =>
  mergeAllWith(noSymbols, list, options);

/** `diff` of `nestmap`, except that symbol keys are not compared. */
export const diff = ((...args: unknown[]) => diffWith(noSymbols, args)) as typeof fullDiff;

/** `flatten` of `nestmap`, except that symbol keys are left out and are no error. */
export const flatten: typeof fullFlatten = (data) => flattenWith(noSymbols, data);

/** `match` of `nestmap`, except that a wildcard stands for no symbol key. */
export const match: typeof fullMatch = (data, pattern) => matchIn(everyNode, data, pattern);

/** `leaves` of `nestmap`, except that symbol keys are not listed. */
export const leaves: typeof fullLeaves = (data) => leavesIn(containers, data);
