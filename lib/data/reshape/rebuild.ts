// A copy of plain data with changes on the way, for `mapLeaves`, `mapKeys`, `pick` and `omit`.
import { keepClass } from '../../engine/objects/classes.js';
import { ABSENT, type Absent } from '../../engine/shape.js';
import { foldPlaces } from '../../engine/walking/fold.js';
import type { Place } from '../../engine/walking/place.js';
import { everything, Traversal } from '../../engine/walking/traverse.js';
import { containers, keepPrototype, kindOfNode, type Kind } from '../containers.js';
import { fillField } from '../properties.js';

/** How a copy differs from the original. `S` is the state that the hooks keep for each node. */
export interface Plan<S> {
  readonly start: S;
  /** The state for the child at `key` of `parent`, or `ABSENT` to leave it out. */
  enter(this: void, parent: Place<unknown, S>, key: unknown): S | Absent;
  /** The key of `place` in the copy. */
  keyOf?(place: Place<unknown, S>): unknown;
  /**
   * The final value for `place`, or `ABSENT` to drop it. `copy` is a leaf, or a container of `size`
   * children.
   */
  finish?(place: Place<unknown, S>, copy: unknown, size: number): unknown;
}

type Child = readonly [key: unknown, value: unknown];

/** A container of the class of `node`, which is of `kind`, with `children`. */
function containerLike(node: object, kind: Kind, children: readonly Child[]): object {
  if (kind === 'map') return keepClass(new Map(children), node);
  if (kind === 'array') {
    return keepClass(
      children.map(([, value]) => value),
      node,
    );
  }
  const copy = {};
  for (const [key, value] of children) fillField(copy, key as PropertyKey, value);
  return keepPrototype(copy, node);
}

/** A deep copy of `data`, changed by `plan`. It is `undefined` if the root is dropped. */
export function rebuild<S>(data: unknown, plan: Plan<S>): unknown {
  const route = { ...everything(containers), start: plan.start, enter: plan.enter };
  const top = foldPlaces<unknown, S, Child>(
    new Traversal(containers, data, route),
    (place, children) => {
      const kind = kindOfNode(place.node);
      const copy =
        kind === 'leaf' ? place.node : containerLike(place.node as object, kind, children);
      const value = plan.finish ? plan.finish(place, copy, children.length) : copy;
      return value === ABSENT ? ABSENT : [plan.keyOf ? plan.keyOf(place) : place.key, value];
    },
  );
  return top === ABSENT ? undefined : top[1];
}
