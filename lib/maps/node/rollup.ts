import { requireFunction } from '../../checks/arguments.js';
import { ABSENT, NO_KEYS, type ReadShape, type Shape } from '../../engine/shape.js';
import { foldTraversal } from '../../engine/walking/fold.js';
import { everything } from '../../engine/walking/routes.js';
import { Traversal } from '../../engine/walking/traverse.js';
import type { Cell } from './node-shape.js';

/** A new tree with the branches of `root`, in which each node holds the total of its subtree. */
export function subtotals<N>(
  cells: Shape<Cell>,
  shape: ReadShape<N>,
  root: N,
  add: (a: never, b: never) => unknown,
): Cell {
  requireFunction(add, 'add');
  const traversal = new Traversal(shape, root, everything(shape));
  const top = foldTraversal<N, never, [key: unknown, cell: Cell]>(traversal, (place, children) => {
    const cell = cells.withValue(ABSENT, shape.value(place.node), NO_KEYS);
    for (const [key, child] of children) {
      cells.attach(cell, key, child, NO_KEYS);
      if (child.held === ABSENT) continue;
      cell.held = cell.held === ABSENT ? child.held : add(cell.held as never, child.held as never);
    }
    return [place.key, cell];
  });
  return (top as [unknown, Cell])[1];
}
