// Checks the values of a file against the types that the schema or the lower layers give for their
// paths.
import { dataShape } from '../../data/access/data-shape.js';
import { containers, kindOfNode, sizeOf } from '../../data/containers.js';
import { ABSENT, NO_KEYS } from '../../engine/shape.js';
import { everything, Traversal } from '../../engine/walking/traverse.js';
import { showPath } from '../../path/format.js';
import type { Slot } from '../naming/slot.js';
import type { Warning } from '../sources/source.js';
import { Bare } from './formats/bare.js';

type Doubt = Omit<Warning, 'origin'>;

/**
 * `no` becomes a boolean only if the setting takes no text. `01234` stays text only if it takes no
 * number.
 */
function meaningOf({ value, otherwise }: Bare, { types, outline }: Slot): unknown {
  if (typeof otherwise === 'boolean') {
    const takesText = types.includes('string') && (outline.words?.includes(value) ?? true);
    return types.includes('boolean') && !takesText && !outline.isPreprocessed ? otherwise : value;
  }
  const takesNumber = types.includes('number') || types.includes('bigint');
  return otherwise !== undefined && types.includes('string') && !takesNumber ? otherwise : value;
}

function doubtAbout(written: unknown, slot: Slot): Doubt | undefined {
  const below = slot.node;
  if (written instanceof Bare && written.otherwise === undefined) {
    if (kindOfNode(below) !== 'object' || sizeOf(below, 'object') === 0) return undefined;
    const problem = `leaves ${showPath(slot.path())} empty, which wipes all that is set in it`;
    return { path: slot.path(), problem: `${problem}. Remove the line, or write null` };
  }
  if (typeof written !== 'string' || slot.outline.types.includes('string')) return undefined;
  const looksAlike =
    (typeof below === 'boolean' && /^(?:true|false)$/i.test(written)) ||
    (typeof below === 'number' && /^-?\d+(?:\.\d+)?$/.test(written));
  if (!looksAlike) return undefined;
  const problem = `sets ${showPath(slot.path())} to text, in the place of a ${typeof below}. Remove the quotes`;
  // No warning is due if the schema converts the text.
  return { path: slot.path(), problem, isMoot: (value) => value !== written };
}

/**
 * Replaces each `Bare` in `document` by its meaning, in place, and returns warnings for values that
 * look mistaken. If there is no `Bare`, it visits only the paths that a lower layer has too.
 */
export function settleInPlace(document: unknown, root: Slot, hasBare: boolean): Doubt[] {
  const doubts: Doubt[] = [];
  new Traversal(containers, document, {
    ...everything(containers),
    start: root,
    enter({ node: parent, state: above }, key, written) {
      const isLeaf = kindOfNode(written) === 'leaf';
      if (isLeaf && !(written instanceof Bare) && typeof written !== 'string') return ABSENT;
      const slot = above.child(key);
      const doubt = slot.isNamed && doubtAbout(written, slot);
      if (doubt) doubts.push(doubt);
      if (written instanceof Bare) dataShape.attach(parent, key, meaningOf(written, slot), NO_KEYS);
      return !isLeaf && (hasBare || slot.node !== undefined) ? slot : ABSENT;
    },
  }).finish();
  return doubts;
}
