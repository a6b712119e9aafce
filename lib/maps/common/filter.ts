import type { Structure } from '../../engine/objects/structure.js';
import { ABSENT } from '../../engine/shape.js';
import type { Transform } from './transform.js';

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
  transformed(transform: Transform): this;
  hasPrefix(prefix: never): boolean;
}

/** @internal A new structure with the entries of `source` that pass `test`, in order. */
export function filtered<M extends Filtered>(
  source: M,
  test: (value: never, path: never) => unknown,
  keepsAncestors: boolean,
): M {
  const passing = source.transformed((value, path) => (test(value, path) ? value : ABSENT));
  if (!keepsAncestors || passing.count() === 0) return passing;
  // A second pass, because an ancestor is listed before it is known to have a match below it.
  return source.transformed((value, path) => (passing.hasPrefix(path) ? value : ABSENT));
}
