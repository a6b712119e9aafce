// The check that ends an update: each write has taken effect at its own place.
import { get } from '../../data/access/get.js';
import { equals } from '../../data/compare/equals.js';
import { ABSENT } from '../../engine/shape.js';
import type { NestError } from '../../errors.js';
import { showPath } from '../../path/format.js';
import { isIndex, type Keys } from '../../path/key.js';
import { looksAlike } from '../likeness.js';
import { refuse } from '../sources/source.js';
import type { Place } from './place.js';
import { UPDATE } from './updates.js';

/** What a recipe has written at a place. The value is `undefined` for a deletion. */
export interface RecipeWrite {
  readonly place: Place;
  readonly value: unknown;
}

export const USE_EDIT = "Use edit, whose draft holds the schema's input";

/** The error for an update of `path`. `reason` says what is special about that place. */
export function refusal(path: Keys, reason: string): NestError {
  return refuse(UPDATE, path, `changes ${showPath(path)}, ${reason}. ${USE_EDIT}`);
}

/** The values at `path` in `data`, in every item of each list on the way, since items may move. */
function columnAt(data: unknown, path: Keys): unknown[] {
  return path.reduce<unknown[]>(
    (nodes, key) =>
      nodes.flatMap((node) =>
        isIndex(key) && Array.isArray(node) ? (node as unknown[]) : [get(node, [key])],
      ),
    [data],
  );
}

function hasTakenEffect({ place, value }: RecipeWrite, before: unknown, after: unknown): boolean {
  const { path, input, output, outline, isBelowTransform } = place;
  if (value !== undefined && equals(value, input)) return true;
  const converted = outline.parts.convert(value);
  const isThere = (found: unknown): boolean =>
    looksAlike(found, converted === ABSENT ? value : converted);
  if (converted !== ABSENT && (!isBelowTransform || isThere(output))) return true;
  if ((converted !== ABSENT || !path.some(isIndex)) && columnAt(after, path).some(isThere)) {
    return true;
  }

  // A transform has made something else of it, or has no use for it. The write alone shows which.
  const alone = place.tryOut(value);
  if (alone === undefined) return true;
  // The recipe may know the name that the schema takes, and that is not in its result.
  if (output === undefined) return !looksAlike(alone, before);
  return !looksAlike(columnAt(alone, path), columnAt(before, path));
}

/** Throws unless each of `writes` to the config's value `before` shows in its value `after`. */
export function requireEffects(
  writes: readonly RecipeWrite[],
  before: unknown,
  after: unknown,
): void {
  const lost = writes.find((write) => !hasTakenEffect(write, before, after));
  if (lost) throw refusal(lost.place.path, 'but the schema does not take that setting from there');
}
