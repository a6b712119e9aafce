import { requireFunction, requireOneOf, requireOptions } from '../checks/arguments.js';
import { ABSENT, type ReadShape } from './shape.js';
import type { Step } from './step.js';
import { everything, Traversal, type Place } from './traverse.js';

/** One stop of a walk. It stays valid after the visitor returns. */
export type Visit<K = unknown, V = unknown> = {
  /** The last key of the path; `undefined` at the root. */
  readonly key: K | undefined;
  /** The length of the path. */
  readonly depth: number;
  /** The keys from the root, built anew each time it is read. */
  readonly path: K[];
} & (
  | { readonly hasValue: true; readonly value: V }
  | { readonly hasValue: false; readonly value: undefined }
);

/** Called at each stop. `'skip'` leaves out what is below, and `'stop'` ends the walk. */
export type Visitor<K = unknown, V = unknown> = (visit: Visit<K, V>) => unknown;

/** How to walk. */
export interface WalkOptions {
  /** Parents first (`'pre'`, the default), children first (`'post'`), or by depth (`'level'`). */
  order?: 'pre' | 'post' | 'level' | undefined;
}

class Stop {
  readonly key: unknown;
  readonly depth: number;
  readonly hasValue: boolean;
  readonly value: unknown;
  readonly #step: Step;

  constructor(step: Step, value: unknown) {
    this.key = step.key;
    this.depth = step.depth;
    this.hasValue = value !== ABSENT;
    this.value = value === ABSENT ? undefined : value;
    this.#step = step;
  }

  get path(): unknown[] {
    return this.#step.path();
  }
}

type Order = <N>(traversal: Traversal<N, never>, visit: (place: Place<N>) => unknown) => void;

const ORDERS: Record<string, Order> = {
  pre(traversal, visit) {
    for (let place; (place = traversal.next());) {
      const signal = visit(place);
      if (signal === 'stop') return;
      if (signal === 'skip') traversal.skip(place);
    }
  },

  post(traversal, visit) {
    for (let place: typeof traversal.top | undefined = traversal.top; place;) {
      place = traversal.attached(place);
      const child: typeof place | undefined = traversal.nextChild(place);
      if (!child && visit(place) === 'stop') return;
      place = child ?? place.parent;
    }
  },

  level(traversal, visit) {
    // A Set is a queue here: its iterator goes on to what is added, and lets go of what is deleted.
    const queue = new Set([traversal.top]);
    for (const place of queue) {
      queue.delete(place);
      const signal = traversal.attached(place) === place ? visit(place) : 'skip';
      if (signal === 'stop') return;
      for (let child; signal !== 'skip' && (child = traversal.nextChild(place));) queue.add(child);
    }
  },
};

/** Calls `visitor` for `root` and every node below it. */
export function walkTree<N, K, V>(
  shape: ReadShape<N>,
  root: N,
  visitor: Visitor<K, V>,
  options: WalkOptions = {},
): void {
  requireFunction(visitor, 'the visitor');
  requireOptions(options, ['order']);
  const { order = 'pre' } = options;
  requireOneOf(order, 'order', Object.keys(ORDERS));
  ORDERS[order]!(new Traversal(shape, root, everything(shape)), (place) =>
    visitor(new Stop(place, shape.value(place.node)) as Visit<K, V>),
  );
}
