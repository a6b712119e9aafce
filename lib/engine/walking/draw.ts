import { show } from '../../display/show.js';
import { showKey } from '../../path/format.js';
import { ABSENT, type ReadShape } from '../shape.js';
import type { Step } from '../step.js';
import { everything, Traversal } from './traverse.js';

const MAX_LINES = 1000;
const MAX_DEPTH = 32;

/** Draws the tree at `root`, one node a line, with each value as `label` gives it. */
export function drawTree<N>(
  shape: ReadShape<N>,
  root: N,
  label: (value: unknown, place: Step) => string = (value) => show(value),
): string {
  const traversal = new Traversal(shape, root, everything(shape));
  const places: Step<N>[] = [];
  const lastChildOf = new Map<Step | undefined, Step>();
  let isCut = false;
  for (let place; (place = traversal.next());) {
    if (places.length === MAX_LINES) {
      isCut = true;
      break;
    }
    if (place.depth > MAX_DEPTH) {
      isCut = true;
      traversal.skip(place);
    } else {
      places.push(place);
      lastChildOf.set(place.parent, place);
    }
  }

  const margins = ['', ''];
  const lines = places.map((place) => {
    const value = shape.value(place.node);
    const text = value === ABSENT ? '' : `: ${label(value, place)}`;
    if (!place.parent) return `(root)${text}`;
    const isLast = lastChildOf.get(place.parent) === place;
    const margin = margins[place.depth]!;
    margins[place.depth + 1] = margin + (isLast ? '   ' : '│  ');
    return `${margin}${isLast ? '└─' : '├─'} ${showKey(place.key)}${text}`;
  });
  if (isCut) lines.push('… cut short');
  return lines.join('\n');
}
