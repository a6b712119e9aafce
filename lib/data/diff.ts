import { Expansion } from '../engine/expansion.js';
import { listedChild, type Entries } from '../engine/native-map.js';
import type { Patch } from '../engine/patches.js';
import { ABSENT, NO_KEYS } from '../engine/shape.js';
import { Step } from '../engine/step.js';
import { isStructure } from '../engine/structure.js';
import { isObject, sameKey, type Keys } from '../path/key.js';
import { Comparison, Pair } from './comparison.js';
import { childrenOf, kindOfNode } from './containers.js';
import { Copier } from './copier.js';
import { equals } from './equals.js';
import { fieldKeys, hasField, type Fields } from './properties.js';

type Same = (a: unknown, b: unknown) => boolean;

class Differ extends Comparison {
  readonly found: Step[] = [];
  readonly #sameLeaves: Same;
  readonly #expansion = new Expansion(childrenOf);

  constructor(sameLeaves: Same) {
    super();
    this.#sameLeaves = sameLeaves;
  }

  /** Compares the children at `key` of `parent`. A side that lacks one is `ABSENT`. */
  compare(parent: Step | undefined, key: unknown, a: unknown, b: unknown): void {
    this.work++;
    if (sameKey(a, b)) return;
    const kind = kindOfNode(a);
    if (kind !== 'leaf' && kind === kindOfNode(b)) {
      this.enter(new Pair(parent, key, a, b));
    } else if (!isObject(a) || !this.#sameLeaves(a, b)) {
      this.differences = this.found.push(new Step(parent, key, a, b));
      if (parent) this.#expansion.add(parent, 1);
    }
  }

  protected compareChildren(pair: Pair): void {
    const { node: a, other: b } = pair;
    const kind = kindOfNode(a);
    if (kind === 'object') this.#compareObjects(pair, a as Fields, b as Fields);
    else if (kind === 'array') this.#compareArrays(pair, a as Keys, b as Keys);
    else this.#compareMaps(pair, a as Entries, b as Entries);
  }

  #compareObjects(pair: Pair, a: Fields, b: Fields): void {
    const keys = fieldKeys(a);
    const otherKeys = fieldKeys(b);
    keys.forEach((key, at) => {
      const isKept = key === otherKeys[at] || hasField(b, key);
      this.compare(pair, key, a[key], isKept ? b[key] : ABSENT);
    });
    otherKeys.forEach((key, at) => {
      if (key !== keys[at] && !hasField(a, key)) this.compare(pair, key, ABSENT, b[key]);
    });
  }

  #compareMaps(pair: Pair, a: Entries, b: Entries): void {
    for (const key of a.keys()) {
      this.compare(pair, key, listedChild(a, key), listedChild(b, key));
    }
    for (const key of b.keys()) {
      if (!a.has(key)) this.compare(pair, key, ABSENT, listedChild(b, key));
    }
  }

  /** Leaves out the ends that both share, so that one insertion or removal shifts nothing. */
  #compareArrays(pair: Pair, a: Keys, b: Keys): void {
    let start = 0;
    let endA = a.length;
    let endB = b.length;
    if (endA !== endB) {
      const bothGoOn = (): boolean => start < endA && start < endB;
      while (bothGoOn() && equals(a[start], b[start])) start++;
      while (bothGoOn() && equals(a[endA - 1], b[endB - 1])) {
        endA--;
        endB--;
      }
    }
    for (let at = start; at < endB; at++) this.compare(pair, at, at < endA ? a[at] : ABSENT, b[at]);
    for (let at = endA - 1; at >= endB; at--) this.compare(pair, at, a[at], ABSENT);
  }
}

/** @internal The places where `a` and `b` differ and are not containers of one kind. */
export function differences(a: unknown, b: unknown, sameLeaves: Same): Step[] {
  const differ = new Differ(sameLeaves);
  differ.compare(undefined, undefined, a, b);
  return differ.found;
}

/** @internal The patches that put `value` in the place of `step`, whose two sides differ. */
export function patchesFor(step: Step, value: unknown): Patch[] {
  const path = step.path();
  if (step.other === ABSENT) return [{ op: 'remove', path }];
  if (step.node === ABSENT) return [{ op: 'add', path, value }];
  // While a structure at the root has an entry at [], a patch to [] is for that entry.
  const isAmbiguous = path.length === 0 && isStructure(step.node) && step.node.has(NO_KEYS);
  const replacement: Patch = { op: 'replace', path, value };
  return isAmbiguous ? [{ op: 'remove', path: [] }, replacement] : [replacement];
}

/**
 * The patches that turn `a` into `b`, for `applyPatch`. Shared subtrees are skipped, and one
 * insertion or removal in an array is one patch. The patches share no container with `b`.
 * @throws `CYCLE` if it has to go round one; `LIMIT` if shared subtrees would make it exponential.
 */
export function diff(a: unknown, b: unknown): Patch[] {
  const copier = new Copier('other');
  return differences(a, b, equals).flatMap((step) =>
    patchesFor(step, copier.copy(step.parent, step.key, step.other)),
  );
}
