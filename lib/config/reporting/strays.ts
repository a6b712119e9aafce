// Settings that went astray: those that the schema drops, and new keys that look like mistakes.
import { containers, kindOfNode } from '../../data/containers.js';
import { get, has } from '../../data/get.js';
import { leaves } from '../../data/query.js';
import { ABSENT } from '../../engine/shape.js';
import { everything, Traversal } from '../../engine/traverse.js';
import { showPath } from '../../path/format.js';
import { isObject, type Keys } from '../../path/key.js';
import { writesTo, type Write } from '../layering/origins.js';
import type { Stage } from '../layering/stage.js';
import { fold, spellVariable, wordsOf } from '../naming/names.js';
import { Speller } from '../naming/nearest.js';
import { firstUnreal, Slot } from '../naming/slot.js';
import type { Filled } from '../references/fill.js';
import type { Outline } from '../schema/outline.js';
import type { Warning } from '../sources/source.js';

/** Keys that are for editors and readers. */
const REMARKS: readonly unknown[] = ['$schema', '//'];

/** Whether a transform has put `value`, a child of `input`, under a new key of `output`. */
function wasRenamed(value: unknown, input: unknown, output: unknown): boolean {
  const [[, sample] = []] = leaves(value);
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

/** The section beside the new key at `slot` whose name that key starts with. */
function sectionBeside(
  { parent, key }: Slot,
  keys: ReadonlyMap<string, unknown>,
): Slot | undefined {
  const words = wordsOf(String(key));
  for (let count = words.length - 1; count > 0; count--) {
    const sibling = keys.get(words.slice(0, count).join(''));
    const section = sibling === undefined ? undefined : parent!.child(sibling);
    if (section?.isSection || kindOfNode(section?.node) === 'object') return section;
  }
  return undefined;
}

/** A warning for each variable whose new key in `output` was most likely meant as another. */
export function doubtfulKeys(
  stages: readonly Stage[],
  filled: Filled,
  output: unknown,
  outline: Outline,
): Warning[] {
  const speller = new Speller();
  const spellings = new Map<unknown, Map<string, unknown>>();

  function doubtAbout(slot: Slot): string | undefined {
    const nearest = speller.nearest(slot);
    if (nearest?.isSlip) return `. Did you mean ${showPath(nearest.path)}?`;
    const first = firstUnreal(slot);
    const parent = first.parent!;
    const keys =
      spellings.get(parent.node) ?? new Map(parent.keys().map((key) => [fold(key), key]));
    if (isObject(parent.node)) spellings.set(parent.node, keys);
    const section = sectionBeside(first, keys);
    if (!section) return undefined;
    const advice = `For a key inside it, write ${spellVariable([section.key])}__`;
    return ` beside the section ${showPath(section.path())}. ${advice}`;
  }

  return stages.flatMap(({ own }, at) => {
    const root = new Slot(stages[at - 1]?.data, outline);
    return (own.data ? [] : (own.settings ?? [])).flatMap(({ path, origin }) => {
      if (!origin.given || origin.isForeign || filled.isUsed(path, origin)) return [];
      const slot = root.at(path);
      const doubt = slot.isReal || !has(output, path) ? undefined : doubtAbout(slot);
      return doubt
        ? [{ path, origin, problem: `makes the new key ${showPath(path)}${doubt}` }]
        : [];
    });
  });
}
