// Helpers for config data that all steps of a load use.
import { dataShape } from '../data/access/data-shape.js';
import { containers, eachChild, everyNode, kindOfNode } from '../data/containers.js';
import { kindOf } from '../display/quote.js';
import { trailOf } from '../engine/descend.js';
import { NO_KEYS } from '../engine/shape.js';
import { walkTree, type Visitor, type WalkOptions } from '../engine/walking/walk.js';
import type { Keys } from '../path/key.js';
import { sourceError } from './problems.js';

/** A plain object of settings. */
export type Data = Readonly<Record<string, unknown>>;

/** Throws unless the layer called `name` has given a plain object. */
export function requireData(data: unknown, name: string): asserts data is Data {
  if (kindOfNode(data) === 'object') return;
  const found = kindOf(data) === 'an object' ? 'an instance of a class' : kindOf(data);
  throw sourceError(name, `its top level is ${found}, and must be an object of keys and values`);
}

/** As `walk`, but each visit of a container has that container as its value. */
export function walkNodes(data: unknown, visitor: Visitor, options?: WalkOptions): void {
  walkTree(everyNode, data, visitor, options);
}

/** Replaces each child of `node` by `change(child, key)`, in place. */
export function changeChildren(
  node: unknown,
  change: (child: unknown, key: unknown) => unknown,
): void {
  eachChild(node, kindOfNode(node), (child, key) => {
    const changed = change(child, key);
    if (!Object.is(changed, child)) dataShape.attach(node, key, changed, NO_KEYS);
  });
}

/** The start of `path` up to the first array in `data`: `['hosts']` for `hosts[0].name`. */
export function upToArray(data: unknown, path: Keys): Keys {
  const depth = trailOf(containers, data, path).findIndex(Array.isArray);
  return depth < 0 ? path : path.slice(0, depth);
}
