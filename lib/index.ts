export { NestError, type ErrorCode } from './errors.js';

export { formatPath } from './path/format.js';
export type { Path } from './path/key.js';
export { decodeKey, encodeKey, type Primitive } from './path/key-text.js';
export type { Comparator } from './path/order.js';
export { parsePath } from './path/parse.js';
export { ANY, ANY_DEPTH, type Pattern, type Wildcard } from './path/pattern.js';
export { fromPointer, toPointer } from './path/pointer.js';
export type { CheckedPath, PathInput, PathValue } from './path/types.js';

export type { Items } from './engine/iterate.js';
export type { Patch } from './engine/patches.js';
export type { Visit, Visitor, WalkOptions } from './engine/walk.js';

export { CompositeKeyMap } from './maps/composite-key-map.js';
export type { ChildrenOptions } from './maps/from-children.js';
export type { RowOptions } from './maps/from-rows.js';
export { nested, type NestedMap, type NestedView } from './maps/nested.js';
export { Node } from './maps/node.js';
export type { PathMap } from './maps/path-map.js';
export type { DeleteOptions } from './maps/pruning.js';
export type { RangeOptions } from './maps/query.js';

export { clone } from './data/clone.js';
export { DELETE } from './data/delete.js';
export { diff, type DiffOptions, type MovePatch } from './data/diff.js';
export { diffJson, type JsonOperation } from './data/diff-json.js';
export { equals } from './data/equals.js';
export { flatten, fromLeaves, unflatten } from './data/flatten.js';
export { get, has } from './data/get.js';
export { mapKeys, mapLeaves } from './data/map.js';
export { merge } from './data/merge.js';
export { mergeAll } from './data/merge-all.js';
export type { ArrayMerge } from './data/merge-arrays.js';
export type { MergeOptions } from './data/merge-options.js';
export type { Merged, MergedAll } from './data/merge-type.js';
export { applyPatch, type JsonPatch } from './data/patch.js';
export { omit, pick } from './data/pick.js';
export { formatTree, leaves, match, walk } from './data/query.js';
export { remove, set, update, without, withValue, type RemoveOptions } from './data/write.js';
