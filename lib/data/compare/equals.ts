import { requireFunction } from '../../checks/arguments.js';
import { tagOf } from '../../display/show.js';
import { requireNoCycle } from '../../engine/cycles.js';
import { hasField } from '../../engine/objects/classes.js';
import { listedChild, type AnyMap } from '../../engine/objects/native-map.js';
import { isStructure, type Structure } from '../../engine/objects/structure.js';
import { ABSENT } from '../../engine/shape.js';
import { Step } from '../../engine/step.js';
import { isObject, sameKey, type Keys } from '../../path/key.js';
import { kindOfNode } from '../containers.js';
import { fieldKeys, ownSymbols, type Fields, type SymbolsOf } from '../properties.js';
import { Comparison } from './comparison.js';
import { contentOf, isSet } from './content.js';
import { ContentIds } from './content-ids.js';

/** @internal */
export type Same = (a: unknown, b: unknown) => boolean;

/** Whether `node` is a leaf that goes to the user's `same` function. */
function isWhole(node: unknown): boolean {
  return kindOfNode(node) === 'leaf' && !isStructure(node);
}

class Equality extends Comparison {
  readonly #symbolsOf: SymbolsOf;
  readonly #same: Same | undefined;
  #ids: ContentIds | undefined;

  constructor(symbolsOf: SymbolsOf, same?: Same) {
    super();
    this.#symbolsOf = symbolsOf;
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

  protected compareChildren(parent: Step | undefined, key: unknown, a: unknown, b: unknown): void {
    if (this.lastDifference > 0) return;
    if (!this.#areAlike(parent, key, a, b)) this.noteDifference();
  }

  #areAlike(parent: Step | undefined, key: unknown, a: unknown, b: unknown): boolean {
    const kind = kindOfNode(a);
    if (kind !== kindOfNode(b) || !isObject(b)) return false;
    if (kind === 'object') return this.#compareObjects(parent, key, a as Fields, b as Fields);
    if (kind === 'array') return this.#compareLists(parent, key, a as Keys, b as Keys);
    const pair = new Step(parent, key, a, b);
    if (kind === 'map') return this.#compareMaps(pair, a as AnyMap, b as AnyMap);
    if (isStructure(a)) return isStructure(b) && this.#compareStructures(pair, a, b);
    if (tagOf(a) !== tagOf(b)) return false;
    if (isSet(a)) return this.#compareSets(pair, a, b as Set<unknown>);
    const [mine, theirs] = [contentOf(a as object), contentOf(b)];
    return !!mine && !!theirs && sameContent(mine, theirs);
  }

  #compareObjects(parent: Step | undefined, key: unknown, a: Fields, b: Fields): boolean {
    const keys = fieldKeys(a, this.#symbolsOf);
    const otherKeys = fieldKeys(b, this.#symbolsOf);
    if (keys.length !== otherKeys.length) return false;
    this.work += keys.length;
    let pair: Step | undefined;
    for (let at = 0; at < keys.length; at++) {
      const name = keys[at]!;
      if (name !== otherKeys[at] && !hasField(b, name)) return false;
      const mine = a[name];
      const theirs = b[name];
      if (mine === theirs && !this.#same) continue;
      if (!this.compare((pair ??= new Step(parent, key, a, b)), name, mine, theirs)) return false;
    }
    return true;
  }

  #compareLists(parent: Step | undefined, key: unknown, a: Keys, b: Keys): boolean {
    if (a.length !== b.length) return false;
    this.work += a.length;
    let pair: Step | undefined;
    for (let at = 0; at < a.length; at++) {
      const mine = a[at];
      const theirs = b[at];
      if (mine === theirs && !this.#same) continue;
      if (!this.compare((pair ??= new Step(parent, key, a, b)), at, mine, theirs)) return false;
    }
    return true;
  }

  #compareMaps(pair: Step, a: AnyMap, b: AnyMap): boolean {
    if (a.size !== b.size) return false;
    for (const key of a.keys()) {
      const theirs = listedChild(b, key);
      if (theirs === ABSENT || !this.compare(pair, key, listedChild(a, key), theirs)) return false;
    }
    return true;
  }

  #compareStructures(pair: Step, a: Structure, b: Structure): boolean {
    // The `equals` method skips what two versions share, but `same` must see every leaf. So compare
    // with a copy.
    const other = this.#same ? b.mapValues((value) => value) : b;
    return a.equals(other, (x, y) => this.compare(pair, undefined, x, y));
  }

  /** The members that are not in both sets have to pair up by their content. */
  #compareSets(pair: Step, a: Set<unknown>, b: Set<unknown>): boolean {
    if (a.size !== b.size) return false;
    const mine = [...a].filter((member) => !b.has(member));
    const theirs = [...b].filter((member) => !a.has(member));
    if (mine.length === 1) return this.compare(pair, 0, mine[0], theirs[0]);

    const ids = (this.#ids ??= new ContentIds(this.#symbolsOf));
    const sortedIds = (members: Keys): Int32Array =>
      Int32Array.from(members, (member) => ids.of(member)).sort();
    if (sameContent(sortedIds(mine), sortedIds(theirs))) return true;
    // Members with separate cycles get different ids even if they are equal. So compare those in
    // pairs, which finds a difference or throws CYCLE.
    return ids.hasMetCycle && pairUpByTrial(pair, mine, theirs, this.#symbolsOf);
  }
}

function pairUpByTrial(pair: Step, mine: Keys, theirs: unknown[], symbolsOf: SymbolsOf): boolean {
  // Each trial starts a new comparison, so no trial would notice a cycle by itself.
  requireNoCycle(pair);
  return mine.every((member, key) => {
    const at = theirs.findIndex((twin) => new Equality(symbolsOf).compare(pair, key, member, twin));
    if (at >= 0) theirs.splice(at, 1);
    return at >= 0;
  });
}

function sameContent(a: ArrayLike<unknown>, b: ArrayLike<unknown>): boolean {
  if (a.length !== b.length) return false;
  for (let at = 0; at < a.length; at++) if (!sameKey(a[at], b[at])) return false;
  return true;
}

/** @internal */
export function equalsWith(symbolsOf: SymbolsOf, a: unknown, b: unknown, same?: Same): boolean {
  if (same !== undefined) requireFunction(same, 'same');
  return new Equality(symbolsOf, same).compare(undefined, undefined, a, b);
}

/**
 * Tells whether two values have the same content, at any depth and in any key order.
 *
 * Structures, `Set`s, `Date`s, `RegExp`s, `URL`s, `URLSearchParams`, binary data and boxed
 * primitives are compared by content too. Instances of other classes are compared by identity. If
 * you pass `same`, it decides for every pair of leaves instead.
 *
 * @throws `CYCLE` if the comparison runs into a cycle.
 *
 * @example
 * ```ts
 * equals({ a: 1, b: new Date(0) }, { b: new Date(0), a: 1 }); // => true
 * equals({ a: 1 }, { a: '1' }, (x, y) => String(x) === String(y)); // => true
 * ```
 */
export function equals(
  a: unknown,
  b: unknown,
  same?: (a: unknown, b: unknown) => boolean,
): boolean {
  return equalsWith(ownSymbols, a, b, same);
}
