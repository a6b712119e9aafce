// Settings that someone has made, and that the schema drops.
import { get, has } from '../../data/access/get.js';
import { containers, kindOfNode } from '../../data/containers.js';
import { leaves } from '../../data/query.js';
import { ABSENT } from '../../engine/shape.js';
import { everything, Traversal } from '../../engine/walking/traverse.js';
import { showPath } from '../../path/format.js';
import { isObject, type Keys } from '../../path/key.js';
import { writesTo, type Write } from '../layering/origins.js';
import type { Stage } from '../layering/stage.js';
import { Speller } from '../naming/nearest.js';
import { Slot } from '../naming/slot.js';
import type { Filled } from '../references/fill.js';
import type { Outline } from '../schema/outline.js';
import type { Warning } from '../sources/source.js';

/** Keys that are for editors and readers. */
const REMARKS: readonly unknown[] = ['$schema', '//'];

/** Whether a transform has put `value`, a child of `input`, under a new key of `output`. */
function wasRenamed(value: unknown, input: unknown, output: unknown): boolean {
  const [firstLeaf] = leaves(value);
  const sample = firstLeaf?.[1];
  if (isObject(sample)) return false;
  for (const key of containers.keys(output)) {
    if (has(input, [key])) continue;
    for (const [, made] of leaves(get(output, [key]))) {
      if (made === sample) return true;
      if (typeof made === 'string' && sample !== '' && made.includes(String(sample))) return true;
    }
  }
  return false;
}

/** Whether `slot`, a place in the schema's output, has no use for `value`, a child of `input`. */
function isDropped(slot: Slot, value: unknown, input: unknown): boolean {
  const { node: output, outline } = slot.parent!;
  if (slot.isReal || value === undefined || kindOfNode(input) !== 'object') return false;
  const isComplete = outline.keys.size > 0 && !outline.isPreprocessed;
  if (kindOfNode(output) !== 'object') return isComplete && !slot.outline.isGiven;
  return isComplete || !wasRenamed(value, input, output);
}

function droppedSlots(input: unknown, root: Slot): Slot[] {
  const dropped: Slot[] = [];
  new Traversal(containers, input, {
    ...everything(containers),
    start: root,
    enter(parent, key, value) {
      const slot = parent.state.child(key);
      if (!REMARKS.includes(key) && isDropped(slot, value, parent.node)) dropped.push(slot);
      return slot.isReal && isObject(value) ? slot : ABSENT;
    },
  }).finish();
  return dropped;
}

/** Whether `write` was made by a person, for this program. */
function isMeant({ stage, origin }: Write, path: Keys): boolean {
  if (origin.isForeign) return false;
  return origin.given !== undefined || stage.own.file?.isScaffolding(path[0]) === false;
}

/** A warning for each file or variable with a key that is not in `output`, the schema's result. */
export function droppedKeys(
  stages: readonly Stage[],
  filled: Filled,
  output: unknown,
  outline: Outline,
): Warning[] {
  const speller = new Speller();
  const root = new Slot(output, outline);
  return droppedSlots(filled.data, root).flatMap((slot) => {
    const warnings = new Map<unknown, Warning>();
    for (const [below] of leaves(get(filled.data, slot.path()))) {
      const leaf = [...slot.path(), ...below];
      for (const write of writesTo(stages, leaf)) {
        const who = write.origin.given ?? write.stage;
        if (warnings.has(who) || !isMeant(write, leaf) || filled.isUsed(leaf, write.origin)) {
          continue;
        }
        const path = write.origin.given ? leaf : slot.path();
        const origin = write.stage.originOf(path, undefined)!;
        const nearest = speller.nearest(root.at(path));
        const hint = nearest ? `. Did you mean ${showPath(nearest.path)}?` : '';
        const problem = `sets ${showPath(path)}, which is not in the schema${hint}`;
        warnings.set(who, { path, origin, problem });
      }
    }
    return [...warnings.values()];
  });
}
