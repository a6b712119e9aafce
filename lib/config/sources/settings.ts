// From named text to settings: the one way for variables, flags and secret files.
import { get } from '../../data/access/get.js';
import { kindOfNode } from '../../data/containers.js';
import { ABSENT } from '../../engine/shape.js';
import { Node } from '../../maps/node.js';
import { showPath } from '../../path/format.js';
import { expectedAt, isUnset, readText } from '../naming/readers.js';
import type { Slot } from '../naming/slot.js';
import { refuse, type Context, type Origin, type Setting } from './source.js';

/** Text for a place. */
export interface Entry {
  readonly slot: Slot;
  readonly text: string;
  readonly origin: Origin;
  /** What the text stands for, if the source has seen to that. */
  readonly value?: unknown;
  /** Whether it gives way to any other entry for its place. */
  readonly yields?: boolean;
}

/** The one of `slots`, which are all that the name of `origin` may mean. */
export function onlySlot(slots: readonly Slot[], origin: Origin): Slot {
  if (slots.length === 1) return slots[0]!;
  const separator = origin.given?.kind === 'variable' ? '__' : 'dot';
  if (slots.length === 0) {
    throw refuse(origin, [], `has an empty level. Put one ${separator} between two keys`);
  }
  const choices = slots.map((slot) => showPath(slot.path())).join(' or ');
  const advice = `Put a ${separator} between the levels, or rename a key`;
  throw refuse(origin, [], `could mean ${choices}. ${advice}`);
}

/** `text` in the type of `slot`. The error does not quote it, for it may be a secret. */
export function typedValue(text: string, slot: Slot, origin: Origin): unknown {
  const value = readText(text, slot);
  if (value !== ABSENT) return value;
  const path = slot.path();
  throw refuse(origin, path, `sets ${showPath(path)}, so it must be ${expectedAt(slot)}`);
}

/** Which of two entries for one place holds. */
function winner(first: Entry, second: Entry): Entry {
  if (Boolean(first.yields) !== Boolean(second.yields)) return first.yields ? second : first;
  if (first.yields && first.text === second.text) return first;
  const path = second.slot.path();
  const problem = `and ${first.origin.given!.name} both set ${showPath(path)}. Unset one`;
  throw refuse(second.origin, path, problem);
}

/** The settings for `entries`: parents before their children, and items by their index. */
export function settingsFor(entries: Iterable<Entry>, { hasReferences }: Context): Setting[] {
  const byPath = new Node<unknown, Entry>();
  for (const entry of entries) {
    if (entry.value === undefined && isUnset(entry.text, entry.slot)) continue;
    byPath.update(entry.slot.path(), (first) => {
      if (first && entry.origin.isForeign) return first;
      return first ? winner(first, entry) : entry;
    });
  }

  const settings: Setting[] = [];
  const containers = new Node();
  for (const [path, { slot, text, origin, value: typed }] of byPath.entries({ sort: true })) {
    // JSON in one variable may give the value that another overrides.
    const [above = [], container] = containers.longestPrefix(path) ?? [];
    const given = get(container, path.slice(above.length));
    const place = given === undefined ? slot : slot.over(given);
    const isTemplate = hasReferences && origin.mayRefer && text.includes('${');
    const value = typed ?? (isTemplate ? text : typedValue(text, place, origin));
    if (kindOfNode(value) !== 'leaf') containers.set(path, value);
    settings.push({ path, value, origin });
  }
  return settings;
}
