// The one traversal: lazy, depth first, and safe under deletion.
//
// It has a quick way and a careful way to reach the next child. In a tree of cells, while nothing
// has been removed from any structure, it takes each child straight from the listing. Otherwise it
// checks that the branch is still in the tree, and looks each child up again by its key.
//
// Most steps go from a leaf to its next sibling, and the route has nothing to decide. Such steps
// form a *run*, in which only the key and the node change.
import { NestError } from '../../errors.js';
import { showPath } from '../../path/format.js';
import { checkWhenDoubled, requireNoShortCycle, SHORT_CYCLE } from '../cycles.js';
import { ExpansionGuard } from '../expansion.js';
import { KeyListing, NO_CHILDREN, type Listing } from '../listing.js';
import { ABSENT, childrenIn, isAbsent, type Absent, type ReadShape } from '../shape.js';
import { Place, type Cursor } from './cursor.js';
import { CutWatcher } from './cut-watcher.js';
import { now, removalCount, wasReordered } from './cuts.js';

/**
 * Decides which nodes a traversal enters and yields. `S` is the state that it keeps for each node.
 */
export interface Route<N, S> {
  /** The state for the root. Without `enter`, the caller may set the state of each `Place`. */
  readonly start: S;
  /** The children worth trying below `cursor`. */
  children(this: void, cursor: Cursor<N, S>): Listing<N>;
  /** The state for the child `node` of `parent`, or `ABSENT` to skip that child's whole subtree. */
  enter?(this: void, parent: Cursor<N, S>, key: unknown, node: N): S | Absent;
  /** The nodes above this depth are no results. */
  readonly minDepth?: number;
  /** Whether `place` is a result. If not, the traversal only passes through it. */
  accepts?(this: void, place: Place<N, S>): boolean;
  /**
   * After a node with this state, the siblings that `nextInRun` lists have the same state and are
   * results. So the traversal need not call `enter` and `accepts` for them.
   */
  readonly freeState?: S;
}

/** Throws if the `Map` being iterated was reordered, since its iterator would repeat some keys. */
function requireSameOrder(cursor: Cursor<unknown>): void {
  const { listing, node, checked } = cursor;
  const isLive = listing instanceof KeyListing && listing.isLive;
  if (!isLive || !wasReordered(node as object, checked)) return;
  const path = cursor.path();
  const problem = `The Map at ${showPath(path)} was renamed in or reordered during a loop over it`;
  const advice = 'Collect the paths first, with [...view.keys()]';
  throw new NestError('INVALID_VALUE', `${problem}. ${advice}.`, { path });
}

/** One pass along a route. Each `next…` method returns the same `Place`, moved on. */
export class Traversal<N, S> {
  readonly #place: Place<N, S>;
  #stage: 'new' | 'running' | 'done' = 'new';
  /** The listing of the current node's siblings, while those form a run. */
  #run: Listing<N> | undefined;
  #nextCheck = 2 * SHORT_CYCLE;
  /** Made at the first cut, which most traversals never see. */
  #cutWatcher: CutWatcher<N> | undefined;
  readonly #expansion: ExpansionGuard;

  readonly #shape: ReadShape<N>;
  // These members are looked up once. There are too many kinds of shape and route for V8 to find
  // them quickly on each call.
  readonly #childOf: ReadShape<N>['child'];
  readonly #isLeaf: ReadShape<N>['isLeaf'];
  readonly #childrenOf: Route<N, S>['children'];
  readonly #enter: Route<N, S>['enter'];
  readonly #accepts: Route<N, S>['accepts'];
  readonly #minDepth: number;
  /** Whether the route leaves nothing to decide below `minDepth`. */
  readonly #isFree: boolean;
  readonly #freeState: S | Absent;
  readonly #isStable: boolean;
  readonly #hasQuickWay: boolean;

  constructor(shape: ReadShape<N>, root: N, route: Route<N, S>) {
    this.#shape = shape;
    this.#childOf = shape.child;
    this.#isLeaf = shape.isLeaf;
    this.#childrenOf = route.children;
    this.#enter = route.enter;
    this.#accepts = route.accepts;
    this.#minDepth = route.minDepth ?? 0;
    this.#isFree = !route.enter && !route.accepts;
    this.#freeState = route.freeState ?? ABSENT;
    this.#isStable = shape.isStable ?? false;
    this.#hasQuickWay = shape.children !== undefined;
    this.#expansion = new ExpansionGuard((node) => childrenIn(shape, node as N));
    this.#place = new Place(root, route.start);
  }

  /** The next node that the route accepts, parents first. */
  next(): Place<N, S> | undefined {
    const place = this.#place;
    if (this.#run !== undefined && this.#isAtLeaf() && this.#run.nextInRun!(place)) {
      this.#expansion.add(place.parent!, 1);
      place.cursor = undefined;
      return place;
    }
    return this.#nextOutsideRun();
  }

  #nextOutsideRun(): Place<N, S> | undefined {
    const place = this.#place;
    this.#run = undefined;
    if (this.#stage !== 'running') {
      if (this.#stage === 'done') return undefined;
      this.#stage = 'running';
      if (this.#isAccepted()) return place;
    }
    for (let cursor = this.#branchToList(); cursor;) {
      if (!this.nextChild(cursor)) {
        cursor = this.#leave(cursor);
      } else if (this.#isAccepted()) {
        if (this.#startsRun(cursor)) this.#run = cursor.listing;
        return place;
      } else {
        cursor = this.#branchToList();
      }
    }
    this.#stage = 'done';
    return undefined;
  }

  /** The next node that the route accepts, children first. Do not mix this with `next`. */
  nextChildrenFirst(): Place<N, S> | undefined {
    if (this.#stage === 'done') return undefined;
    const place = this.#place;
    let cursor: Cursor<N, S> | undefined;
    if (this.#stage === 'new') cursor = place.toCursor();
    else cursor = place.cursor ? this.#leave(place.cursor) : place.parent;
    this.#stage = 'running';

    // A node that has only just been reached cannot have been removed yet.
    for (let reached; cursor;) {
      if (!this.nextChild(cursor)) {
        const isThere = cursor === reached || (!this.#isCut(cursor) && !this.#isPruned(cursor));
        place.returnTo(cursor);
        if (isThere && this.#isAccepted()) return place;
        reached = undefined;
        cursor = this.#leave(cursor);
      } else if (!this.#isLeaf?.(place.node)) {
        cursor = reached = place.toCursor();
      } else if (this.#isAccepted()) {
        return place;
      }
    }
    this.#stage = 'done';
    return undefined;
  }

  /** Runs to the end, for a route whose `enter` does the work. */
  finish(): void {
    while (this.next());
  }

  /** Leaves out all that is below the current node. */
  skip(): void {
    if (!this.#isAtLeaf()) this.#place.toCursor().listing = NO_CHILDREN;
  }

  /** The next child of `cursor` that the route enters. */
  nextChild(cursor: Cursor<N, S>): Place<N, S> | undefined {
    const place = this.#place;
    const removals = removalCount();
    const isQuick = this.#hasQuickWay && cursor.removals === removals;
    if (!isQuick && this.#isCut(cursor)) return undefined;
    const listing = (cursor.listing ??= this.#open(cursor));
    if (!listing.next(place) || (!isQuick && this.#isPruned(cursor))) return undefined;
    do {
      if (!isQuick || place.node === undefined) {
        const node = this.#childOf(cursor.node, place.key);
        if (isAbsent(node)) continue;
        place.node = node;
      }
      this.#expansion.add(cursor, 1);
      if (this.#enter) {
        const state = this.#enter(cursor, place.key, place.node);
        if (isAbsent(state)) continue;
        place.state = state;
      }
      place.parent = cursor;
      place.removals = removals;
      place.cursor = undefined;
      return place;
    } while (listing.next(place));
    return undefined;
  }

  #isAccepted(): boolean {
    const place = this.#place;
    return place.depth >= this.#minDepth && (!this.#accepts || this.#accepts(place));
  }

  /** Whether the siblings after the current node, a child of `parent`, can be taken as a run. */
  #startsRun({ listing, removals }: Cursor<N, S>): boolean {
    const isFree = this.#isFree || this.#place.state === this.#freeState;
    return isFree && listing!.nextInRun !== undefined && removals === removalCount();
  }

  #isAtLeaf(): boolean {
    const { node, removals } = this.#place;
    // After a removal, a copy that does have children may have taken the place of the leaf.
    return removals === removalCount() && this.#isLeaf !== undefined && this.#isLeaf(node);
  }

  /** The cursor whose children come next, parents first: the current node's, or its parent's. */
  #branchToList(): Cursor<N, S> | undefined {
    return this.#isAtLeaf() ? this.#place.parent : this.#place.toCursor();
  }

  #open(cursor: Cursor<N, S>): Listing<N> {
    const listing = this.#childrenOf(cursor);
    if (listing === NO_CHILDREN) return listing;
    requireNoShortCycle(cursor);
    if (cursor.depth > SHORT_CYCLE) this.#nextCheck = checkWhenDoubled(cursor, this.#nextCheck);
    return listing;
  }

  /** Finishes with `cursor`, and returns its parent. */
  #leave(cursor: Cursor<N, S>): Cursor<N, S> | undefined {
    this.#cutWatcher?.forget(cursor);
    return cursor.parent;
  }

  #isCut(cursor: Cursor<N, S>): boolean {
    if (cursor.checked === now()) return false;
    this.#cutWatcher ??= new CutWatcher(this.#shape);
    if (this.#cutWatcher.isCut(cursor)) return true;
    requireSameOrder(cursor);
    cursor.checked = now();
    return false;
  }

  /**
   * Removing a childless node of a stable shape is not logged as a cut, so this asks the parent.
   */
  #isPruned({ parent, key, node }: Cursor<N, S>): boolean {
    if (!parent || !this.#isStable) return false;
    return !Object.is(this.#childOf(parent.node, key), node);
  }
}
