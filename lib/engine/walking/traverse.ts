import { NestError } from '../../errors.js';
import { showPath } from '../../path/format.js';
import type { Keys } from '../../path/key.js';
import { checkWhenDoubled, requireNoShortCycle, SHORT_CYCLE } from '../cycles.js';
import { ExpansionGuard } from '../expansion.js';
import { ABSENT, childrenIn, isAbsent, NO_KEYS, type Absent, type ReadShape } from '../shape.js';
import { now, wasReordered } from './cuts.js';
import { CutWatcher } from './cut-watcher.js';
import { Cursor } from './cursor.js';

/**
 * Decides which nodes a traversal enters and yields. `S` is the state that it keeps for each node.
 */
export interface Route<N, S> {
  readonly start: S;
  /**
   * True if the caller stops after a fixed amount of work. The check for `LIMIT` is then skipped.
   */
  readonly isBounded?: boolean;
  /** The keys worth trying below `cursor`. */
  keys(this: void, cursor: Cursor<N, S>): Iterable<unknown>;
  /** The state for the child `node` of `parent`, or `ABSENT` to skip that child's whole subtree. */
  enter(this: void, parent: Cursor<N, S>, key: unknown, node: N): S | Absent;
  /** Whether `cursor` is a result. If not, the traversal only passes through it. */
  accepts(this: void, cursor: Cursor<N, S>): boolean;
}

/** The route to every node. Other routes spread it and replace what they need. */
export function everything<N>(shape: ReadShape<N>): Route<N, never> {
  const start = undefined as never;
  return {
    start,
    keys: (cursor) => shape.keys(cursor.node),
    enter: () => start,
    accepts: () => true,
  };
}

const NO_MORE = Symbol();

/**
 * The next key to try below `cursor`. An array is read by index, which is quicker than an iterator.
 */
function nextKey(cursor: Cursor<unknown>, keys: Keys | Iterator<unknown>): unknown {
  if (Array.isArray(keys)) return cursor.tried < keys.length ? keys[cursor.tried++] : NO_MORE;
  const item = (keys as Iterator<unknown>).next();
  return item.done ? NO_MORE : item.value;
}

/** Throws if the `Map` being iterated was reordered, since its iterator would repeat some keys. */
function requireSameOrder(cursor: Cursor<unknown>): void {
  const { pending, node, checked } = cursor;
  if (!pending || Array.isArray(pending) || !wasReordered(node as object, checked)) return;
  const path = cursor.path();
  const problem = `The Map at ${showPath(path)} was renamed in or reordered during a loop over it`;
  const advice = 'Collect the paths first, with [...view.keys()]';
  throw new NestError('INVALID_VALUE', `${problem}. ${advice}.`, { path });
}

/** The one traversal: lazy, depth first, parents first, and safe under deletion. */
export class Traversal<N, S> {
  readonly top: Cursor<N, S>;
  #current: Cursor<N, S> | undefined;
  #started = false;
  #nextCheck = 2 * SHORT_CYCLE;
  /** Made at the first cut, which most traversals never see. */
  #cutWatcher: CutWatcher<N> | undefined;

  readonly #shape: ReadShape<N>;
  // These functions are looked up once. There are too many kinds of shape and route for V8 to find
  // their members quickly on each call.
  readonly #childOf: ReadShape<N>['child'];
  readonly #keysOf: Route<N, S>['keys'];
  readonly #enter: Route<N, S>['enter'];
  readonly #accepts: Route<N, S>['accepts'];
  readonly #isStable: boolean;
  readonly #expansion: ExpansionGuard | undefined;

  constructor(shape: ReadShape<N>, root: N, route: Route<N, S>) {
    this.#shape = shape;
    this.#childOf = shape.child;
    this.#keysOf = route.keys;
    this.#enter = route.enter;
    this.#accepts = route.accepts;
    this.#isStable = shape.isStable ?? false;
    this.#expansion = route.isBounded
      ? undefined
      : new ExpansionGuard((node) => childrenIn(shape, node as N));
    this.#current = this.top = new Cursor(undefined, undefined, root, route.start);
  }

  /** The next node that the route accepts, parents first. */
  next(): Cursor<N, S> | undefined {
    let cursor;
    do cursor = this.#advance();
    while (cursor && !this.#accepts(cursor));
    return cursor;
  }

  /** The next node that the route accepts, children first. Do not mix this with `next`. */
  nextChildrenFirst(): Cursor<N, S> | undefined {
    let cursor = this.#started ? this.#current && this.leave(this.#current) : this.top;
    this.#started = true;
    // A node that has only just been reached cannot have been removed yet.
    for (let isNew = false; cursor;) {
      const child: Cursor<N, S> | undefined = this.nextChild(cursor);
      if (!child && (isNew || this.#isAttached(cursor)) && this.#accepts(cursor)) break;
      isNew = !!child;
      cursor = child ?? this.leave(cursor);
    }
    return (this.#current = cursor);
  }

  /** Runs to the end, for a route whose `enter` does the work. */
  finish(): void {
    while (this.#advance());
  }

  /** Runs to the end, and counts the accepted nodes that hold a value. */
  count(): number {
    let count = 0;
    for (let cursor; (cursor = this.next());) {
      if (this.#shape.value(cursor.node) !== ABSENT) count++;
    }
    return count;
  }

  /** Leaves out all that is below `cursor`. */
  skip(cursor: Cursor<N, S>): void {
    cursor.pending = NO_KEYS;
  }

  /** The next child of `cursor`. Each key is looked up anew, so deleted ones are passed over. */
  nextChild(cursor: Cursor<N, S>): Cursor<N, S> | undefined {
    if (this.#isCut(cursor)) return undefined;
    const keys = (cursor.pending ??= this.#open(cursor));
    let key = nextKey(cursor, keys);
    if (key === NO_MORE || this.#isPruned(cursor)) return undefined;
    for (; key !== NO_MORE; key = nextKey(cursor, keys)) {
      const node = this.#childOf(cursor.node, key);
      if (isAbsent(node)) continue;
      this.#expansion?.add(cursor, 1);
      const state = this.#enter(cursor, key, node);
      if (!isAbsent(state)) return new Cursor(cursor, key, node, state);
    }
    return undefined;
  }

  /** Finishes with `cursor`, and returns its parent. */
  leave(cursor: Cursor<N, S>): Cursor<N, S> | undefined {
    this.#cutWatcher?.forget(cursor);
    return cursor.parent;
  }

  /** Whether the node of `cursor` is still in the tree. */
  #isAttached(cursor: Cursor<N, S>): boolean {
    return !this.#isCut(cursor) && !this.#isPruned(cursor);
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

  #advance(): Cursor<N, S> | undefined {
    if (!this.#started) {
      this.#started = true;
      return this.top;
    }
    for (let cursor = this.#current; cursor; cursor = this.leave(cursor)) {
      const child = this.nextChild(cursor);
      if (child) return (this.#current = child);
    }
    return (this.#current = undefined);
  }

  #open(cursor: Cursor<N, S>): Keys | Iterator<unknown> {
    const keys = this.#keysOf(cursor);
    if (keys === NO_KEYS) return NO_KEYS;
    requireNoShortCycle(cursor);
    if (cursor.depth > SHORT_CYCLE) this.#nextCheck = checkWhenDoubled(cursor, this.#nextCheck);
    return Array.isArray(keys) ? keys : keys[Symbol.iterator]();
  }
}
