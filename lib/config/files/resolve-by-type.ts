// Checks the values of a file against the types that the schema or the lower layers give for their
// paths.
import { dataShape } from '../../data/access/data-shape.js';
import { containers, kindOfNode, sizeOf } from '../../data/containers.js';
import { ABSENT, NO_KEYS } from '../../engine/shape.js';
import { everything } from '../../engine/walking/routes.js';
import { Traversal } from '../../engine/walking/traverse.js';
import { showPath } from '../../path/format.js';
import type { Destination } from '../naming/destination.js';
import type { Warning } from '../layers/layer-reader.js';
import { AmbiguousScalar } from './formats/ambiguous-scalar.js';

type Doubt = Omit<Warning, 'origin'>;

/**
 * `no` becomes a boolean only if the setting takes no text. `01234` stays text only if it takes no
 * number.
 */
function meaningOf(
  { value, otherwise }: AmbiguousScalar,
  { types, outline }: Destination,
): unknown {
  if (typeof otherwise === 'boolean') {
    const takesText = types.includes('string') && (outline.words?.includes(value) ?? true);
    return types.includes('boolean') && !takesText && !outline.isPreprocessed ? otherwise : value;
  }
  const takesNumber = types.includes('number') || types.includes('bigint');
  return otherwise !== undefined && types.includes('string') && !takesNumber ? otherwise : value;
}

function doubtAbout(written: unknown, destination: Destination): Doubt | undefined {
  const below = destination.node;
  if (written instanceof AmbiguousScalar && written.otherwise === undefined) {
    if (kindOfNode(below) !== 'object' || sizeOf(below, 'object') === 0) return undefined;
    const problem = `leaves ${showPath(destination.path())} empty, which wipes all that is set in it`;
    return { path: destination.path(), problem: `${problem}. Remove the line, or write null` };
  }
  if (typeof written !== 'string' || destination.outline.types.includes('string')) return undefined;
  const isQuotedValue =
    (typeof below === 'boolean' && /^(?:true|false)$/i.test(written)) ||
    (typeof below === 'number' && /^-?\d+(?:\.\d+)?$/.test(written));
  if (!isQuotedValue) return undefined;
  const problem = `sets ${showPath(destination.path())} to text, in the place of a ${typeof below}. Remove the quotes`;
  // No warning is due if the schema converts the text.
  return { path: destination.path(), problem, isClearedBy: (value) => value !== written };
}

/**
 * Replaces each `AmbiguousScalar` in `document` by its meaning, in place, and returns warnings for
 * values that look mistaken. If there is no `AmbiguousScalar`, it visits only the paths that a
 * lower layer has too.
 */
export function resolveByType(
  document: unknown,
  root: Destination,
  hasAmbiguous: boolean,
): Doubt[] {
  const doubts: Doubt[] = [];
  new Traversal(containers, document, {
    ...everything(containers),
    start: root,
    enter({ node: parent, state: above }, key, written) {
      const isLeaf = kindOfNode(written) === 'leaf';
      if (isLeaf && !(written instanceof AmbiguousScalar) && typeof written !== 'string') {
        return ABSENT;
      }
      const destination = above.child(key);
      const doubt = destination.isDeclared && doubtAbout(written, destination);
      if (doubt) doubts.push(doubt);
      if (written instanceof AmbiguousScalar) {
        dataShape.attach(parent, key, meaningOf(written, destination), NO_KEYS);
      }
      return !isLeaf && (hasAmbiguous || destination.node !== undefined) ? destination : ABSENT;
    },
  }).finish();
  return doubts;
}
