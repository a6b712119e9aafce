import { asIndex, containers } from '../../data/containers.js';
import { isIndex, type Keys } from '../../path/key.js';
import { camelCase, normalizeName, type Name } from './names.js';
import { firstUnknown, type Destination } from './destination.js';

/** Gives the keys of `destination` that the `words` of a name stand for. */
type KeyFinder = (destination: Destination, words: readonly string[]) => Keys;

/**
 * With records inside records, a long name can be split in very many ways. This bounds the search.
 */
const MAX_NEW_ENTRIES = 3;

/** Finds the setting that the name of a variable, flag or secret file stands for. */
export class Resolver {
  /** A cache: the keys of each container and outline, by their normalized name. */
  readonly #keysByName = new Map<unknown, Map<string, unknown[]>>();

  constructor(readonly root: Destination) {}

  /**
   * The destinations that `name` may mean, new ones included. Empty if a level of the name is
   * empty.
   */
  destinationsFor(name: Name): Destination[] {
    if (name.levels.some(({ words }) => words.length === 0)) return [];
    // First try the keys of the lower layers alone, and then those of the schema too.
    const destinations = this.#follow(name, this.#keysBelow);
    if (destinations.every((destination) => newKeysOnWayTo(destination) === 0)) return destinations;
    const named = this.#follow(name, this.#anyKeys);
    if (!name.mayHideEntry || !named.every(wouldBeLost)) return named;
    // `POOLS_EU_SIZE` is `pools.eu.size` if `pools` is a record of `{ size }`.
    const entries = this.#follow(name, this.#orNewEntry).filter(isSingleSetting);
    return entries.length === 1 ? entries : named;
  }

  /** Whether `name` means `path`, and nothing else. */
  means(name: Name, path: Keys): boolean {
    const [destination, other] = this.destinationsFor(name);
    if (!destination || other || destination.depth !== path.length) return false;
    return destination.path().every((key, depth) => key === path[depth]);
  }

  #follow({ levels, hasSeparators }: Name, lookup: KeyFinder): Destination[] {
    let destinations = [this.root];
    for (const { words, newKey } of levels) {
      let next = hasSeparators
        ? destinations.flatMap((destination) => children(destination, words, lookup))
        : [];
      if (next.length === 0) {
        next = destinations.flatMap((destination) => descendants(destination, words, lookup));
      }
      destinations =
        next.length > 0 ? next : destinations.map((destination) => destination.child(newKey));
    }
    return destinations;
  }

  readonly #keysBelow: KeyFinder = ({ node }, words) =>
    this.#keysByNameIn(node, () => containers.keys(node)).get(normalizeName(words.join(''))) ?? [];

  readonly #anyKeys: KeyFinder = (destination, words) => {
    const [{ outline }, normalized] = [destination, normalizeName(words.join(''))];
    const below = this.#keysBelow(destination, words);
    if (below.length > 0) return below;
    if (outline.types.includes('list') && isIndex(asIndex(normalized))) return [normalized];
    const entries = outline.isRecord ? containers.keys(outline.default) : [];
    const keys = (): Set<unknown> => new Set([...outline.keys, ...entries]);
    return this.#keysByNameIn(outline, keys).get(normalized) ?? [];
  };

  readonly #orNewEntry: KeyFinder = (destination, words) => {
    const known = this.#anyKeys(destination, words);
    const takesAnyKey = destination.outline.isRecord && destination.outline.keys.size === 0;
    if (known.length > 0 || !takesAnyKey) return known;
    return newKeysOnWayTo(destination) < MAX_NEW_ENTRIES ? [camelCase(words)] : [];
  };

  #keysByNameIn(owner: unknown, keys: () => Iterable<unknown>): Map<string, unknown[]> {
    let keysByName = this.#keysByName.get(owner);
    if (keysByName) return keysByName;
    this.#keysByName.set(owner, (keysByName = new Map<string, unknown[]>()));
    for (const key of keys()) {
      if (typeof key !== 'string' && typeof key !== 'number') continue;
      keysByName.set(normalizeName(key), [...(keysByName.get(normalizeName(key)) ?? []), key]);
    }
    return keysByName;
  }
}

function newKeysOnWayTo(destination: Destination): number {
  let count = 0;
  for (let step = destination; step.parent; step = step.parent) count += Number(!step.isDeclared);
  return count;
}

/** Whether `destination` is a new key in a section that does not keep unknown keys. */
function wouldBeLost(destination: Destination): boolean {
  return !destination.isReal && !firstUnknown(destination).parent!.outline.isOpen;
}

function isSingleSetting({ isReal, types }: Destination): boolean {
  return isReal && (types.length === 0 || types.some((type) => type !== 'object'));
}

function children(
  destination: Destination,
  words: readonly string[],
  lookup: KeyFinder,
): Destination[] {
  return lookup(destination, words).map((key) => destination.child(key));
}

/**
 * The destinations below `start` whose keys, joined, give `words`. For `DB_HOST` that is `db.host`
 * and `dbHost`.
 */
function descendants(
  start: Destination,
  words: readonly string[],
  lookup: KeyFinder,
): Destination[] {
  const after: Destination[][] = [[start]];
  for (let end = 1; end <= words.length; end++) {
    const found = after.flatMap((destinations, from) =>
      destinations.flatMap((destination) => children(destination, words.slice(from, end), lookup)),
    );
    after.push(found);
  }
  return after[words.length]!;
}
