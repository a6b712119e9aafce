import { isDraft, isDraftable, nothing } from 'immer';
import { requireFunction } from '../checks/arguments.js';
import { isStructure } from '../engine/objects/structure.js';
import { watchWrites } from '../engine/writing/draft-writes.js';
import { NestError } from '../errors.js';
import { isObject } from '../path/key.js';
import type { Opaque, PathMapLike } from '../path/types.js';
import { edited } from './instance.js';
import { draftableChildren } from './repairs.js';

/**
 * The type of the draft in a recipe: `T` without `readonly`. A structure keeps its own type.
 *
 * @example
 * ```ts
 * type State = { readonly count: number };
 * const increment = (draft: Draft<State>) => void draft.count++;
 * produce<State>({ count: 1 }, increment); // => { count: 2 }
 * ```
 */
export type Draft<T> = T extends Opaque | ((...args: never) => unknown)
  ? T
  : T extends ReadonlyMap<infer K, infer V>
    ? Map<K, Draft<V>>
    : T extends object
      ? { -readonly [K in keyof T]: Draft<T[K]> }
      : T;

/**
 * A function that changes a draft, or leaves the draft alone and returns a replacement.
 *
 * The return value of a write is ignored, so `(draft) => draft.delete(path)` does what it says.
 *
 * @example
 * ```ts
 * const addPear: Recipe<Node<string, number>> = (draft) => draft.set('pear', 1);
 * produce(new Node<string, number>(), addPear).get('pear'); // => 1
 * ```
 */
export type Recipe<T> = (
  draft: Draft<T>,
) => [T] extends [PathMapLike] ? unknown : T | Draft<T> | ReturnType<() => void>;

/** What a recipe did. */
interface Outcome {
  /** The state with the changes to the draft. */
  state: unknown;
  /** What the recipe returned, and whether that was a draft. */
  returned: unknown;
  returnedDraft: boolean;
  /** Whether the recipe called a method that writes, even if nothing changed. */
  wrote: boolean;
}

function outcomeOf(
  base: unknown,
  recipe: (draft: unknown) => unknown,
  staysOpen: boolean,
): Outcome {
  const start: Outcome = { state: base, returned: undefined, returnedDraft: false, wrote: false };
  const edit = (outcome: Outcome): void => {
    const { result, wrote } = watchWrites(() => recipe(outcome.state));
    if (result instanceof Promise) {
      // The async recipe will later fail on its revoked draft. The error below already explains
      // that.
      result.catch(() => undefined);
      throw new NestError('INVALID_VALUE', 'A recipe cannot be async. Await first, then update.');
    }
    if (isStructure(base) && !isStructure(result)) return;
    outcome.returned = result;
    outcome.returnedDraft = isDraft(result);
    outcome.wrote = wrote;
  };
  // Immer drafts the whole outcome. So it finishes both the state and the returned value, and
  // leaves the choice between them to us.
  return edited(start, edit, staysOpen);
}

/**
 * Whether the object `part` is somewhere in `state`. Frozen nodes are skipped, as they hold nothing
 * new.
 */
function contains(state: unknown, part: unknown): boolean {
  const seen = new Set([state]);
  for (const node of seen) {
    if (Object.isFrozen(node)) continue;
    for (const child of draftableChildren(node)) {
      if (child === part) return true;
      if (isObject(child) && !Object.isFrozen(child)) seen.add(child);
    }
  }
  return false;
}

/**
 * Whether the returned value is only the result of a write, as in `(draft) => draft.set('a', 1)`.
 */
function isByProduct({ state, returned, returnedDraft, wrote }: Outcome, base: unknown): boolean {
  if (!wrote && state === base) return false;
  if (returnedDraft) return true;
  if (isDraftable(returned)) return contains(state, returned);
  return wrote && returned !== null && returned !== nothing;
}

/** @internal The state that `recipe` makes of `base`. Nothing is frozen. See `edited`. */
export function runRecipe<T>(base: T, recipe: Recipe<T>, staysOpen = false): T {
  requireFunction(recipe, 'the recipe');
  const outcome = outcomeOf(base, recipe as (draft: unknown) => unknown, staysOpen);
  const { state, returned } = outcome;
  if (returned === undefined || isByProduct(outcome, base)) return state as T;
  if (Object.is(state, base)) return (returned === nothing ? undefined : returned) as T;
  throw new NestError(
    'INVALID_VALUE',
    'The recipe changed its draft and also returned a replacement. Do only one of the two: ' +
      'braces around the body of an arrow function keep it from returning.',
  );
}
