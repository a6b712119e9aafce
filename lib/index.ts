export { NestError, type ErrorCode } from './errors.js';

export type { Paths } from './path/all-paths.js';
export { capture } from './path/capture.js';
export { formatPath } from './path/format.js';
export type { Path } from './path/key.js';
export { decodeKey, encodeKey, type Primitive } from './path/key-text.js';
export type { Comparator } from './path/order.js';
export { parsePath } from './path/parse.js';
export { ANY, ANY_DEPTH, parsePattern, type Pattern, type Wildcard } from './path/pattern.js';
export { fromPointer, toPointer } from './path/pointer.js';
export type { CheckedPath, PathInput, PathValue } from './path/types.js';

export type { Items } from './engine/walking/iterate.js';
export type { Patch } from './engine/writing/patches.js';
export type { Visit, Visitor, WalkOptions } from './engine/walking/walk.js';

export { CompositeKeyMap } from './maps/composite/composite-key-map.js';
export type { ChildrenOptions } from './maps/node/from-children.js';
export type { RowOptions } from './maps/node/from-rows.js';
export type { FilterOptions } from './maps/common/filter.js';
export { nested, type NestedView } from './maps/nested/nested.js';
export type { NestedMap } from './maps/nested/nested-types.js';
export { Node, Node as TreeNode } from './maps/node/node.js';
export type { MoveTarget } from './maps/common/move-target.js';
export type { MoveOptions, PathMap } from './maps/common/path-map.js';
export type { DeleteOptions } from './maps/common/pruning.js';
export type { RangeOptions, WalkRangeOptions } from './maps/common/ranges.js';
export type { NestedObject } from './maps/common/to-object.js';
export { WeakCompositeKeyMap } from './maps/weak/weak-composite-key-map.js';

export { canonical } from './data/canonical.js';
export { clone } from './data/clone.js';
export { DELETE } from './data/merge/delete.js';
export {
  diff,
  type DiffOptions,
  type MovePatch,
  type PatchWithPrevious,
} from './data/diff/diff.js';
export { diffJson, type JsonOperation } from './data/diff/diff-json.js';
export { diffMergePatch, type MergePatch } from './data/diff/diff-merge-patch.js';
export { invertPatch } from './data/diff/invert-patch.js';
export { equals } from './data/compare/equals.js';
export { flatten, unflatten } from './data/reshape/flatten.js';
export { fromLeaves } from './data/reshape/from-leaves.js';
export { get, has } from './data/access/get.js';
export { mapKeys, mapLeaves } from './data/reshape/map.js';
export { merge } from './data/merge/merge.js';
export { mergeAll } from './data/merge/merge-all.js';
export type { ArrayMerge } from './data/merge/arrays.js';
export type { MergeOptions } from './data/merge/options.js';
export type { Merged, MergedAll } from './data/merge/types.js';
export { applyPatch, type JsonPatch } from './data/diff/apply-patch.js';
export { omit, pick } from './data/reshape/pick.js';
export { formatTree, leaves, match, walk } from './data/query.js';
export {
  remove,
  set,
  update,
  without,
  withValue,
  type RemoveOptions,
} from './data/access/write.js';
