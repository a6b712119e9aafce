import { optionalFlag, optionsAt } from '../../checks/arguments.js';

/**
 * The options of `delete` and `deletePrefix`.
 *
 * @example
 * ```ts
 * const options: DeleteOptions = { prune: false };
 * ```
 */
export interface DeleteOptions {
  /**
   * Whether branches that become empty are removed too. The default is `true`.
   *
   * @example
   * ```ts
   * const files = new Node().set('src.main', 1);
   * files.delete('src.main', { prune: false });
   * files.childKeys(); // => ['src']
   * ```
   */
  prune?: boolean | undefined;
}

/** @internal Whether the arguments after `path` ask to prune. */
export function prunes(path: unknown, rest: readonly unknown[]): boolean {
  if (rest.length === 0) return true;
  const { prune } = optionsAt<DeleteOptions>([path, ...rest], 1, ['prune']);
  return optionalFlag(prune, 'prune') ?? true;
}
