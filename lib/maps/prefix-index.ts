import { write } from '../engine/create.js';
import { empty, erase } from '../engine/prune.js';
import { ABSENT } from '../engine/shape.js';
import type { Keys } from '../path/key.js';
import { NodeShape, type Cell } from './node-shape.js';

function newCell(): Cell {
  return { held: ABSENT, below: undefined, loneKey: undefined };
}

const slots = new NodeShape(newCell);

/** The tuples of a flat map as a tree. Cells hold slots; read as a shape, it gives their values. */
export class PrefixIndex extends NodeShape {
  readonly root: Cell = newCell();

  constructor(private readonly valueAt: (slot: number) => unknown) {
    super(newCell);
  }

  override value({ held }: Cell): unknown {
    return held === ABSENT ? ABSENT : this.valueAt(held as number);
  }

  set(tuple: Keys, slot: number): void {
    write(slots, this.root, tuple, slot);
  }

  delete(tuple: Keys): void {
    erase(slots, this.root, tuple);
  }

  clear(): void {
    empty(slots, this.root);
  }
}
