// Works around the quirks of Immer 11. The `nestmap` entry point cannot import Immer, and yet its
// structures have to work as drafts, in the user's own Immer too.
import { baseOf, fieldsOf, stateOf, statesOf } from './immer-state.js';

/** Immer drafts an instance whose class has this symbol, and copies its enumerable own fields. */
export const DRAFTABLE: unique symbol = Symbol.for('immer-draftable');

/** Whether `value` is a draft. A draft of a `Map` is an instance of a subclass that Immer owns. */
export function isDraft(value: unknown): boolean {
  return stateOf(value) !== undefined;
}

/** `isDraft` for a value from the user, which may be a proxy that answers every read or throws. */
export function isSurelyDraft(value: unknown): boolean {
  try {
    return isDraft(value) && fieldsOf(stateOf(value)).includes(value);
  } catch {
    return false;
  }
}

/**
 * The original of `key` if `key` is a draft, and else `key` itself. Immer never looks at keys, so a
 * draft stored as a key would stay in the result as a revoked proxy.
 */
export function undrafted(key: unknown): unknown {
  return isSurelyDraft(key) ? undrafted(baseOf(key as object)) : key;
}

/** The drafts that a recipe has made so far. `root` is the one that it was given. */
export function draftsOf(root: object): object[] {
  return statesOf(root).map(
    (state) => fieldsOf(state).find((field) => stateOf(field) === state) as object,
  );
}

/**
 * Call this before `map` is iterated, or read under the key `undefined`. Immer leaves a revoked
 * draft under that key in its result, unless the draft was assigned. So this assigns it.
 */
export function secureUndefinedKey(map: Map<unknown, unknown>): void {
  if (!isDraft(map)) return;
  const value = map.get(undefined);
  if (isDraft(value)) map.set(undefined, undefined).set(undefined, value);
}

/** A draft that Immer will finish wrongly, and a function that corrects the finished object. */
export interface Repair {
  readonly draft: unknown;
  mend(finished: unknown): void;
}

/**
 * The repairs that a recipe's result will need. `root` is the draft that the recipe was given.
 *
 * - A draft that was read under the `Map` key `undefined` has to be replaced by its finished
 *   value.
 * - Immer's copy of a subclass of `Map` or `Array` loses its class and fields. `restorerFor`
 *   gives the function that puts them back.
 */
export function repairsFor(
  root: object,
  restorerFor: (draft: object) => Repair['mend'] | undefined,
): Repair[] {
  const repairs: Repair[] = [];
  for (const state of statesOf(root)) {
    for (const field of fieldsOf(state)) {
      if (!(field instanceof Map) && !Array.isArray(field)) continue;
      if (isDraft(field)) {
        const mend = stateOf(field) === state && restorerFor(field);
        if (mend) repairs.push({ draft: field, mend });
      } else if (field instanceof Map && field.has(undefined) && isDraft(field.get(undefined))) {
        repairs.push({
          draft: field.get(undefined),
          mend: (value) => Map.prototype.set.call(field, undefined, value),
        });
      }
    }
  }
  return repairs;
}

const FREEZE_GUARDS = ['set', 'add', 'clear', 'delete', 'getOrInsert', 'getOrInsertComputed'];

/** Whether `key` is one of the throwing methods that a `Map` gets when it is frozen. */
export function isFreezeGuard(map: object, key: PropertyKey): boolean {
  return FREEZE_GUARDS.includes(key as string) && Object.isFrozen(map);
}

/** Whether Immer has frozen the native `map`. This is quicker than `Object.isFrozen` alone. */
export function isFrozenMap(map: Map<unknown, unknown>): boolean {
  return map.set !== Map.prototype.set && Object.isFrozen(map);
}

/**
 * The settings under which Immer finds every draft inside an assigned value. Without `autoFreeze`
 * it may stop searching too soon, and without `useStrictIteration` it skips symbol keys.
 */
export const THOROUGH = { autoFreeze: true, useStrictIteration: true };

/** The `produce` of an Immer with the settings `THOROUGH`. */
type Produce = (base: object, recipe: () => object | undefined) => object;

/** Whether a recipe is running. Immer cannot be asked, but inside a recipe it freezes no result. */
export function isInsideRecipe(produce: Produce): boolean {
  return !Object.isFrozen(produce({}, () => ({})));
}

/**
 * Runs `action` inside an empty outer recipe, so that Immer freezes nothing that `action` produces.
 */
export function withoutFreezing<T>(produce: Produce, action: () => T): T {
  let result: T | undefined;
  produce({}, () => void (result = action()));
  return result as T;
}
