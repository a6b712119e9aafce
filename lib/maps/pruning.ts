import { optionalFlag, optionsAt } from '../checks/arguments.js';

/** How to delete. */
export interface DeleteOptions {
  /** Whether the branches that are left empty go too. The default is `true`. */
  prune?: boolean | undefined;
}

/** @internal Whether the arguments after `path` ask to prune. */
export function prunes(path: unknown, rest: readonly unknown[]): boolean {
  if (rest.length === 0) return true;
  const { prune } = optionsAt<DeleteOptions>([path, ...rest], 1, ['prune']);
  return optionalFlag(prune, 'prune') ?? true;
}
