// Turns texts into typed settings. Variables, flags and secret files all go through here.
import { get } from '../../data/access/get.js';
import { kindOfNode } from '../../data/containers.js';
import { ABSENT } from '../../engine/shape.js';
import { Node } from '../../maps/node/node.js';
import { showPath } from '../../path/format.js';
import { expectedAt, isUnset, readText } from '../naming/parse-text.js';
import type { Destination } from '../naming/destination.js';
import { invalidError } from '../problems.js';
import {
  issueOf,
  refuse,
  type Context,
  type MisfitHandler,
  type Origin,
  type Setting,
} from './layer-reader.js';

/** The text of a variable, flag or secret file, and its destination. */
export interface SettingText {
  readonly destination: Destination;
  readonly text: string;
  readonly origin: Origin;
  /** The typed value, if the layer has already converted the text. */
  readonly value?: unknown;
  /**
   * Whether another text for the same path wins. A name from `env.names` yields to a prefixed one.
   */
  readonly yields?: boolean;
}

/** The single destination that a name means. Throws if `destinations` has none, or several. */
export function onlyDestination(destinations: readonly Destination[], origin: Origin): Destination {
  if (destinations.length === 1) return destinations[0]!;
  const separator = origin.given?.kind === 'variable' ? '__' : 'dot';
  if (destinations.length === 0) {
    throw refuse(origin, [], `has an empty level. Put one ${separator} between two keys`);
  }
  const choices = destinations.map((destination) => showPath(destination.path())).join(' or ');
  const advice = `Put a ${separator} between the levels, or rename a key`;
  throw refuse(origin, [], `could mean ${choices}. ${advice}`);
}

/**
 * `text` in the type of `destination`, or `ABSENT` for a misfit. The error does not quote the text,
 * for it may be a secret.
 */
export function typedValue(
  text: string,
  destination: Destination,
  origin: Origin,
  onMisfit: MisfitHandler,
): unknown {
  const value = readText(text, destination);
  if (value !== ABSENT) return value;
  const path = destination.path();
  const problem = `sets ${showPath(path)}, so it must be ${expectedAt(destination)}`;
  onMisfit(refuse(origin, path, problem));
  return ABSENT;
}

/** Chooses between two texts for one path. Throws if neither yields to the other. */
function winner(first: SettingText, second: SettingText): SettingText {
  if (Boolean(first.yields) !== Boolean(second.yields)) return first.yields ? second : first;
  if (first.yields && first.text === second.text) return first;
  const path = second.destination.path();
  const problem = `both set ${showPath(path)}. Unset one`;
  throw invalidError([issueOf(second.origin, path, problem, first.origin.given!.name)]);
}

/** The settings for `entries`: parents before their children, and items by their index. */
export function settingsFor(
  entries: Iterable<SettingText>,
  { hasReferences, onMisfit }: Context,
): Setting[] {
  const byPath = new Node<unknown, SettingText>();
  for (const entry of entries) {
    if (entry.value === undefined && isUnset(entry.text, entry.destination)) continue;
    byPath.update(entry.destination.path(), (first) => {
      if (first && entry.origin.isForeign) return first;
      return first ? winner(first, entry) : entry;
    });
  }

  const settings: Setting[] = [];
  const containers = new Node();
  for (const [path, { destination, text, origin, value: typed }] of byPath.entries({
    sort: true,
  })) {
    // With `APP_DB={"port":1}` and `APP_DB__PORT=2`, the second takes its type from the JSON of the
    // first.
    const [above = [], container] = containers.longestPrefix(path) ?? [];
    const given = get(container, path.slice(above.length));
    const place = given === undefined ? destination : destination.over(given);
    const isTemplate = hasReferences && origin.mayRefer && text.includes('${');
    const value = typed ?? (isTemplate ? text : typedValue(text, place, origin, onMisfit));
    if (value === ABSENT) continue;
    if (kindOfNode(value) !== 'leaf') containers.set(path, value);
    settings.push({ path, value, origin });
  }
  return settings;
}
