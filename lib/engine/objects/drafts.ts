// All that nestmap knows of Immer's insides. The `nestmap` entry point cannot import Immer, and yet
// its structures have to work as drafts, in the user's own Immer too.
//
// Immer's production build renames the fields of a draft's private state, so they cannot be read by
// name. A later release may also reorder them. So each finding here is verified.
import { NestError } from '../../errors.js';
import { isObject } from '../../path/key.js';

type DraftState = Record<string, unknown>;

const STATE = Symbol.for('immer-state');

/** Immer drafts an instance whose class has this symbol, and copies its enumerable own fields. */
export const DRAFTABLE: unique symbol = Symbol.for('immer-draftable');

function stateOf(value: unknown): DraftState | undefined {
  return isObject(value) ? (value as { [STATE]?: DraftState })[STATE] : undefined;
}

function fieldsOf(record: unknown): unknown[] {
  return isObject(record) ? Object.values(record) : [];
}

/** The error for work that needs Immer's private state, and cannot read it. */
export function unknownImmer(): NestError {
  return new NestError('INVALID_VALUE', 'Expected Immer 11.2, found another version.');
}

/** Whether `value` is a draft. A draft of a `Map` is an instance of a subclass that Immer owns. */
export function isDraft(value: unknown): boolean {
  return stateOf(value) !== undefined;
}

/** `isDraft` for a structure. V8 makes this copy quick, because it sees only a few classes here. */
export function isDraftOfStructure(structure: object): boolean {
  return (structure as { [STATE]?: object })[STATE] !== undefined;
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

/**
 * The size that `draft` reports while the field `name` holds `{ size: 1 }`, and the other fields
 * hold `filler`. A draft of any kind passes `size` on to the object that it reads from.
 */
function sizeWith(draft: object, name: string, filler: unknown): unknown {
  const state = stateOf(draft)!;
  const saved = { ...state };
  // All flags are turned off, so that the draft does not count as revoked.
  for (const key in state) state[key] = typeof state[key] !== 'boolean' && filler;
  state[name] = { size: 1 };
  try {
    return (draft as DraftState).size;
  } catch {
    return undefined;
  } finally {
    Object.assign(state, saved);
  }
}

/** The object that `draft` was made from. In a recipe inside another, that may be a draft too. */
function baseOf(draft: object): unknown {
  const state = stateOf(draft)!;
  const name = Object.keys(state)[fieldsOf(state).indexOf(draft) - 1]!;
  // A draft reads its copy if it has one, and else its base. So the base is the field that is read
  // when all others are empty, and is passed over when they are filled.
  if (sizeWith(draft, name, false) === 1 && sizeWith(draft, name, { size: 2 }) === 2) {
    return state[name];
  }
  throw unknownImmer();
}

/**
 * The object that `value` reads from if it is a draft, and else `value` itself. The children in
 * there are drafts only where the recipe has been. It must not be changed.
 */
export function latestOf<T>(value: T): T {
  const state = stateOf(value);
  if (!state) return value;
  // The copy is the one field that is read although all others are filled.
  const name = Object.keys(state).find((it) => sizeWith(value as object, it, { size: 2 }) === 1);
  if (name === undefined) throw unknownImmer();
  return latestOf((state[name] ?? baseOf(value as object)) as T);
}

/** A draft that a recipe has made, and the objects that Immer keeps for it. */
export interface MadeDraft {
  readonly draft: object;
  /** Among these is the copy that will become the draft's part of the result. */
  readonly kept: readonly unknown[];
}

/**
 * The drafts that a recipe has made so far, or `undefined` if this Immer does not list them. `root`
 * is the draft that the recipe was given.
 */
export function draftsOf(root: object): MadeDraft[] | undefined {
  const rootState = stateOf(root);
  const fields = fieldsOf(rootState);
  // One field is the recipe's scope, which has a list of all the states.
  for (const scope of fields.includes(root) ? fields.filter((it) => !isDraft(it)) : []) {
    const states = fieldsOf(scope).find((it) => Array.isArray(it) && it.includes(rootState));
    if (!states) continue;
    return (states as unknown[]).map((state) => {
      const kept = fieldsOf(state);
      return { draft: kept.find((field) => stateOf(field) === state) as object, kept };
    });
  }
  return undefined;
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

const FREEZE_GUARDS = ['set', 'add', 'clear', 'delete', 'getOrInsert', 'getOrInsertComputed'];

/** Whether `key` is one of the throwing methods that a `Map` gets when it is frozen. */
export function isFreezeGuard(map: object, key: PropertyKey): boolean {
  return FREEZE_GUARDS.includes(key as string) && Object.isFrozen(map);
}

/** Whether Immer has frozen the native `map`. This is quicker than `Object.isFrozen` alone. */
export function isFrozenMap(map: Map<unknown, unknown>): boolean {
  return map.set !== Map.prototype.set && Object.isFrozen(map);
}
