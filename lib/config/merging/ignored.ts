import { badArgument } from '../../checks/arguments.js';
import { remove } from '../../data/access/write.js';
import { clone } from '../../data/clone.js';
import { asIndex } from '../../data/containers.js';
import { kindOf } from '../../display/quote.js';
import { capture } from '../../path/capture.js';
import type { Keys } from '../../path/key.js';
import { ANY_DEPTH, isWildcard, toPattern, type Pattern } from '../../path/pattern.js';
import { walkNodes } from '../data.js';
import { freezeOwn } from '../freeze.js';

function keysOf(pattern: Pattern): Keys {
  const keys = toPattern(pattern).map(asIndex);
  // All that is below an ignored setting is ignored anyway.
  const start = keys.at(-1) === ANY_DEPTH ? keys.slice(0, -1) : keys;
  if (start.every(isWildcard)) {
    throw badArgument('each of ignore', 'a pattern that names a key', pattern);
  }
  return start;
}

/** The `ignore` option: the settings in shared sources that belong to other programs. */
export class Ignored {
  readonly #patterns: readonly Keys[];

  constructor(given: readonly Pattern[]) {
    if (kindOf(given) !== 'an array') throw badArgument('ignore', 'an array of patterns', given);
    this.#patterns = given.map(keysOf);
  }

  /** Whether `path` is at or below an ignored setting. */
  covers(path: Keys): boolean {
    return this.#patterns.some((it) => capture([...it, ANY_DEPTH], path.map(asIndex)));
  }

  /** The keys that the patterns name just below `path`. `ANY` is there if all keys are ignored. */
  keysBelow(path: Keys): unknown[] {
    return this.#patterns.flatMap((pattern) =>
      pattern.filter((key, at) => {
        const isNamed = !isWildcard(key) || at === pattern.length - 1;
        return isNamed && capture(pattern.slice(0, at), path.map(asIndex));
      }),
    );
  }

  /** `data`, which is at `start`, without the ignored settings and the sections that had no others. */
  dropFrom<T>(data: T, start: Keys = []): T {
    if (this.#patterns.length === 0) return data;
    const paths: Keys[] = [];
    walkNodes(data, ({ path, depth }) => {
      if (depth === 0 || !this.covers([...start, ...path])) return undefined;
      paths.push(path);
      return 'skip';
    });
    if (paths.length === 0) return data;
    const rest: unknown = clone(data);
    // From the end, since removing an item shifts those after it.
    for (const path of paths.reverse()) remove(rest, path, { prune: true });
    return freezeOwn(rest) as T;
  }
}
