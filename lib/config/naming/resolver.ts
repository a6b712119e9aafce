import { asIndex, containers } from '../../data/containers.js';
import { isIndex, type Keys } from '../../path/key.js';
import { camelCase, fold, type Name } from './names.js';
import { firstUnreal, type Slot } from './slot.js';

/** Gives the keys of `slot` that the `words` of a name stand for. */
type Lookup = (slot: Slot, words: readonly string[]) => Keys;

/**
 * With records inside records, a long name can be split in very many ways. This bounds the search.
 */
const MAX_NEW_ENTRIES = 3;

/** Finds the setting that the name of a variable, flag or secret file stands for. */
export class Resolver {
  /** A cache: the keys of each container and outline, by their normalized name. */
  readonly #spellings = new Map<unknown, Map<string, unknown[]>>();

  constructor(readonly root: Slot) {}

  /**
   * The destinations that `name` may mean, new ones included. Empty if a level of the name is
   * empty.
   */
  slotsFor(name: Name): Slot[] {
    if (name.levels.some(({ words }) => words.length === 0)) return [];
    // First try the keys of the lower layers alone, and then those of the schema too.
    const slots = this.#follow(name, this.#keysBelow);
    if (slots.every((slot) => newKeysOnWayTo(slot) === 0)) return slots;
    const named = this.#follow(name, this.#anyKeys);
    if (!name.mayHideEntry || !named.every(wouldBeLost)) return named;
    // `POOLS_EU_SIZE` is `pools.eu.size` if `pools` is a record of `{ size }`.
    const entries = this.#follow(name, this.#orNewEntry).filter(isSingleSetting);
    return entries.length === 1 ? entries : named;
  }

  /** Whether `name` means `path`, and nothing else. */
  means(name: Name, path: Keys): boolean {
    const [slot, other] = this.slotsFor(name);
    if (!slot || other || slot.depth !== path.length) return false;
    return slot.path().every((key, depth) => key === path[depth]);
  }

  #follow({ levels, marksLevels }: Name, lookup: Lookup): Slot[] {
    let slots = [this.root];
    for (const { words, newKey } of levels) {
      let next = marksLevels ? slots.flatMap((slot) => children(slot, words, lookup)) : [];
      if (next.length === 0) next = slots.flatMap((slot) => descendants(slot, words, lookup));
      slots = next.length > 0 ? next : slots.map((slot) => slot.child(newKey));
    }
    return slots;
  }

  readonly #keysBelow: Lookup = ({ node }, words) =>
    this.#spellingsIn(node, () => containers.keys(node)).get(fold(words.join(''))) ?? [];

  readonly #anyKeys: Lookup = (slot, words) => {
    const [{ outline }, spelling] = [slot, fold(words.join(''))];
    const below = this.#keysBelow(slot, words);
    if (below.length > 0) return below;
    if (outline.types.includes('list') && isIndex(asIndex(spelling))) return [spelling];
    const entries = outline.isRecord ? containers.keys(outline.default) : [];
    const keys = (): Set<unknown> => new Set([...outline.keys, ...entries]);
    return this.#spellingsIn(outline, keys).get(spelling) ?? [];
  };

  readonly #orNewEntry: Lookup = (slot, words) => {
    const known = this.#anyKeys(slot, words);
    const takesAnyKey = slot.outline.isRecord && slot.outline.keys.size === 0;
    if (known.length > 0 || !takesAnyKey) return known;
    return newKeysOnWayTo(slot) < MAX_NEW_ENTRIES ? [camelCase(words)] : [];
  };

  #spellingsIn(owner: unknown, keys: () => Iterable<unknown>): Map<string, unknown[]> {
    let spellings = this.#spellings.get(owner);
    if (spellings) return spellings;
    this.#spellings.set(owner, (spellings = new Map<string, unknown[]>()));
    for (const key of keys()) {
      if (typeof key !== 'string' && typeof key !== 'number') continue;
      spellings.set(fold(key), [...(spellings.get(fold(key)) ?? []), key]);
    }
    return spellings;
  }
}

function newKeysOnWayTo(slot: Slot): number {
  let count = 0;
  for (let step = slot; step.parent; step = step.parent) count += Number(!step.isNamed);
  return count;
}

/** Whether `slot` is a new key in a section that does not keep unknown keys. */
function wouldBeLost(slot: Slot): boolean {
  return !slot.isReal && !firstUnreal(slot).parent!.outline.parts.isOpen;
}

function isSingleSetting({ isReal, types }: Slot): boolean {
  return isReal && (types.length === 0 || types.some((type) => type !== 'object'));
}

function children(slot: Slot, words: readonly string[], lookup: Lookup): Slot[] {
  return lookup(slot, words).map((key) => slot.child(key));
}

/**
 * The destinations below `start` whose keys, joined, give `words`. For `DB_HOST` that is `db.host`
 * and `dbHost`.
 */
function descendants(start: Slot, words: readonly string[], lookup: Lookup): Slot[] {
  const after: Slot[][] = [[start]];
  for (let end = 1; end <= words.length; end++) {
    const found = after.flatMap((slots, from) =>
      slots.flatMap((slot) => children(slot, words.slice(from, end), lookup)),
    );
    after.push(found);
  }
  return after[words.length]!;
}
