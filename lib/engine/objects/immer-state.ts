// Reads the private state that Immer 11 keeps for each draft.
//
// Immer's production build renames the fields of that state, so they cannot be read by name. A
// later release may also reorder them. So each finding here is verified, and a failed one is an
// error.
import { NestError } from '../../errors.js';
import { isObject } from '../../path/key.js';

type State = Record<string, unknown>;

const STATE = Symbol.for('immer-state');

export function stateOf(value: unknown): State | undefined {
  return isObject(value) ? (value as { [STATE]?: State })[STATE] : undefined;
}

/** `isDraft` for a structure. V8 makes this copy quick, because it sees only a few classes here. */
export function isDraftOfStructure(structure: object): boolean {
  return (structure as { [STATE]?: object })[STATE] !== undefined;
}

export function fieldsOf(record: unknown): unknown[] {
  return isObject(record) ? Object.values(record) : [];
}

function unknownImmer(): NestError {
  const problem = 'This version of Immer keeps its drafts in a way that nestmap does not know';
  return new NestError('INVALID_VALUE', `${problem}. Use Immer 11.2, or update nestmap.`);
}

/** Whether `draft` reads from the field `name`, while all other object fields hold `filler`. */
function readsFrom(draft: object, name: string, filler: object | null): boolean {
  const state = stateOf(draft)!;
  const isCollection = draft instanceof Map || draft instanceof Set;
  const saved = { ...state };
  for (const [key, value] of Object.entries(saved)) {
    if (typeof value === 'object' || value === undefined) state[key] = filler;
  }
  // This answers both ways of asking: `in` for an object or array, and `has` for a Map or Set.
  state[name] = Object.assign(new Set([name]), { [name]: true });
  try {
    return isCollection ? (draft as Set<string>).has(name) : name in draft;
  } catch {
    return false;
  } finally {
    Object.assign(state, saved);
  }
}

/** The object that `draft` was made from. In a recipe inside another, that may be a draft too. */
export function baseOf(draft: object): unknown {
  const state = stateOf(draft)!;
  const names = Object.keys(state);
  const name = names[names.findIndex((key) => state[key] === draft) - 1];
  // A draft reads its copy if it has one, and else its base. Only the base passes both trials.
  if (name && readsFrom(draft, name, null) && !readsFrom(draft, name, new Set())) {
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
