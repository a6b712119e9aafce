import type { Structure } from '../../engine/objects/structure.js';

/**
 * The options of `filter`.
 *
 * @example
 * ```ts
 * const options: FilterOptions = { ancestors: true };
 * ```
 */
export interface FilterOptions {
  /**
   * With `true`, the ancestors of each match are kept too, as a search in a folder tree needs.
   *
   * @example
   * ```ts
   * const files = new Node<string, string>().set('src', 'folder').set('src.main', 'file');
   * [...files.filter((it) => it === 'file', { ancestors: true }).values()];
   * // => ['folder', 'file']
   * ```
   */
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
