import { enableMapSet, Immer } from 'immer';
import { requireFunction } from '../checks/arguments.js';
import { isStructure } from '../engine/structure.js';
import { NestError } from '../errors.js';
import type { Opaque, PathMapLike } from '../path/types.js';

/** `T` without `readonly`, as a recipe sees it. A `PathMap` keeps its type. */
export type Draft<T> = T extends Opaque | ((...args: never) => unknown)
  ? T
  : T extends ReadonlyMap<infer K, infer V>
    ? Map<K, Draft<V>>
    : T extends object
      ? { -readonly [K in keyof T]: Draft<T[K]> }
      : T;

/**
 * Changes a draft of `T`, or returns a replacement. If `T` is a `PathMap`, any other return value
 * is ignored, so `(draft) => draft.delete(path)` does what it says.
 */
export type Recipe<T> = (
  draft: Draft<T>,
) => [T] extends [PathMapLike] ? unknown : T | Draft<T> | ReturnType<() => void>;

let draftsMaps = false;

/** @internal Runs `recipe` in an Immer of our own, which the user's settings do not reach. */
export function runRecipe<T>(base: T, recipe: Recipe<T>, options: { autoFreeze: boolean }): T {
  requireFunction(recipe, 'the recipe');
  if (!draftsMaps) enableMapSet();
  draftsMaps = true;
  return new Immer(options).produce(base, (draft: unknown) => {
    const result: unknown = recipe(draft as Draft<T>);
    if (result instanceof Promise) {
      // It goes on to touch a revoked draft, and this error already says why that fails.
      result.catch(() => undefined);
      throw new NestError('INVALID_VALUE', 'A recipe cannot be async. Await first, then update.');
    }
    return isStructure(base) && !isStructure(result) ? undefined : result;
  });
}
