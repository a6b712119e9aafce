import { current } from 'immer';
import type { Patch } from '../engine/writing/patches.js';
import type { PathMapLike } from '../path/types.js';
import { patchesBetween } from './changes.js';
import { runRecipe, type Recipe } from './draft.js';
import { freezeResult } from './freeze.js';
import { edited, isNested } from './instance.js';

/**
 * Runs a recipe on a draft of `base`, and returns the changes as a new, frozen version. `base`
 * keeps its entries.
 *
 * `base` is a structure, or plain data that may hold structures. If the recipe changes nothing,
 * `base` itself is returned, and is not frozen.
 *
 * @example
 * ```ts
 * const before = new Node<string, number>().set('pear', 3);
 * const after = produce(before, (draft) => draft.set('fig', 5).delete('pear'));
 * [before.childKeys(), after.childKeys()]; // => [['pear'], ['fig']]
 * ```
 */
export function produce<T>(base: T, recipe: Recipe<NoInfer<T>>): T {
  // An outer recipe may go on to edit the result, and freezes it when it ends.
  const staysOpen = isNested();
  const next = runRecipe<T>(base, recipe, staysOpen);
  if (next !== base && !staysOpen) freezeResult(next, base);
  return next;
}

/**
 * The type of the patches that `produceWithPatches` returns for a `T`.
 *
 * @example
 * ```ts
 * const patches: PatchesOf<Node<string, number>> = [{ op: 'add', path: ['a'], value: 1 }];
 * ```
 */
export type PatchesOf<T> = [T] extends [
  PathMapLike & Record<'diff', (next: never) => infer Patches>,
]
  ? Patches
  : Patch[];

/**
 * Works like `produce`, and also returns the patches that make the change and those that undo it.
 *
 * A change inside a value of a structure gives one patch for that whole entry.
 *
 * @example
 * ```ts
 * const [next, patches, inverse] = produceWithPatches({ n: 1 }, (draft) => void draft.n++);
 * patches; // => [{ op: 'replace', path: ['n'], value: 2 }]
 * applyPatch(next, inverse); // => { n: 1 }
 * ```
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

/**
 * Replaces the values of `patches`, which may hold drafts of an outer recipe, by their present
 * state.
 */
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
