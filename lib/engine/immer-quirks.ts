// All that this library knows about the insides of Immer 11. The `nestmap` entry point cannot
// import Immer, and yet its structures have to work as drafts, in the user's Immer too.
import { isObject } from '../path/key.js';

/** Immer drafts an instance whose class has this mark, and copies its enumerable own fields. */
export const DRAFTABLE: unique symbol = Symbol.for('immer-draftable');

const STATE = Symbol.for('immer-state');

/** Whether `value` is a draft. A draft of a `Map` is an instance of a subclass that Immer owns. */
export function isDraft(value: unknown): boolean {
  return isObject(value) && (value as { [STATE]?: object })[STATE] !== undefined;
}

/**
 * What `key` is a draft of, or else `key` itself. Immer never looks into keys, so a draft that is
 * stored as one would stay in the result, revoked.
 */
export function undrafted(key: unknown): unknown {
  if (!isDraft(key)) return key;
  // The production build renames these fields, but in each build the base precedes the draft.
  const fields: unknown[] = Object.values((key as { [STATE]: object })[STATE]);
  return undrafted(fields[fields.indexOf(key) - 1]);
}

/**
 * Call this before `map` is read under the key `undefined`, or iterated. Immer leaves a draft
 * under that key in its result, revoked, unless it has seen the draft assigned.
 */
export function secureUndefinedKey(map: Map<unknown, unknown>): void {
  if (!isDraft(map)) return;
  const value = map.get(undefined);
  if (isDraft(value)) map.set(undefined, undefined).set(undefined, value);
}

/** Whether `key` is one of the throwing methods that Immer puts on a `Map` when it freezes it. */
export function isFreezeGuard(map: object, key: PropertyKey): boolean {
  return ['set', 'add', 'clear', 'delete'].includes(key as string) && Object.isFrozen(map);
}

/** Whether Immer has frozen the native `map`. This is quicker than `Object.isFrozen` alone. */
export function isFrozenMap(map: Map<unknown, unknown>): boolean {
  return map.set !== Map.prototype.set && Object.isFrozen(map);
}

/** Whether a recipe is running. Immer has no call for this, but inside one it freezes nothing. */
export function isInsideRecipe(produce: (base: object, recipe: () => object) => object): boolean {
  return !Object.isFrozen(produce({}, () => ({})));
}
