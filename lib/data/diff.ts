import type { Patch } from '../engine/patches.js';
import { ABSENT } from '../engine/shape.js';
import { Step } from '../engine/step.js';
import { sameKey, type Keys } from '../path/key.js';
import { Copier } from './clone.js';
import { childOf, keysOf, kindOfNode, type Kind } from './containers.js';
import { equals } from './equals.js';

/** @internal The patches between two leaves that differ, if they can be finer than a replacement. */
export type Refine = (a: unknown, b: unknown) => Patch[] | undefined;

/** One diff, in which the pairs of containers still to open wait on a stack. */
class Differ {
  private readonly patches: Patch[] = [];
  private readonly stack: Step[] = [];
  private readonly copier = new Copier();

  constructor(private readonly refine: Refine | undefined) {}

  run(a: unknown, b: unknown): Patch[] {
    this.compare(undefined, undefined, a, b);
    for (let step; (step = this.stack.pop());) {
      step.checkCycle();
      const kind = kindOfNode(step.node);
      const before = this.stack.length;
      if (kind === 'array') this.openArrays(step, step.node as Keys, step.other as Keys);
      else this.openKeyed(step, kind);
      for (const child of this.stack.splice(before).reverse()) this.stack.push(child);
    }
    this.copier.finish();
    return this.patches;
  }

  /** `a` or `b` is `ABSENT` where that side has no such child. */
  private compare(parent: Step | undefined, key: unknown, a: unknown, b: unknown): void {
    if (sameKey(a, b)) return;
    const step = new Step(parent, key, a, b);
    const kind = kindOfNode(a);
    if (kind !== 'leaf' && kind === kindOfNode(b)) {
      this.stack.push(step);
      return;
    }
    const finer = this.refine?.(a, b);
    if (finer) {
      const prefix = step.path();
      for (const patch of finer) this.patches.push({ ...patch, path: [...prefix, ...patch.path] });
    } else if (b === ABSENT) {
      this.patches.push({ op: 'remove', path: step.path() });
    } else if (!equals(a, b)) {
      const value = this.refine ? b : this.copier.begin(parent, key, b, true);
      this.patches.push({ op: a === ABSENT ? 'add' : 'replace', path: step.path(), value });
    }
  }

  private openKeyed(step: Step, kind: Kind): void {
    const { node: a, other: b } = step;
    for (const key of keysOf(a, kind))
      this.compare(step, key, childOf(a, kind, key), childOf(b, kind, key));
    for (const key of keysOf(b, kind)) {
      if (childOf(a, kind, key) === ABSENT) this.compare(step, key, ABSENT, childOf(b, kind, key));
    }
  }

  /** Leaves out the end that both share, so that one insertion or removal shifts nothing. */
  private openArrays(step: Step, a: Keys, b: Keys): void {
    let [endA, endB] = [a.length, b.length];
    let start = 0;
    if (endA !== endB) {
      while (start < endA && start < endB && equals(a[start], b[start])) start++;
      for (; endA > start && endB > start && equals(a[endA - 1], b[endB - 1]); endA--) endB--;
    }
    for (let at = start; at < endB; at++) this.compare(step, at, at < endA ? a[at] : ABSENT, b[at]);
    for (let at = endA - 1; at >= endB; at--) this.compare(step, at, a[at], ABSENT);
  }
}

/**
 * The patches that turn `a` into `b`, for `applyPatch`. Shared subtrees are skipped, and one
 * insertion or removal in an array is one patch. The patches share no container with `b`.
 * @throws `CYCLE` if it has to go round one.
 */
export function diff(a: unknown, b: unknown): Patch[] {
  return new Differ(undefined).run(a, b);
}

/** @internal `diff` for data that will not change: values are not copied, and leaves are refined. */
export function diffVersions(a: unknown, b: unknown, refine: Refine): Patch[] {
  return new Differ(refine).run(a, b);
}
