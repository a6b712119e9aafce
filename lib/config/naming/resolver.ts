import { asIndex, containers } from '../../data/containers.js';
import { isIndex, type Keys } from '../../path/key.js';
import { fold, type Name } from './names.js';
import type { Slot } from './slot.js';

/** Gives the keys of `slot` whose folded spelling is `spelling`. */
type Lookup = (slot: Slot, spelling: string) => Keys;

/** Finds the places below `root` that names stand for. */
export class Resolver {
  /** For each container and outline looked at, its keys by their folded spelling. */
  readonly #spellings = new Map<unknown, Map<string, unknown[]>>();

  constructor(readonly root: Slot) {}

  /** The places that `name` may mean, which may be new. None if a level of it is empty. */
  slotsFor(name: Name): Slot[] {
    if (name.levels.some(({ words }) => words.length === 0)) return [];
    // The layers below come first, and the key that the name itself spells.
    const slots = this.#follow(name, this.#keysBelow);
    return slots.every((slot) => slot.isReal) ? slots : this.#follow(name, this.#anyKeys);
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

  readonly #keysBelow: Lookup = ({ node }, spelling) =>
    this.#spellingsIn(node, () => containers.keys(node)).get(spelling) ?? [];

  readonly #anyKeys: Lookup = (slot, spelling) => {
    const { outline } = slot;
    const below = this.#keysBelow(slot, spelling);
    if (below.length > 0) return below;
    if (outline.types.includes('list') && isIndex(asIndex(spelling))) return [spelling];
    return this.#spellingsIn(outline, () => outline.keys).get(spelling) ?? [];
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

function children(slot: Slot, words: readonly string[], lookup: Lookup): Slot[] {
  return lookup(slot, fold(words.join(''))).map((key) => slot.child(key));
}

/** The places below `start` whose keys, run together, spell `words` and part only between two. */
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
