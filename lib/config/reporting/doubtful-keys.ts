// New keys, made by variables, that look like mistakes.
import { has } from '../../data/access/get.js';
import { kindOfNode } from '../../data/containers.js';
import { showPath } from '../../path/format.js';
import { isObject } from '../../path/key.js';
import type { Stage } from '../layering/stage.js';
import { fold, spellVariable, wordsOf } from '../naming/names.js';
import { Speller } from '../naming/nearest.js';
import { firstUnreal, Slot } from '../naming/slot.js';
import type { Filled } from '../references/fill.js';
import type { Outline } from '../schema/outline.js';
import type { Warning } from '../sources/source.js';

/** The sibling section whose name the new key starts with: `db` for the new key `dbUser`. */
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

/**
 * A warning for each variable that creates a new key in `output`, but probably meant an existing
 * one.
 */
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
