// Finds a node by its own key. A table gives the parent's key for each key, but only as a hint: a
// descent verifies each answer, and a search takes over if that fails. A hint cannot cause a wrong
// result, so versions share one table, and no write has to keep it right.
import { descend } from '../../engine/descend.js';
import { isDraft, latestOf, undrafted } from '../../engine/objects/drafts.js';
import { isAbsent, type ReadShape } from '../../engine/shape.js';
import { everything } from '../../engine/walking/routes.js';
import { Traversal } from '../../engine/walking/traverse.js';
import { sameKey, type Keys } from '../../path/key.js';
import type { Cell } from './node-shape.js';

type CellShape = ReadShape<Cell>;

/** Filling the table costs about as much as this many searches. */
const SEARCHES_PER_FILL = 4;
/** A new version finds its table through one of its first nodes, which it shares with its base. */
const ANCHORS = 32;

class Hints {
  readonly parentKeys = new Map<unknown, unknown>();
  searches = 0;
  /** The size at which the table is emptied, since most of its keys may have been deleted. */
  limit = 64;

  /** Records that `path` leads to a node. */
  note(path: Keys): void {
    if (this.parentKeys.size > this.limit) this.parentKeys.clear();
    for (let at = 1; at < path.length; at++) {
      this.parentKeys.set(undrafted(path[at]), undrafted(path[at - 1]));
    }
  }
}

/** The table is no field, so frozen trees can have one and other trees pay nothing. */
const hintsByNode = /* @__PURE__ */ new WeakMap<object, Hints>();

/** `cell` as a recipe has left it so far. Reading this makes no draft of its children. */
function behindDrafts(cell: Cell): Cell {
  const own = latestOf(cell);
  return isDraft(own.below) ? { ...own, below: latestOf(own.below) } : own;
}

function traverse(shape: CellShape, root: Cell): Traversal<Cell, unknown> {
  const peeking: ReadShape<Cell> = {
    ...shape,
    child: (cell, key) => shape.child(behindDrafts(cell), key),
    keys: (cell) => shape.keys(behindDrafts(cell)),
    children: (cell) => shape.children!(behindDrafts(cell)),
    isLeaf: (cell) => latestOf(cell).below === undefined,
  };
  return new Traversal(peeking, root, everything(peeking));
}

/** The root of the tree that `root` is, or is a draft of, and the first nodes below that root. */
function anchorsOf(shape: CellShape, root: Cell): Cell[] {
  const [traversal, anchors] = [traverse(shape, undrafted(root) as Cell), [] as Cell[]];
  for (let place; anchors.length < ANCHORS && (place = traversal.next());) anchors.push(place.node);
  return anchors;
}

function anchored(hints: Hints, anchors: readonly Cell[]): Hints {
  for (const anchor of anchors) hintsByNode.set(anchor, hints);
  return hints;
}

function hintsFor(shape: CellShape, root: Cell): Hints {
  const own = hintsByNode.get(undrafted(root) as Cell);
  if (own) return own;
  const anchors = anchorsOf(shape, root);
  const inherited = anchors.map((anchor) => hintsByNode.get(anchor)).find(Boolean);
  return anchored(inherited ?? new Hints(), anchors);
}

/** The path that the hints give for `key`, if it leads to a node. */
function hintedPath(
  shape: CellShape,
  root: Cell,
  key: unknown,
  { parentKeys }: Hints,
): unknown[] | undefined {
  const [top, path] = [behindDrafts(root), [key]];
  for (let step = key; isAbsent(shape.child(top, step)); path.push(step)) {
    const parentKey = parentKeys.get(step);
    // Hints from different versions may lead in a circle.
    if (path.length > parentKeys.size) return undefined;
    if (parentKey === undefined && !parentKeys.has(step)) return undefined;
    step = parentKey;
  }
  return isAbsent(descend(shape, root, path.reverse())) ? undefined : path;
}

/** Searches for `key`. With `hints`, it goes on to the end, and fills those. */
function search(shape: CellShape, root: Cell, key: unknown, hints?: Hints): unknown[] | undefined {
  const traversal = traverse(shape, root);
  let found: unknown[] | undefined;
  traversal.next();
  for (let place; (hints ?? !found) && (place = traversal.next());) {
    if (!found && sameKey(place.key, key)) found = place.path();
    if (place.depth > 1) hints?.parentKeys.set(place.key, place.parent!.key);
  }
  if (hints) hints.limit += 2 * hints.parentKeys.size;
  return found;
}

/** The path of a node at or below a child of `root` whose own key is `given`. */
export function findPath(shape: CellShape, root: Cell, given: unknown): unknown[] | undefined {
  const [key, hints] = [undrafted(given), hintsFor(shape, root)];
  const hinted = hintedPath(shape, root, key, hints);
  if (hinted) return hinted;
  if (++hints.searches >= SEARCHES_PER_FILL) {
    hints.searches = 0;
    return search(shape, root, key, anchored(new Hints(), anchorsOf(shape, root)));
  }
  const found = search(shape, root, key);
  if (found) hints.note(found);
  return found;
}

/** Saves `findPath` a search for the node that a write has put at `path`. */
export function noteArrival(root: Cell, path: Keys): void {
  hintsByNode.get(undrafted(root) as Cell)?.note(path.slice(-2));
}
