// The checks of an update: each write has taken effect at its own path, and has changed no other.
import { get, has } from '../../data/access/get.js';
import { equals } from '../../data/compare/equals.js';
import { containers } from '../../data/containers.js';
import { ABSENT } from '../../engine/shape.js';
import type { NestError } from '../../errors.js';
import { showPath } from '../../path/format.js';
import { isIndex, type Keys } from '../../path/key.js';
import { looksAlike } from '../likeness.js';
import { refuse } from '../layers/layer-reader.js';
import { armFor } from '../schema/arms.js';
import type { Outline } from '../schema/outline.js';
import type { TracePoint } from './trace-point.js';
import { UPDATE } from './updates.js';

/** One write of a recipe. The value is `undefined` for a deletion. */
export interface RecipeWrite {
  readonly point: TracePoint;
  readonly value: unknown;
}

export const USE_EDIT = "Use edit, whose draft holds the schema's input";

/** The error for an update of `path` that cannot be made. `reason` says why. */
export function refusal(path: Keys, reason: string): NestError {
  return refuse(UPDATE, path, `changes ${showPath(path)}, ${reason}. ${USE_EDIT}`);
}

/**
 * The values at `path` in `data`. An index stands for every item of its list, since the schema may
 * move items.
 */
function columnAt(data: unknown, path: Keys): unknown[] {
  return path.reduce<unknown[]>(
    (nodes, key) =>
      nodes.flatMap((node) =>
        isIndex(key) && Array.isArray(node) ? (node as unknown[]) : [get(node, [key])],
      ),
    [data],
  );
}

function hasTakenEffect({ point, value }: RecipeWrite, before: unknown, after: unknown): boolean {
  const { path, input, output, outline, isBelowTransform } = point;
  if (value !== undefined && equals(value, input)) return true;
  const converted = outline.trials.convert(value);
  const isThere = (found: unknown): boolean =>
    looksAlike(found, converted === ABSENT ? value : converted);
  if (converted !== ABSENT && isThere(output)) return true;
  if (converted !== ABSENT && !isBelowTransform) {
    // With no transform, a key is lost only if its section now fits another arm of a union.
    const isDeletion = value === undefined || converted === undefined;
    if (isDeletion || get(after, path) !== undefined) return true;
    // The recipe may have moved the item.
    return columnAt(after, path).some((found) => found !== undefined);
  }
  if ((converted !== ABSENT || !path.some(isIndex)) && columnAt(after, path).some(isThere)) {
    return true;
  }

  // A transform has changed the value, or ignored it. Running the schema with only this write tells
  // which.
  const alone = point.tryOut(value);
  if (alone === undefined) return true;
  // The recipe may have written a key that the schema takes as input, but renames in its result.
  if (output === undefined) return !looksAlike(alone, before);
  return !looksAlike(columnAt(alone, path), columnAt(before, path));
}

/** Whether the schema refuses `input` at `point`, and a catch puts another value in its place. */
export function isReplaced(input: unknown, { outline }: TracePoint): boolean {
  return outline.catches && outline.trials.refuses(input);
}

/**
 * Whether `after` slips into an earlier arm of a union than `before` had, and that arm changes or
 * drops an untouched key. A recipe that leaves its arm on purpose does not count: it writes
 * something that the old arm does not take, such as another `kind`.
 */
function slipsIntoOtherArm(before: unknown, after: unknown, outline: Outline): boolean {
  const [from, to] = [armFor(before, outline), armFor(after, outline)];
  if (!from || !to || from === to) return false;
  const [wanted, made] = [from.trials.convert(after), to.trials.convert(after)];
  const isUntouched = (key: unknown): boolean => get(before, [key]) === get(after, [key]);
  const fitsOldArm = [...containers.keys(after)].every(
    (key) => isUntouched(key) || has(wanted, [key]),
  );
  const isChanged = (key: unknown): boolean => !looksAlike(get(wanted, [key]), get(made, [key]));
  return fitsOldArm && [...containers.keys(wanted)].filter(isUntouched).some(isChanged);
}

/**
 * Throws if the edit of the container at `point` would also change keys that it has not touched.
 */
export function requireRestKept(before: unknown, after: unknown, point: TracePoint): void {
  if (isReplaced(after, point)) throw refusal(point.path, 'which its catch would then replace');
  if (slipsIntoOtherArm(before, after, point.outline)) {
    throw refusal(point.path, 'which would then fit another alternative of the schema');
  }
}

/**
 * Throws unless each of `writes` has had an effect. `before` and `after` are the config's values.
 */
export function requireEffects(
  writes: readonly RecipeWrite[],
  before: unknown,
  after: unknown,
): void {
  const lost = writes.find((write) => !hasTakenEffect(write, before, after));
  if (lost) throw refusal(lost.point.path, 'but the schema does not take that setting from there');
}
