// A copy of plain data with changes on the way, for `mapLeaves`, `mapKeys`, `pick` and `omit`.
import { keepClass } from '../../engine/objects/classes.js';
import { ABSENT, type Absent } from '../../engine/shape.js';
import { foldTraversal } from '../../engine/walking/fold.js';
import type { Cursor } from '../../engine/walking/cursor.js';
import { everything } from '../../engine/walking/routes.js';
import { Traversal } from '../../engine/walking/traverse.js';
import { containers, keepPrototype, kindOfNode, type Kind } from '../containers.js';
import { fillField } from '../properties.js';

/** How a copy differs from the original. `S` is the state that the hooks keep for each node. */
export interface RebuildHooks<S> {
  readonly start: S;
  /** The state for the child at `key` of `parent`, or `ABSENT` to leave it out. */
  enter(this: void, parent: Cursor<unknown, S>, key: unknown): S | Absent;
  /** The key of `cursor` in the copy. */
  keyOf?(cursor: Cursor<unknown, S>): unknown;
  /**
   * The final value for `cursor`, or `ABSENT` to drop it. `copy` is a leaf, or a container of
   * `size` children.
   */
  finish?(cursor: Cursor<unknown, S>, copy: unknown, size: number): unknown;
}

type KeyedChild = readonly [key: unknown, value: unknown];

/** A container of the class of `node`, which is of `kind`, with `children`. */
function containerLike(node: object, kind: Kind, children: readonly KeyedChild[]): object {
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

/** A deep copy of `data`, changed by `hooks`. It is `undefined` if the root is dropped. */
export function rebuild<S>(data: unknown, hooks: RebuildHooks<S>): unknown {
  const route = { ...everything(containers), start: hooks.start, enter: hooks.enter };
  const top = foldTraversal<unknown, S, KeyedChild>(
    new Traversal(containers, data, route),
    (place, children) => {
      const cursor = place.toCursor();
      const kind = kindOfNode(cursor.node);
      const copy =
        kind === 'leaf' ? cursor.node : containerLike(cursor.node as object, kind, children);
      const value = hooks.finish ? hooks.finish(cursor, copy, children.length) : copy;
      return value === ABSENT ? ABSENT : [hooks.keyOf ? hooks.keyOf(cursor) : cursor.key, value];
    },
  );
  return top === ABSENT ? undefined : top[1];
}
