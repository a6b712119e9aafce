import { current } from 'immer';
import type { Patch } from '../engine/writing/patches.js';
import type { PathMapLike } from '../path/types.js';
import { patchesBetween } from './changes.js';
import { runRecipe, type Recipe } from './draft.js';
import { freezeResult } from './freeze.js';
import { edited, isNested } from './instance.js';

/**
 * The frozen result of running `recipe` on a draft of `base`, which is a `PathMap` or plain data
 * that may hold some. `base` does not change. If nothing does, it is the result, and is not frozen.
 */
export function produce<T>(base: T, recipe: Recipe<NoInfer<T>>): T {
  // An outer recipe may go on to edit the result, and freezes it when it ends.
  const staysOpen = isNested();
  const next = runRecipe<T>(base, recipe, staysOpen);
  if (next !== base && !staysOpen) freezeResult(next, base);
  return next;
}

/** The patches for `T`: those of its `applyPatch` method, or else of the `applyPatch` function. */
export type PatchesOf<T> = [T] extends [
  PathMapLike & Record<'diff', (next: never) => infer Patches>,
]
  ? Patches
  : Patch[];

/**
 * As `produce`, with the patches from `base` to `next` and those back. A change inside a `PathMap`
 * is a patch for the whole entry, under the path of the map followed by that of the entry.
 */
export function produceWithPatches<T>(
  base: T,
  recipe: Recipe<NoInfer<T>>,
): [next: T, patches: PatchesOf<T>, inverse: PatchesOf<T>] {
  const next = produce(base, recipe);
  const patches = patchesBetween(base, next);
  const inverse = patchesBetween(next, base);
  if (isNested()) takeSnapshots([...patches, ...inverse]);
  return [next, patches as PatchesOf<T>, inverse as PatchesOf<T>];
}

/** Replaces the values of `patches`, which may hold drafts of an outer recipe, by their present state. */
function takeSnapshots(patches: readonly Patch[]): void {
  const start: { value: unknown } = { value: undefined };
  // `current` takes only a draft, but it copies all that a draft holds.
  edited(start, (holder) => {
    for (const patch of patches) {
      if (patch.op === 'remove') continue;
      holder.value = patch.value;
      patch.value = current(holder).value;
      holder.value = undefined;
    }
  });
}
