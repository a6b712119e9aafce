import { badArgument } from '../checks/arguments.js';
import { clone } from '../data/clone.js';
import { kindOfNode } from '../data/containers.js';
import { get } from '../data/get.js';
import { fitsData } from '../data/merge.js';
import { leaves } from '../data/query.js';
import { set } from '../data/write.js';
import { kindOf } from '../display/quote.js';
import { show } from '../display/show.js';
import { isObject, type Keys } from '../path/key.js';
import { ANY_DEPTH, toPattern, type Pattern } from '../path/pattern.js';

export const MASK = '[secret]';

/** Shorter secrets turn up in any sentence by chance, and masking them there would spell them out. */
const SHORTEST_TELLING = 4;

/** Hides the values at and below some patterns. */
export class Secrets {
  private readonly patterns: Keys[];

  constructor(patterns: readonly Pattern[]) {
    if (kindOf(patterns) !== 'an array')
      throw badArgument('secrets', 'an array of patterns', patterns);
    this.patterns = patterns.map((pattern) => toPattern([...toPattern(pattern), ANY_DEPTH]));
  }

  get isEmpty(): boolean {
    return this.patterns.length === 0;
  }

  covers(path: Keys): boolean {
    return this.patterns.some((pattern) => fitsData(pattern, path));
  }

  /** `value`, which stands at `path`, with every secret in it masked. */
  mask(value: unknown, path: Keys): unknown {
    if (this.covers(path)) return MASK;
    if (this.isEmpty || kindOfNode(value) === 'leaf') return value;
    const masked = clone(value);
    for (const [below] of leaves(value))
      if (this.covers([...path, ...below])) set(masked, below, MASK);
    return masked;
  }

  /** Gives a function that cleans what a schema says about a path of `data`. Schemas quote values. */
  scrubber(data: unknown): (message: string, path: Keys) => string {
    const texts = new Set<string>();
    for (const [path, value] of this.isEmpty ? [] : leaves(data)) {
      if (isObject(value) || value === null || value === undefined || !this.covers(path)) continue;
      const text = (typeof value === 'string' ? value : show(value)).trim();
      texts.add(text).add(JSON.stringify(text).slice(1, -1));
    }
    const longestFirst = [...texts]
      .filter((text) => text !== '')
      .sort((a, b) => b.length - a.length);
    return (message, path) => {
      const isSecret = this.covers(path);
      let clean = message;
      for (const text of longestFirst) {
        if (text.length >= SHORTEST_TELLING) clean = clean.replaceAll(text, MASK);
        else clean = clean.replace(/[^\s"',:]+/g, (word) => (word === text ? MASK : word));
      }
      // The schema may have changed the value before it complained, so what it quotes goes too.
      if (!isSecret || get(data, path) === undefined) return clean;
      return clean.replace(/(?<=\b(?:received|got|was):? ).*|".*"/is, MASK);
    };
  }
}
