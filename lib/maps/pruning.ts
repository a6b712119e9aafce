import { badArgument, optionsAmong } from '../checks/arguments.js';

/** How to delete. */
export interface DeleteOptions {
  /** Whether the branches that are left empty go too. The default is `true`. */
  prune?: boolean | undefined;
}

/** @internal Whether the arguments after the path ask to prune. */
export function prunes(rest: readonly unknown[]): boolean {
  if (rest.length === 0) return true;
  const { prune = true } = optionsAmong<DeleteOptions>(rest, ['prune']);
  if (typeof prune !== 'boolean') throw badArgument('prune', 'a boolean', prune);
  return prune;
}
