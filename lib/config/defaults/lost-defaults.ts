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

/** `section`, the input at `path`, with the value that `valueOf` gives for each of `settings`. */
function withSettings(
  section: object,
  path: Keys,
  settings: readonly Setting[],
  valueOf: (setting: Setting) => unknown,
): object {
  return settings.reduce(
    (all, it) => set(all, it.path.slice(path.length), clone(valueOf(it))),
    clone(section),
  );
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
  const { trials } = outline;
  const input = withSettings(section, path, inside, ({ value }) => value);
  const unset = [...outline.declaredKeys].filter((key) => !Object.hasOwn(input, key));
  const made = unset.length > 0 ? trials.convert(input) : ABSENT;
  if (made === ABSENT) return [];
  const has = (key: string, value: unknown): boolean => isAlike(get(made, [key]), value);
  const changed = Object.keys(wanted).filter((key) => !has(key, get(wanted, [key])));

  const warningFor = (key: string): Warning =>
    lostDefault([...path, key], inside[0]!, GIVE_AS_INPUT);

  // A key has lost its default if its new value does not come from the settings. Then the section
  // gives that value without them too.
  const sameIn = (other: unknown): string[] =>
    other === ABSENT ? [] : changed.filter((key) => has(key, get(other, [key])));
  const alone = trials.convert(section);
  if (alone !== ABSENT) return sameIn(alone).map(warningFor);

  // The section needs the settings. A key's own default can be recognised, unless it is converted.
  const ownDefaults = unset.map((key) => outline.child(key).trials.convert(undefined));
  const recognised = changed.filter((key) => ownDefaults.some((value) => has(key, value)));
  // With `{ path: it.dir }`, the `path` of `wanted` is the default of the setting `dir`.
  const newNames = new Map(inside.map((it) => [it, changed.find((key) => has(key, it.value))]));
  const explained = new Set([...recognised, ...newNames.values()]);
  if (explained.has(undefined) || changed.every((key) => explained.has(key))) {
    return recognised.map(warningFor);
  }
  const asWanted = withSettings(section, path, inside, (it) => get(wanted, [newNames.get(it)]));
  return [...new Set([...recognised, ...sameIn(trials.convert(asWanted))])].map(warningFor);
}
