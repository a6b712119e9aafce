// The prefix index of a CompositeKeyMap: its tuples as a tree, in which each entry holds its slot.
//
// The index is built by the first query that needs it, and no result may depend on when that was.
// So siblings are always in the order of the oldest entry in each. After ['a', 1], ['b', 1] and
// ['a', 2] that is a, b, and once ['a', 1] is deleted it is b, a.
import { trailOf } from '../../engine/descend.js';
import { keyIn } from '../../engine/objects/native-map.js';
import { ABSENT, NO_KEYS, type OrderedShape } from '../../engine/shape.js';
import { markShared } from '../../engine/versions/shared-mark.js';
import { makeWritable } from '../../engine/versions/writable.js';
import { everything } from '../../engine/walking/routes.js';
import { Traversal } from '../../engine/walking/traverse.js';
import { write } from '../../engine/writing/create.js';
import { move } from '../../engine/writing/move.js';
import { cut, empty, erase } from '../../engine/writing/prune.js';
import type { Keys } from '../../path/key.js';
import type { Cell, Children } from '../node/node-shape.js';
import { Node, nodeShape } from '../node/node.js';
import { noteMoved, passOnOrder } from '../node/sorted-children.js';
import { oldestSlot, RankedChildren } from './ranked-children.js';

/** With up to this many children, a native `Map` is quick to copy and to delete from. */
const NARROW = 64;

function isEmpty({ held, below }: Cell): boolean {
  return !below && held === ABSENT;
}

function isWide({ below }: Cell): boolean {
  return below instanceof Map && below.size > NARROW;
}

/**
 * The `Map` of children of `branch`, as `RankedChildren`. No reader can tell those from the `Map`
 * that they replace, so `branch` may be shared.
 */
function ranked(branch: Cell, oldestOf: (child: Cell) => number = oldestSlot): RankedChildren {
  const below = branch.below as Children;
  if (below instanceof RankedChildren) return below;
  const children = new RankedChildren();
  below.forEach((child, key) => children.append(key, child, oldestOf(child)));
  return (branch.below = passOnOrder(below, children));
}

/** The children of `branch`, for a copy of that branch. Each child is marked as shared. */
function childrenForCopy(branch: Cell): Children {
  if (isWide(branch) || branch.below instanceof RankedChildren) return ranked(branch).copy();
  const copy: Children = new Map();
  (branch.below as Children).forEach((child, key) => {
    markShared(child);
    copy.set(key, child);
  });
  return copy;
}

function indexShapeOn(cells: OrderedShape<Cell>): OrderedShape<Cell> {
  return {
    ...cells,

    // No user holds a cell of the index. So a copy need mark only its children as shared, and not
    // the whole subtree.
    copy(cell: Cell): Cell {
      const { below } = cell;
      const copy: Cell = Object.assign(new Node(), cell);
      if (below instanceof Map) copy.below = passOnOrder(below, childrenForCopy(cell));
      else if (below) markShared(below);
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
    // `write` looks for the mark only on the cell that it changes, and here a parent may have it.
    if (this.#isCopy) makeWritable(indexShape, trailOf(indexShape, this.root, tuple), tuple);
    write(indexShape, this.root, tuple, slot);
  }

  erase(tuple: Keys, isPruning: boolean): void {
    const trail = trailOf(indexShape, this.root, tuple);
    const slot = trail[tuple.length]!.held as number;
    erase(indexShape, trail, tuple, isPruning);

    for (let depth = tuple.length; depth > 0; depth--) {
      const [parent, cell] = [trail[depth - 1]!, trail[depth]!];
      if (!(parent.below instanceof Map)) continue;
      if (isEmpty(cell)) {
        if (isWide(parent)) ranked(parent);
        continue;
      }
      // If the entry was the oldest in `cell`, then `cell` moves back among its siblings.
      const oldest = oldestSlot(cell);
      if (this.isEdited || oldest < slot) return;
      const siblings = ranked(parent, (child) => (child === cell ? slot : oldestSlot(child)));
      const key = keyIn(siblings, tuple[depth - 1]);
      siblings.rerank(key, oldest);
      noteMoved(siblings, key);
    }
  }

  cut(prefix: Keys, isPruning: boolean): void {
    cut(indexShape, this.root, prefix, isPruning);
  }

  move(from: Keys, to: Keys): void {
    move(indexShape, this.root, from, to, undefined);
  }

  clear(): void {
    empty(indexShape, this.root);
  }

  /** Call this when the slots have new numbers, which the ranks of the children no longer match. */
  dropRanks(): void {
    const branches = this.isEdited ? [] : [this.root];
    for (let branch; (branch = branches.pop());) {
      const { below } = branch;
      if (below instanceof RankedChildren) {
        const entries = Array.from(below.keys(), (key) => [key, below.get(key)!] as const);
        branch.below = passOnOrder(below, new Map(entries));
      }
      indexShape.eachChild(branch, (child) => child.below && branches.push(child));
    }
  }

  /**
   * A writable copy that shares everything below its root. The original must not change afterwards.
   */
  copy(): PrefixIndex {
    const copy = new PrefixIndex(indexShape.copy(this.root, NO_KEYS));
    copy.isEdited = this.isEdited;
    copy.#isCopy = true;
    return copy;
  }

  /** The paths of the branches that have nothing in them. */
  emptyBranches(): Keys[] {
    const paths: Keys[] = [];
    if (!this.isEdited) return paths;
    const traversal = new Traversal(indexShape, this.root, everything(indexShape));
    for (let place; (place = traversal.next());) {
      if (place.parent && isEmpty(place.node)) paths.push(place.path());
    }
    return paths;
  }
}
