import { current, isDraft, type Draft as ImmerDraft } from 'immer';
import type { Patch } from '../engine/patches.js';
import type { PathMapLike } from '../path/types.js';
import { patchesBetween } from './changes.js';
import { runRecipe, type Recipe } from './draft.js';

/**
 * The frozen result of running `recipe` on a draft of `base`, which is a `PathMap` or plain data
 * that may hold some. `base` does not change, and is itself the result if nothing does.
 */
export function produce<T>(base: T, recipe: Recipe<NoInfer<T>>): T {
  return runRecipe<T>(base, recipe, { autoFreeze: true });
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
  const before = isDraft(base) ? current<T>(base as ImmerDraft<T>) : base;
  const next = produce(before, recipe);
  return [
    next,
    patchesBetween(before, next) as PatchesOf<T>,
    patchesBetween(next, before) as PatchesOf<T>,
  ];
}
