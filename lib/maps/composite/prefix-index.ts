// The prefix index of a CompositeKeyMap: its tuples as a tree, in which each entry holds its slot.
//
// The index is built by the first query that needs it, and no result may depend on when that was.
// So siblings are always in the order of the oldest entry in each. After ['a', 1], ['b', 1] and
// ['a', 2] that is a, b, and once ['a', 1] is deleted it is b, a.
import { trailOf } from '../../engine/descend.js';
import { isMarked, markShared } from '../../engine/versions/shared-mark.js';
import { ABSENT, type OrderedShape } from '../../engine/shape.js';
import { everything, Traversal } from '../../engine/walking/traverse.js';
import { write } from '../../engine/writing/create.js';
import { move } from '../../engine/writing/move.js';
import { cut, empty, erase } from '../../engine/writing/prune.js';
import type { Keys } from '../../path/key.js';
import { childrenForCopy } from './layered-map.js';
import type { Cell, Children } from '../node/node-shape.js';
import { Node, nodeShape } from '../node/node.js';
import { passOnOrder, sortedKeysOf, type SortedKeys } from '../node/sorted-keys.js';

/**
 * Flags a branch whose children may be out of order. It is stored in `loneKey`, which a branch with
 * a `Map` of children does not use.
 */
const UNRANKED = /* @__PURE__ */ Symbol();

function isEmpty({ held, below }: Cell): boolean {
  return !below && held === ABSENT;
}

function firstChild({ below }: Cell): Cell | undefined {
  return below instanceof Map ? below.get(below.keys().next().value) : below;
}

/** The lowest slot in the subtree `top`. The branches of that subtree must be in order. */
function oldestSlot(top: Cell): number {
  let oldest = Infinity;
  for (let cell: Cell | undefined = top; cell; cell = firstChild(cell)) {
    if (cell.held !== ABSENT) oldest = Math.min(oldest, cell.held as number);
  }
  return oldest;
}

/** Puts the children of each unranked branch at or below `top` back in order, deepest first. */
function rank(top: Cell): void {
  const cells = [top];
  for (const cell of cells) {
    // A cell is not flagged while it has a lone child. That child is now its first, and may be
    // flagged.
    const children = cell.loneKey === UNRANKED ? entriesOf(cell) : [[0, firstChild(cell)] as const];
    for (const [, child] of children) if (child?.below) cells.push(child);
  }
  for (const cell of cells.reverse()) {
    if (cell.loneKey !== UNRANKED) continue;
    cell.loneKey = undefined;
    const rows = entriesOf(cell).map((entry) => ({ entry, oldest: oldestSlot(entry[1]) }));
    if (rows.every(({ oldest }, at) => at === 0 || rows[at - 1]!.oldest < oldest)) continue;
    cell.below = new Map(rows.sort((a, b) => a.oldest - b.oldest).map(({ entry }) => entry));
  }
}

function entriesOf(branch: Cell): [unknown, Cell][] {
  const children = branch.below as Children;
  return Array.from(children.keys(), (key) => [key, children.get(key)!]);
}

function indexShapeOn(cells: OrderedShape<Cell>): OrderedShape<Cell> {
  return {
    ...cells,

    keys(cell: Cell): Iterable<unknown> {
      if (cell.loneKey === UNRANKED) rank(cell);
      return cells.keys(cell);
    },

    sortedKeys(cell: Cell): SortedKeys | undefined {
      if (!(cell.below instanceof Map)) return undefined;
      if (cell.loneKey === UNRANKED && sortedKeysOf(cell.below)?.hasTies) rank(cell);
      return sortedKeysOf(cell.below);
    },

    // No user holds a cell of the index. So a copy need mark only its children as shared, and not
    // the whole subtree.
    copy(cell: Cell): Cell {
      const { below } = cell;
      const copy: Cell = Object.assign(new Node(), cell);
      if (below instanceof Map) {
        copy.below = passOnOrder(below, childrenForCopy(below));
      } else if (below) {
        markShared(below);
      }
      return copy;
    },
  };
}

/** The shape of the index. Its values are slots. */
export const indexShape = /* @__PURE__ */ indexShapeOn(nodeShape);

export class PrefixIndex {
  readonly root: Cell;
  /**
   * Whether the map has been edited as a tree, by `move`, `deletePrefix` or `prune: false`. After
   * that the index cannot be rebuilt from the tuples, and its branches keep their order as in a
   * `Node`.
   */
  isEdited = false;
  #isCopy = false;

  constructor(root: Cell = new Node()) {
    this.root = root;
  }

  set(tuple: Keys, slot: number): void {
    if (this.#isCopy) this.#trailTo(tuple);
    write(indexShape, this.root, tuple, slot);
  }

  erase(tuple: Keys, isPruning: boolean): void {
    const trail = this.#trailTo(tuple);
    erase(indexShape, trail, tuple, isPruning);
    if (this.isEdited) return;
    // Each branch that is left on the way may have lost its oldest entry.
    for (let depth = 1; depth < trail.length && !isEmpty(trail[depth]!); depth++) {
      const parent = trail[depth - 1]!;
      if (parent.below instanceof Map) parent.loneKey = UNRANKED;
    }
  }

  cut(prefix: Keys, isPruning: boolean): void {
    this.#trailTo(prefix);
    cut(indexShape, this.root, prefix, isPruning);
  }

  move(from: Keys, to: Keys): void {
    this.#trailTo(from);
    this.#trailTo(to);
    move(indexShape, this.root, from, to, undefined);
  }

  clear(): void {
    empty(indexShape, this.root);
  }

  /** Call this before an edit that may leave an empty branch or move one. */
  beginEdit(): void {
    if (!this.isEdited) rank(this.root);
    this.isEdited = true;
  }

  /**
   * A writable copy that shares everything below its root. The original must not change afterwards.
   */
  copy(): PrefixIndex {
    const copy = new PrefixIndex(indexShape.copy(this.root, []));
    copy.isEdited = this.isEdited;
    copy.#isCopy = true;
    return copy;
  }

  /**
   * The cells along `path`. This also marks those below a marked cell, as the engine's writes
   * expect.
   */
  #trailTo(path: Keys): Cell[] {
    const trail = trailOf(indexShape, this.root, path);
    const first = this.#isCopy ? trail.findIndex(isMarked) : -1;
    if (first >= 0) trail.slice(first + 1).forEach(markShared);
    return trail;
  }

  /** The paths of the branches that have nothing in them. */
  emptyBranches(): Keys[] {
    const paths: Keys[] = [];
    if (!this.isEdited) return paths;
    const traversal = new Traversal(indexShape, this.root, everything(indexShape));
    for (let cursor; (cursor = traversal.next());) {
      if (cursor.parent && isEmpty(cursor.node)) paths.push(cursor.path());
    }
    return paths;
  }
}
