import { containers } from '../data/containers.js';
import type { Keys } from '../path/key.js';

/** A place in the config. */
interface Spot {
  readonly path: Keys;
  readonly node: unknown;
}

function fold(text: string): string {
  return text.replace(/[_.-]/g, '').toLowerCase();
}

function camelCase(words: readonly string[]): string {
  return words
    .map((word, at) => (at === 0 ? word : word.charAt(0).toUpperCase() + word.slice(1)))
    .join('');
}

/** Finds the paths in `data` that the names of variables stand for. */
export class NameResolver {
  /** For each container looked at, its keys by their folded spelling. */
  private readonly spellings = new Map<unknown, Map<string, unknown[]>>();

  constructor(private readonly data: unknown) {}

  /** The paths that `name`, less its prefix, may mean. None if a level of it is empty. */
  pathsFor(name: string): Keys[] {
    const levels = name
      .replace(/^_/, '')
      .split('__')
      .map((level) => level.toLowerCase().split('_').filter(Boolean));
    if (levels.some((words) => words.length === 0)) return [];
    // A name that marks its levels with `__` means one key by each, if there is such a key.
    const marksLevels = levels.length > 1 || name.startsWith('_');

    let spots: Spot[] = [{ path: [], node: this.data }];
    for (const [depth, words] of levels.entries()) {
      let next = marksLevels ? spots.flatMap((spot) => this.children(spot, words)) : [];
      if (next.length === 0) next = spots.flatMap((spot) => this.descendants(spot, words));
      if (next.length === 0)
        return spots.map(({ path }) => [...path, ...levels.slice(depth).map(camelCase)]);
      spots = next;
    }
    return spots.map(({ path }) => path);
  }

  /** The places below `start` whose keys, run together, spell `words` and part only between two. */
  private descendants(start: Spot, words: readonly string[]): Spot[] {
    const after: Spot[][] = [[start]];
    for (let end = 1; end <= words.length; end++) {
      after.push(
        after.flatMap((spots, from) =>
          spots.flatMap((spot) => this.children(spot, words.slice(from, end))),
        ),
      );
    }
    return after[words.length]!;
  }

  private children({ path, node }: Spot, words: readonly string[]): Spot[] {
    const keys = this.spellingsIn(node).get(fold(words.join(''))) ?? [];
    return keys.map((key) => ({ path: [...path, key], node: containers.child(node, key) }));
  }

  private spellingsIn(node: unknown): Map<string, unknown[]> {
    let spellings = this.spellings.get(node);
    if (spellings) return spellings;
    this.spellings.set(node, (spellings = new Map<string, unknown[]>()));
    for (const key of containers.keys(node)) {
      if (typeof key !== 'string' && typeof key !== 'number') continue;
      const folded = fold(String(key));
      spellings.set(folded, [...(spellings.get(folded) ?? []), key]);
    }
    return spellings;
  }
}
