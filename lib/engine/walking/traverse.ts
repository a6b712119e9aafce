import { NestError } from '../../errors.js';
import { showPath } from '../../path/format.js';
import type { Keys } from '../../path/key.js';
import { checkWhenDoubled, requireNoShortCycle, SHORT_CYCLE } from '../cycles.js';
import { Expansion } from '../expansion.js';
import { ABSENT, childrenIn, isAbsent, NO_KEYS, type Absent, type ReadShape } from '../shape.js';
import { now, wasReordered } from './cuts.js';
import { Lookout } from './lookout.js';
import { Place } from './place.js';

/**
 * Decides which nodes a traversal enters and yields. `S` is the state that it keeps for each node.
 */
export interface Route<N, S> {
  readonly start: S;
  /**
   * True if the caller stops after a fixed amount of work. The check for `LIMIT` is then skipped.
   */
  readonly isBounded?: boolean;
  /** The keys worth trying below `place`. */
  keys(this: void, place: Place<N, S>): Iterable<unknown>;
  /** The state for the child `node` of `parent`, or `ABSENT` to skip that child's whole subtree. */
  enter(this: void, parent: Place<N, S>, key: unknown, node: N): S | Absent;
  /** Whether `place` is a result. If not, the traversal only passes through it. */
  accepts(this: void, place: Place<N, S>): boolean;
}

/** The route to every node. Other routes spread it and replace what they need. */
export function everything<N>(shape: ReadShape<N>): Route<N, never> {
  const start = undefined as never;
  return {
    start,
    keys: (place) => shape.keys(place.node),
    enter: () => start,
    accepts: () => true,
  };
}

const NO_MORE = Symbol();

/**
 * The next key to try below `place`. An array is read by index, which is quicker than an iterator.
 */
function nextKey(place: Place<unknown>, keys: Keys | Iterator<unknown>): unknown {
  if (Array.isArray(keys)) return place.tried < keys.length ? keys[place.tried++] : NO_MORE;
  const item = (keys as Iterator<unknown>).next();
  return item.done ? NO_MORE : item.value;
}

/** Throws if the `Map` being iterated was reordered, since its iterator would repeat some keys. */
function requireSameOrder(place: Place<unknown>): void {
  const { pending, node, checked } = place;
  if (!pending || Array.isArray(pending) || !wasReordered(node as object, checked)) return;
  const path = place.path();
  const problem = `The Map at ${showPath(path)} was renamed in or reordered during a loop over it`;
  const advice = 'Collect the paths first, with [...view.keys()]';
  throw new NestError('INVALID_VALUE', `${problem}. ${advice}.`, { path });
}

/** The one traversal: lazy, depth first, parents first, and safe under deletion. */
export class Traversal<N, S> {
  readonly top: Place<N, S>;
  #current: Place<N, S> | undefined;
  #started = false;
  #nextCheck = 2 * SHORT_CYCLE;
  /** Made at the first cut, which most traversals never see. */
  #lookout: Lookout<N> | undefined;

  readonly #shape: ReadShape<N>;
  // These functions are looked up once. There are too many kinds of shape and route for V8 to find
  // their members quickly on each call.
  readonly #childOf: ReadShape<N>['child'];
  readonly #keysOf: Route<N, S>['keys'];
  readonly #enter: Route<N, S>['enter'];
  readonly #accepts: Route<N, S>['accepts'];
  readonly #isStable: boolean;
  readonly #expansion: Expansion | undefined;

  constructor(shape: ReadShape<N>, root: N, route: Route<N, S>) {
    this.#shape = shape;
    this.#childOf = shape.child;
    this.#keysOf = route.keys;
    this.#enter = route.enter;
    this.#accepts = route.accepts;
    this.#isStable = shape.isStable ?? false;
    this.#expansion = route.isBounded
      ? undefined
      : new Expansion((node) => childrenIn(shape, node as N));
    this.#current = this.top = new Place(undefined, undefined, root, route.start);
  }

  /** The next node that the route accepts, parents first. */
  next(): Place<N, S> | undefined {
    let place;
    do place = this.#advance();
    while (place && !this.#accepts(place));
    return place;
  }

  /** The next node that the route accepts, children first. Do not mix this with `next`. */
  nextChildrenFirst(): Place<N, S> | undefined {
    let place = this.#started ? this.#current && this.leave(this.#current) : this.top;
    this.#started = true;
    // A node that has only just been reached cannot have been removed yet.
    for (let isNew = false; place;) {
      const child: Place<N, S> | undefined = this.nextChild(place);
      if (!child && (isNew || this.#isAttached(place)) && this.#accepts(place)) break;
      isNew = !!child;
      place = child ?? this.leave(place);
    }
    return (this.#current = place);
  }

  /** Runs to the end, for a route whose `enter` does the work. */
  finish(): void {
    while (this.#advance());
  }

  /** Runs to the end, and counts the accepted nodes that hold a value. */
  count(): number {
    let count = 0;
    for (let place; (place = this.next());) if (this.#shape.value(place.node) !== ABSENT) count++;
    return count;
  }

  /** Leaves out all that is below `place`. */
  skip(place: Place<N, S>): void {
    place.pending = NO_KEYS;
  }

  /** The next child of `place`. Each key is looked up anew, so deleted ones are passed over. */
  nextChild(place: Place<N, S>): Place<N, S> | undefined {
    if (this.#isCut(place)) return undefined;
    const keys = (place.pending ??= this.#open(place));
    let key = nextKey(place, keys);
    if (key === NO_MORE || this.#isPruned(place)) return undefined;
    for (; key !== NO_MORE; key = nextKey(place, keys)) {
      const node = this.#childOf(place.node, key);
      if (isAbsent(node)) continue;
      this.#expansion?.add(place, 1);
      const state = this.#enter(place, key, node);
      if (!isAbsent(state)) return new Place(place, key, node, state);
    }
    return undefined;
  }

  /** Finishes with `place`, and returns its parent. */
  leave(place: Place<N, S>): Place<N, S> | undefined {
    this.#lookout?.forget(place);
    return place.parent;
  }

  /** Whether the node of `place` is still in the tree. */
  #isAttached(place: Place<N, S>): boolean {
    return !this.#isCut(place) && !this.#isPruned(place);
  }

  #isCut(place: Place<N, S>): boolean {
    if (place.checked === now()) return false;
    this.#lookout ??= new Lookout(this.#shape);
    if (this.#lookout.isCut(place)) return true;
    requireSameOrder(place);
    place.checked = now();
    return false;
  }

  /**
   * Removing a childless node of a stable shape is not logged as a cut, so this asks the parent.
   */
  #isPruned({ parent, key, node }: Place<N, S>): boolean {
    if (!parent || !this.#isStable) return false;
    return !Object.is(this.#childOf(parent.node, key), node);
  }

  #advance(): Place<N, S> | undefined {
    if (!this.#started) {
      this.#started = true;
      return this.top;
    }
    for (let place = this.#current; place; place = this.leave(place)) {
      const child = this.nextChild(place);
      if (child) return (this.#current = child);
    }
    return (this.#current = undefined);
  }

  #open(place: Place<N, S>): Keys | Iterator<unknown> {
    const keys = this.#keysOf(place);
    if (keys === NO_KEYS) return NO_KEYS;
    requireNoShortCycle(place);
    if (place.depth > SHORT_CYCLE) this.#nextCheck = checkWhenDoubled(place, this.#nextCheck);
    return Array.isArray(keys) ? keys : keys[Symbol.iterator]();
  }
}
