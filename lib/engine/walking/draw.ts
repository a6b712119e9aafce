import { show } from '../../display/show.js';
import { showKey } from '../../path/format.js';
import { ABSENT, type ReadShape } from '../shape.js';
import type { Step } from '../step.js';
import { everything } from './routes.js';
import { Traversal } from './traverse.js';

const MAX_LINES = 1000;
const MAX_DEPTH = 32;

/** Draws the tree at `root`, one node a line, with each value as `label` gives it. */
export function drawTree<N>(
  shape: ReadShape<N>,
  root: N,
  label: (value: unknown, cursor: Step) => string = (value) => show(value),
): string {
  const traversal = new Traversal(shape, root, everything(shape));
  const cursors: Step<N>[] = [];
  const lastChildOf = new Map<Step | undefined, Step>();
  let isCut = false;
  for (let place; (place = traversal.next());) {
    const cursor = place.toCursor();
    if (cursors.length === MAX_LINES) {
      isCut = true;
      break;
    }
    if (cursor.depth > MAX_DEPTH) {
      isCut = true;
      traversal.skip();
    } else {
      cursors.push(cursor);
      lastChildOf.set(cursor.parent, cursor);
    }
  }

  const margins = ['', ''];
  const lines = cursors.map((cursor) => {
    const value = shape.value(cursor.node);
    const text = value === ABSENT ? '' : `: ${label(value, cursor)}`;
    if (!cursor.parent) return `(root)${text}`;
    const isLast = lastChildOf.get(cursor.parent) === cursor;
    const margin = margins[cursor.depth]!;
    margins[cursor.depth + 1] = margin + (isLast ? '   ' : '│  ');
    return `${margin}${isLast ? '└─' : '├─'} ${showKey(cursor.key)}${text}`;
  });
  if (isCut) lines.push('… cut short');
  return lines.join('\n');
}
