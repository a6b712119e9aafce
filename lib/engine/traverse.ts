import { now } from './cuts.js';
import { checkWhenDoubled, requireNoCycle } from './cycles.js';
import { Expansion } from './expansion.js';
import { Lookout } from './lookout.js';
import { Place } from './place.js';
import { ABSENT, NO_KEYS, type Absent, type ReadShape } from './shape.js';

/** Steers a traversal. `S` is what the route remembers about each place. */
export interface Route<N, S> {
  readonly start: S;
  /** Set by a caller that stops after a fixed amount of work, so that it needs no `LIMIT`. */
  readonly isBounded?: boolean;
  /** The keys worth trying below `place`. */
  keys(place: Place<N, S>): Iterable<unknown>;
  /** The state for the child `node` of `parent`, or `ABSENT` to leave it out with all below it. */
  enter(parent: Place<N, S>, key: unknown, node: N): S | Absent;
  /** Whether `place` is a result, and not only on the way to some. */
  accepts(place: Place<N, S>): boolean;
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

const EXHAUSTED = NO_KEYS[Symbol.iterator]();

/** A cycle up to this long is caught before any node of it is visited twice. */
const SHORT_CYCLE = 16;

function childrenIn<N>(shape: ReadShape<N>, node: N): unknown[] {
  return Array.from(shape.keys(node), (key) => shape.child(node, key));
}

function closesShortCycle({ parent, node, depth }: Place<unknown>): boolean {
  for (let above = parent; above && depth - above.depth <= SHORT_CYCLE; above = above.parent) {
    if (above.node === node) return true;
  }
  return false;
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
  readonly #route: Route<N, S>;
  readonly #expansion: Expansion | undefined;

  constructor(shape: ReadShape<N>, root: N, route: Route<N, S>) {
    this.#shape = shape;
    this.#route = route;
    this.#expansion = route.isBounded
      ? undefined
      : new Expansion((node) => childrenIn(shape, node as N));
    this.#current = this.top = new Place(undefined, undefined, root, route.start);
  }

  /** The next place that the route accepts. */
  next(): Place<N, S> | undefined {
    let place;
    do place = this.#advance();
    while (place && !this.#route.accepts(place));
    return place;
  }

  /** Runs to the end, for the sake of what the route does on the way. */
  finish(): void {
    while (this.#advance());
  }

  /** Runs to the end and counts the places that hold a value. */
  count(): number {
    let count = 0;
    for (let place; (place = this.next());) if (this.#shape.value(place.node) !== ABSENT) count++;
    return count;
  }

  /** Leaves out all that is below `place`. */
  skip(place: Place<N, S>): void {
    place.pending = EXHAUSTED;
  }

  /** The next child of `place`. Each key is looked up anew, so deleted ones are passed over. */
  nextChild(place: Place<N, S>): Place<N, S> | undefined {
    if (this.#isCut(place)) return undefined;
    const pending = (place.pending ??= this.#open(place));
    if (pending === EXHAUSTED || this.#isPruned(place)) return undefined;
    for (let item = pending.next(); !item.done; item = pending.next()) {
      const node = this.#shape.child(place.node, item.value);
      if (node === ABSENT) continue;
      this.#expansion?.add(place, 1);
      const state = this.#route.enter(place, item.value, node);
      if (state !== ABSENT) return new Place(place, item.value, node, state);
    }
    return undefined;
  }

  /** Finishes with `place`, and returns its parent. */
  leave(place: Place<N, S>): Place<N, S> | undefined {
    this.#lookout?.forget(place);
    return place.parent;
  }

  /** Whether `place` still hangs from the root. */
  isAttached(place: Place<N, S>): boolean {
    return !this.#isCut(place) && !this.#isPruned(place);
  }

  #isCut(place: Place<N, S>): boolean {
    if (place.checked === now()) return false;
    this.#lookout ??= new Lookout(this.#shape);
    if (this.#lookout.isCut(place)) return true;
    place.checked = now();
    return false;
  }

  /** An emptied node of a stable shape goes without a record, so its parent is asked. */
  #isPruned({ parent, key, node }: Place<N, S>): boolean {
    if (!parent || !this.#shape.isStable) return false;
    return !Object.is(this.#shape.child(parent.node, key), node);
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

  #open(place: Place<N, S>): Iterator<unknown> {
    const keys = this.#route.keys(place);
    if (keys === NO_KEYS) return EXHAUSTED;
    if (closesShortCycle(place)) requireNoCycle(place);
    if (place.depth > SHORT_CYCLE) this.#nextCheck = checkWhenDoubled(place, this.#nextCheck);
    return keys[Symbol.iterator]();
  }
}
