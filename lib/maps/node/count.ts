// Counting calls no function of the user's, so nothing can change meanwhile. That allows a plain
// recursion, which is several times as quick as a traversal.
import { ExpansionGuard } from '../../engine/expansion.js';
import { eachEntry } from '../../engine/objects/native-map.js';
import { Recursion } from '../../engine/recursion.js';
import { childrenIn, isAbsent, type ReadShape } from '../../engine/shape.js';
import { Step } from '../../engine/step.js';
import type { Keys } from '../../path/key.js';
import { isNative, type Cell, type Children } from './node-shape.js';

class Counter extends Recursion<Step<Cell>> {
  count = 0;
  readonly #expansion: ExpansionGuard;

  constructor(shape: ReadShape<Cell>) {
    super();
    this.#expansion = new ExpansionGuard((cell) => childrenIn(shape, cell as Cell));
  }

  add(parent: Step<Cell> | undefined, key: unknown, cell: Cell): void {
    if (!isAbsent(cell.held)) this.count++;
    if (cell.below !== undefined) this.enter(new Step(parent, key, cell));
  }

  protected open(step: Step<Cell>): void {
    const { below, loneKey } = step.node;
    if (!(below instanceof Map)) {
      this.add(step, loneKey, below!);
      return;
    }
    this.#expansion.add(step, below.size);
    const leaves = isNative(below) ? countLeaves(below) : undefined;
    if (leaves === undefined) eachEntry(below, (child, key) => this.add(step, key, child));
    else this.count += leaves;
  }
}

/** The number of values in `children`, or `undefined` unless all of them are leaves. */
function countLeaves(children: Children): number | undefined {
  let count = 0;
  for (const { held, below } of children.values()) {
    if (below !== undefined) return undefined;
    if (!isAbsent(held)) count++;
  }
  return count;
}

/** The number of values at or below `prefix` in a tree of cells. */
export function countCells(shape: ReadShape<Cell>, root: Cell, prefix: Keys): number {
  // The steps to `prefix` give an error its whole path.
  let step = new Step(undefined, undefined, root);
  for (const key of prefix) {
    const child = shape.child(step.node, key);
    if (isAbsent(child)) return 0;
    step = new Step(step, key, child);
  }
  const counter = new Counter(shape);
  counter.add(step.parent as Step<Cell> | undefined, step.key, step.node);
  return counter.count;
}
