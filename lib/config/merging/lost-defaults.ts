// A section's default may be a result that no input can be found for. With a transform that renames
// `wait` to `waitMs`, `.default({ waitMs: 5000, pool: 1 })` does not say what `wait` was. So once a
// variable sets `pool`, `wait` falls back to its own default, and the user has to be told.
import { get } from '../../data/access/get.js';
import { set } from '../../data/access/write.js';
import { clone } from '../../data/clone.js';
import { equals } from '../../data/compare/equals.js';
import { ABSENT } from '../../engine/shape.js';
import { showPath } from '../../path/format.js';
import type { Keys } from '../../path/key.js';
import { altered } from '../data.js';
import { isAlike } from '../likeness.js';
import { Finished, GIVE_AS_INPUT } from '../schema/finished.js';
import type { Outline } from '../schema/outline.js';
import type { Setting, Warning } from '../layers/layer-reader.js';

/** The warning that the key at `path` has lost its section's default because of `cause`. */
export function lostDefault(path: Keys, cause: Setting, advice: string): Warning {
  const problem = `sets ${showPath(cause.path)}, and so ${showPath(path)} loses its default`;
  return { path, origin: cause.origin, problem: `${problem}. ${advice}` };
}

/**
 * A warning for each key of `wanted`, the default at `path`, that its input `section` fails to give
 * back.
 */
export function lostDefaults(
  wanted: unknown,
  section: object,
  path: Keys,
  settings: readonly Setting[],
  { parts }: Outline,
): Warning[] {
  if (!(wanted instanceof Finished)) return [];
  const inside = settings.filter((setting) => equals(setting.path.slice(0, path.length), path));
  const inputWith = (change: (value: unknown) => unknown): object =>
    inside.reduce(
      (all, it) => set(all, it.path.slice(path.length), change(it.value)),
      clone(section),
    );
  const input = inputWith(clone);
  if ([...parts.keys].every((key) => Object.hasOwn(input, key))) return [];

  const made = parts.convert(input);
  // A key that keeps its value under other settings is not derived from them, so its default was
  // lost.
  const other = [inputWith(altered), section]
    .map((it) => parts.convert(it))
    .find((it) => it !== ABSENT);
  if (made === ABSENT || other === undefined) return [];
  const isLost = (key: string): boolean =>
    !isAlike(get(made, [key]), get(wanted.value, [key])) &&
    isAlike(get(made, [key]), get(other, [key]));
  return Object.keys(wanted.value as object)
    .filter(isLost)
    .map((key) => lostDefault([...path, key], inside[0]!, GIVE_AS_INPUT));
}
