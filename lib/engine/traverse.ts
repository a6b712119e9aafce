import { ABSENT, NO_KEYS, type Absent, type ReadShape } from './shape.js';
import { Step } from './step.js';

/** Steers a traversal. `S` is what the route remembers about each place. */
export interface Route<N, S> {
  readonly start: S;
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

let detachments = 0;

/**
 * Tells paused traversals that they may be standing in a part that was cut off. The count is
 * global because a `NestedMap` has nowhere to keep one; a false alarm costs one descent.
 */
export function noteDetachment(): void {
  detachments++;
}

/** A node as a traversal reached it. */
export class Place<N, S = unknown> extends Step<N> {
  declare readonly state: S;
  /** The keys still to try, once the first has been asked for. */
  declare pending: Iterator<unknown> | undefined;
  /** The count of detachments when this place was last known to hang from the root. */
  declare checked: number;

  constructor(parent: Place<N, S> | undefined, key: unknown, node: N, state: S) {
    super(parent, key, node);
    this.state = state;
    this.pending = undefined;
    this.checked = detachments;
  }
}

const EXHAUSTED = NO_KEYS[Symbol.iterator]();

/** The one traversal: lazy, depth first, parents first, and safe under deletion. */
export class Traversal<N, S> {
  readonly top: Place<N, S>;
  #current: Place<N, S> | undefined;
  #started = false;

  readonly #shape: ReadShape<N>;
  readonly #route: Route<N, S>;

  constructor(shape: ReadShape<N>, root: N, route: Route<N, S>) {
    this.#shape = shape;
    this.#route = route;
    this.#current = this.top = new Place(undefined, undefined, root, route.start);
  }

  /** The next place that the route accepts. */
  next(): Place<N, S> | undefined {
    let place;
    do place = this.#advance();
    while (place && !this.#route.accepts(place));
    return place;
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
    const pending = (place.pending ??= this.#open(place));
    if (pending === EXHAUSTED) return undefined;
    for (let item = pending.next(); !item.done; item = pending.next()) {
      const node = this.#shape.child(place.node, item.value);
      if (node === ABSENT) continue;
      const state = this.#route.enter(place, item.value, node);
      if (state !== ABSENT) return new Place(place, item.value, node, state);
    }
    return undefined;
  }

  /** `place`, or its deepest ancestor that still hangs from the root. */
  attached(place: Place<N, S>): Place<N, S> {
    if (place.checked === detachments) return place;
    for (const step of place.lineage()) {
      if (step.parent) {
        const node = this.#shape.child(step.parent.node, step.key);
        // A frozen node is not edited but replaced by a copy, which carries on in its place.
        const carriesOn = Object.is(node, step.node) || Object.isFrozen(step.node);
        if (node === ABSENT || !carriesOn) return step.parent;
        step.node = node;
      }
      step.checked = detachments;
    }
    return place;
  }

  #advance(): Place<N, S> | undefined {
    if (!this.#started) {
      this.#started = true;
      return this.top;
    }
    for (let place = this.#current && this.attached(this.#current); place; place = place.parent) {
      const child = this.nextChild(place);
      if (child) return (this.#current = child);
    }
    return (this.#current = undefined);
  }

  #open(place: Place<N, S>): Iterator<unknown> {
    const keys = this.#route.keys(place);
    if (keys === NO_KEYS) return EXHAUSTED;
    place.checkCycle(16);
    return keys[Symbol.iterator]();
  }
}
