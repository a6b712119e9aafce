// Reads the private state that Immer 11 keeps for each draft.
//
// Immer's production build renames the fields of that state, so they cannot be read by name. A
// later release may also reorder them. So each finding here is verified, and a failed one is an
// error.
import { NestError } from '../../errors.js';
import { isObject } from '../../path/key.js';

type DraftState = Record<string, unknown>;

const STATE = Symbol.for('immer-state');

export function stateOf(value: unknown): DraftState | undefined {
  return isObject(value) ? (value as { [STATE]?: DraftState })[STATE] : undefined;
}

/** `isDraft` for a structure. V8 makes this copy quick, because it sees only a few classes here. */
export function isDraftOfStructure(structure: object): boolean {
  return (structure as { [STATE]?: object })[STATE] !== undefined;
}

export function fieldsOf(record: unknown): unknown[] {
  return isObject(record) ? Object.values(record) : [];
}

function unknownImmer(): NestError {
  return new NestError('INVALID_VALUE', 'Expected Immer 11.2, found another version.');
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
export function baseOf(draft: object): unknown {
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
 * The states of all drafts that a recipe has made so far. `root` is the draft that it was given.
 */
export function statesOf(root: object): unknown[] {
  const state = stateOf(root);
  const fields = fieldsOf(state);
  // One field is the recipe's scope, which has a list of all the states.
  for (const scope of fields.includes(root) ? fields.filter((it) => !stateOf(it)) : []) {
    const list = fieldsOf(scope).find((it) => Array.isArray(it) && it.includes(state));
    if (list) return [...(list as unknown[])];
  }
  throw unknownImmer();
}
