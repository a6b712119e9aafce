import { badArgument } from '../checks/arguments.js';
import { clone } from '../data/clone.js';
import { asIndex, kindOfNode } from '../data/containers.js';
import { get } from '../data/get.js';
import { leaves } from '../data/query.js';
import { set } from '../data/write.js';
import { kindOf } from '../display/quote.js';
import { show } from '../display/show.js';
import { matches } from '../engine/match.js';
import { isStructure } from '../engine/structure.js';
import { isObject, type Keys } from '../path/key.js';
import { ANY_DEPTH, toPattern, type Pattern } from '../path/pattern.js';

export const MASK = '[secret]';

/** Shorter secrets turn up in any sentence by chance, and masking them there would spell them out. */
const SHORTEST_TELLING = 4;

/** How to mask. */
export interface Masking {
  /** What stands in the place of `secret`. */
  hide(secret: unknown): string;
  /** Whether to hide `leaf` too, in case a secret is somewhere in it. */
  distrusts?(leaf: unknown): boolean;
}

const FOR_EXPLAINING: Masking = { hide: () => MASK };

/** Hides the values at and below some patterns. */
export class Secrets {
  private readonly patterns: Keys[];

  constructor(patterns: readonly Pattern[]) {
    if (kindOf(patterns) !== 'an array')
      throw badArgument('secrets', 'an array of patterns', patterns);
    this.patterns = patterns.map((pattern) =>
      toPattern([...toPattern(pattern), ANY_DEPTH]).map(asIndex),
    );
  }

  get isEmpty(): boolean {
    return this.patterns.length === 0;
  }

  covers(path: Keys): boolean {
    // In plain data, 0 and '0' are one key.
    const keys = path.map(asIndex);
    return this.patterns.some((pattern) => matches(pattern, keys));
  }

  /** `value`, which stands at `path`, with every secret in it masked. */
  mask(value: unknown, path: Keys, masking: Masking = FOR_EXPLAINING): unknown {
    if (this.covers(path)) return masking.hide(value);
    if (this.isEmpty) return value;
    if (isStructure(value)) {
      return value.mapValues((entry, below) => this.mask(entry, [...path, ...below], masking));
    }
    if (kindOfNode(value) === 'leaf') {
      const isHidden = masking.distrusts?.(value) === true || this.isInFields(value, path);
      return isHidden ? masking.hide(value) : value;
    }

    const masked = clone(value);
    for (const [below, leaf] of leaves(value)) {
      // An empty container is its own only leaf.
      if (below.length === 0) break;
      const shown = this.mask(leaf, [...path, ...below], masking);
      if (!Object.is(shown, leaf)) set(masked, below, shown);
    }
    return masked;
  }

  /** Whether `leaf` is an instance with a secret among its fields. It cannot be masked in part. */
  private isInFields(leaf: unknown, path: Keys): boolean {
    if (!isObject(leaf) || ArrayBuffer.isView(leaf)) return false;
    return Object.keys(leaf).some((key) => this.covers([...path, key]));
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
