// A section's default may be a result that no input can be found for. With a transform that renames
// `wait` to `waitMs`, `.default({ waitMs: 5000, pool: 1 })` does not say what `wait` was. So once a
// variable sets `pool`, `wait` falls back to its own default, and the user has to be told.
import { get } from '../../data/access/get.js';
import { set } from '../../data/access/write.js';
import { clone } from '../../data/clone.js';
import { ABSENT } from '../../engine/shape.js';
import { showPath } from '../../path/format.js';
import type { Keys } from '../../path/key.js';
import { isAlike } from '../likeness.js';
import { GIVE_AS_INPUT } from '../schema/inputs.js';
import type { Outline } from '../schema/outline.js';
import type { Setting, Warning } from '../layers/layer-reader.js';

/** The warning that the key at `path` has lost its section's default because of `cause`. */
export function lostDefault(path: Keys, cause: Setting, advice: string): Warning {
  const problem = `sets ${showPath(cause.path)}, and so ${showPath(path)} loses its default`;
  return { path, origin: cause.origin, problem: `${problem}. ${advice}` };
}

/**
 * A warning for each key of `wanted`, the default at `path`, that its input `section` fails to give
 * back beside the settings `inside` it.
 */
export function lostDefaults(
  wanted: object,
  section: object,
  path: Keys,
  inside: readonly Setting[],
  outline: Outline,
): Warning[] {
  const input = inside.reduce(
    (all, it) => set(all, it.path.slice(path.length), clone(it.value)),
    clone(section),
  );
  const unset = [...outline.declaredKeys].filter((key) => !Object.hasOwn(input, key));
  const made = unset.length > 0 ? outline.trials.convert(input) : ABSENT;
  if (made === ABSENT) return [];

  // A key has lost its default if its new value does not come from the settings. Then the section
  // gives that value without them too. If the section needs them, the unset keys' defaults must do.
  const alone = outline.trials.convert(section);
  const withoutSettings = (key: string): unknown[] =>
    alone === ABSENT
      ? unset.map((it) => outline.child(it).trials.convert(undefined))
      : [get(alone, [key])];
  const isLost = (key: string): boolean =>
    !isAlike(get(made, [key]), get(wanted, [key])) &&
    withoutSettings(key).some((value) => isAlike(get(made, [key]), value));
  return Object.keys(wanted)
    .filter(isLost)
    .map((key) => lostDefault([...path, key], inside[0]!, GIVE_AS_INPUT));
}
