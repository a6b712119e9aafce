import type { Patch } from '../engine/patches.js';
import { ABSENT } from '../engine/shape.js';
import { Step } from '../engine/step.js';
import { sameKey, type Keys } from '../path/key.js';
import { cloneAt } from './clone.js';
import { childOf, keysOf, kindOfNode } from './containers.js';
import { equals } from './equals.js';

/** Adds the child at `key` of `step` to the comparison. A side that lacks it is `ABSENT`. */
type Compare = (key: unknown, a: unknown, b: unknown) => void;

/** Leaves out the ends that both share, so that one insertion or removal shifts nothing. */
function openArrays(a: Keys, b: Keys, compare: Compare): void {
  let [start, endA, endB] = [0, a.length, b.length];
  if (endA !== endB) {
    while (start < endA && start < endB && equals(a[start], b[start])) start++;
    for (; start < endA && start < endB && equals(a[endA - 1], b[endB - 1]); endA--) endB--;
  }
  for (let at = start; at < endB; at++) compare(at, at < endA ? a[at] : ABSENT, b[at]);
  for (let at = endA - 1; at >= endB; at--) compare(at, a[at], ABSENT);
}

/** @internal The patch for `step`, whose two sides differ. */
export function patchFor(step: Step, value: unknown): Patch {
  const path = step.path();
  return step.other === ABSENT
    ? { op: 'remove', path }
    : { op: step.node === ABSENT ? 'add' : 'replace', path, value };
}

/** @internal The places, in order, where `a` and `b` differ and are not containers of one kind. */
export function differences(a: unknown, b: unknown): Step[] {
  const found: Step[] = [];
  const stack = [new Step(undefined, undefined, a, b)];
  for (let step; (step = stack.pop());) {
    const [parent, { node, other }] = [step, step];
    const kind = kindOfNode(node);
    if (kind === 'leaf' || kind !== kindOfNode(other)) {
      found.push(step);
      continue;
    }
    step.checkCycle();
    const children: Step[] = [];
    const compare: Compare = (key, mine, theirs) => {
      if (!sameKey(mine, theirs)) children.push(new Step(parent, key, mine, theirs));
    };
    if (kind === 'array') {
      openArrays(node as Keys, other as Keys, compare);
    } else {
      for (const key of new Set([...keysOf(node, kind), ...keysOf(other, kind)])) {
        compare(key, childOf(node, kind, key), childOf(other, kind, key));
      }
    }
    for (const child of children.reverse()) stack.push(child);
  }
  return found;
}

/**
 * The patches that turn `a` into `b`, for `applyPatch`. Shared subtrees are skipped, and one
 * insertion or removal in an array is one patch. The patches share no container with `b`.
 * @throws `CYCLE` if it has to go round one.
 */
export function diff(a: unknown, b: unknown): Patch[] {
  return differences(a, b)
    .filter(({ node, other }) => !equals(node, other))
    .map((step) => patchFor(step, cloneAt(step.parent, step.key, step.other)));
}
