// `equals` for two trees of cells. It goes down both at once by plain recursion, which is twice as
// quick as a traversal. A cell's *twin* is the cell at the same path in the other tree.
import { ExpansionGuard } from '../../engine/expansion.js';
import { Recursion } from '../../engine/recursion.js';
import {
  ABSENT,
  childrenIn,
  isAbsent,
  type Absent,
  type OrderedShape,
} from '../../engine/shape.js';
import { Step } from '../../engine/step.js';
import type { SameValue } from '../common/compare.js';
import { isNative, type Cell } from './node-shape.js';

class Comparer extends Recursion<Step<Cell>> {
  isSame = true;
  readonly #shape: OrderedShape<Cell>;
  readonly #same: SameValue;
  readonly #expansion: ExpansionGuard;

  constructor(shape: OrderedShape<Cell>, same: SameValue) {
    super();
    this.#shape = shape;
    this.#same = same;
    this.#expansion = new ExpansionGuard((cell) => childrenIn(shape, cell as Cell));
  }

  compare(parent: Step | undefined, key: unknown, cell: Cell, twin: Cell | Absent): void {
    if (!this.isSame) return;
    // A cell without a twin makes no difference if it is an empty branch.
    const other = isAbsent(twin) ? this.#shape.branch(cell, key) : twin;
    const mine = cell.held;
    const theirs = other.held;
    const same = this.#same;
    if (isAbsent(mine) || isAbsent(theirs)) this.isSame = mine === theirs;
    else if (!same(mine as never, theirs as never)) this.isSame = false;
    if (cell.below !== undefined || other.below !== undefined) {
      this.enter(new Step(parent, key, cell, other));
    }
  }

  protected open(step: Step<Cell>): void {
    if (!this.isSame) return;
    const shape = this.#shape;
    const other = step.other as Cell;
    this.#expansion.add(step, shape.size(step.node));
    if (this.#compareChildren(step, other) === shape.size(other)) return;
    shape.eachChild(other, (child, key) => {
      const twin = shape.child(step.node, key);
      if (isAbsent(twin)) this.compare(step, key, child, twin);
    });
  }

  /** Compares each child of `step` with its twin in `other`, and returns how many have a twin. */
  #compareChildren(step: Step<Cell>, other: Cell): number {
    const [mine, theirs] = [step.node.below, other.below];
    let paired = 0;
    if (isNative(mine) && isNative(theirs)) {
      // V8 inlines this loop, and not the callback below.
      for (const [key, child] of mine) {
        paired += this.#pair(step, key, child, theirs.get(key) ?? ABSENT);
      }
    } else {
      this.#shape.eachChild(step.node, (child, key) => {
        paired += this.#pair(step, key, child, this.#shape.child(other, key));
      });
    }
    return paired;
  }

  #pair(parent: Step, key: unknown, child: Cell, twin: Cell | Absent): 0 | 1 {
    if (twin !== child) this.compare(parent, key, child, twin);
    return isAbsent(twin) ? 0 : 1;
  }
}

/** Whether `a` and `b` have the same entries. A subtree that both share is skipped. */
export function sameCells(shape: OrderedShape<Cell>, a: Cell, b: Cell, same: SameValue): boolean {
  const comparer = new Comparer(shape, same);
  comparer.compare(undefined, undefined, a, b);
  return comparer.isSame;
}
