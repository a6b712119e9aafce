import { requireFunction } from '../../checks/arguments.js';
import { tagOf } from '../../display/show.js';
import { requireNoCycle } from '../../engine/cycles.js';
import { hasField } from '../../engine/objects/classes.js';
import { listedChild, type Entries } from '../../engine/objects/native-map.js';
import { isStructure, type Structure } from '../../engine/objects/structure.js';
import { ABSENT } from '../../engine/shape.js';
import type { Step } from '../../engine/step.js';
import { isObject, sameKey, type Keys } from '../../path/key.js';
import { kindOfNode } from '../containers.js';
import { fieldKeys, type Fields } from '../properties.js';
import { Comparison, type Pair } from './comparison.js';
import { contentOf, isSet } from './content.js';
import { ContentIds } from './content-ids.js';

type Same = (a: unknown, b: unknown) => boolean;

/** Whether the `same` of `equals` is the one to judge `node`. */
function isWhole(node: unknown): boolean {
  return kindOfNode(node) === 'leaf' && !isStructure(node);
}

class Equality extends Comparison {
  readonly #same: Same | undefined;
  #ids: ContentIds | undefined;

  constructor(same?: Same) {
    super();
    this.#same = same;
  }

  /** Compares the children at `key` of `parent`. False once any difference has been found. */
  compare(parent: Step | undefined, key: unknown, a: unknown, b: unknown): boolean {
    this.work++;
    if (this.#same) {
      if (isWhole(a) || isWhole(b)) return isWhole(a) && isWhole(b) && this.#same(a, b);
    } else if (a === b || !isObject(a)) {
      return sameKey(a, b);
    }
    this.enterPair(parent, key, a, b);
    return this.lastDifference === 0;
  }

  protected compareChildren(pair: Pair): void {
    if (this.lastDifference > 0) return;
    if (!this.#areAlike(pair, pair.node, pair.other)) this.noteDifference();
  }

  #areAlike(pair: Pair, a: unknown, b: unknown): boolean {
    const kind = kindOfNode(a);
    if (kind !== kindOfNode(b) || !isObject(b)) return false;
    if (kind === 'object') return this.#compareObjects(pair, a as Fields, b as Fields);
    if (kind === 'array') return this.#compareLists(pair, a as Keys, b as Keys);
    if (kind === 'map') return this.#compareMaps(pair, a as Entries, b as Entries);
    if (isStructure(a)) return isStructure(b) && this.#compareStructures(pair, a, b);
    if (tagOf(a) !== tagOf(b)) return false;
    if (isSet(a)) return this.#compareSets(pair, a, b as Set<unknown>);
    const [mine, theirs] = [contentOf(a as object), contentOf(b)];
    return !!mine && !!theirs && sameContent(mine, theirs);
  }

  #compareObjects(pair: Pair, a: Fields, b: Fields): boolean {
    const keys = fieldKeys(a);
    const otherKeys = fieldKeys(b);
    if (keys.length !== otherKeys.length) return false;
    for (let at = 0; at < keys.length; at++) {
      const key = keys[at]!;
      if (key !== otherKeys[at] && !hasField(b, key)) return false;
      if (!this.compare(pair, key, a[key], b[key])) return false;
    }
    return true;
  }

  #compareLists(pair: Pair, a: Keys, b: Keys): boolean {
    if (a.length !== b.length) return false;
    for (let at = 0; at < a.length; at++) if (!this.compare(pair, at, a[at], b[at])) return false;
    return true;
  }

  #compareMaps(pair: Pair, a: Entries, b: Entries): boolean {
    if (a.size !== b.size) return false;
    for (const key of a.keys()) {
      const theirs = listedChild(b, key);
      if (theirs === ABSENT || !this.compare(pair, key, listedChild(a, key), theirs)) return false;
    }
    return true;
  }

  #compareStructures(pair: Pair, a: Structure, b: Structure): boolean {
    // The method skips what two versions share, and `same` has to see every leaf. So it gets a copy.
    const other = this.#same ? b.mapValues((value) => value) : b;
    return a.equals(other, (x, y) => this.compare(pair, undefined, x, y));
  }

  /** The members that are not in both sets have to pair up by their content. */
  #compareSets(pair: Pair, a: Set<unknown>, b: Set<unknown>): boolean {
    if (a.size !== b.size) return false;
    const mine = [...a].filter((member) => !b.has(member));
    const theirs = [...b].filter((member) => !a.has(member));
    if (mine.length === 1) return this.compare(pair, 0, mine[0], theirs[0]);

    const ids = (this.#ids ??= new ContentIds());
    const sortedIds = (members: Keys): Int32Array =>
      Int32Array.from(members, (member) => ids.of(member)).sort();
    if (sameContent(sortedIds(mine), sortedIds(theirs))) return true;
    // Ids cannot show that separate cycles differ. A trial does, or else throws CYCLE.
    return ids.hasMetCycle && pairUpByTrial(pair, mine, theirs);
  }
}

function pairUpByTrial(pair: Pair, mine: Keys, theirs: unknown[]): boolean {
  // Each trial is a comparison of its own, so none of them would notice going round.
  requireNoCycle(pair);
  return mine.every((member, key) => {
    const at = theirs.findIndex((twin) => new Equality().compare(pair, key, member, twin));
    if (at >= 0) theirs.splice(at, 1);
    return at >= 0;
  });
}

function sameContent(a: ArrayLike<unknown>, b: ArrayLike<unknown>): boolean {
  if (a.length !== b.length) return false;
  for (let at = 0; at < a.length; at++) if (!sameKey(a[at], b[at])) return false;
  return true;
}

/**
 * Whether `a` and `b` have the same content, in any key order. `PathMap`s, `Set`s, `Date`s,
 * `RegExp`s, URLs, binary data and boxed primitives compare by content, and other leaves as keys
 * do. `same` decides for every pair of leaves instead, if given.
 * @throws `CYCLE` if it has to go round one.
 */
export function equals(
  a: unknown,
  b: unknown,
  same?: (a: unknown, b: unknown) => boolean,
): boolean {
  if (same !== undefined) requireFunction(same, 'same');
  return new Equality(same).compare(undefined, undefined, a, b);
}
