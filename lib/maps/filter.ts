import type { Structure } from '../engine/objects/structure.js';

/** How to filter. */
export interface FilterOptions {
  /** Whether the entries on the way to each one that passes are kept too. */
  ancestors?: boolean | undefined;
}

/** What a filter needs of a `PathMap`. */
interface Filtered extends Structure {
  blank(): Filtered;
  hasPrefix(prefix: never): boolean;
}

/** @internal Fills the empty `result` with the entries of `source` that pass `test`, in order. */
export function copyPassing(
  source: Filtered,
  result: Filtered,
  test: (value: never, path: never) => unknown,
  keepsAncestors: boolean,
): void {
  const passing = keepsAncestors ? source.blank() : result;
  for (const [path, value] of source) {
    if (test(value as never, [...path] as never)) passing.set(path, value);
  }
  if (!keepsAncestors || passing.count() === 0) return;
  // A second pass, because a CompositeKeyMap may list an entry long before its descendants.
  for (const [path, value] of source) if (passing.hasPrefix(path as never)) result.set(path, value);
}
