import type { ReadShape } from '../engine/shape.js';
import { drawTree } from '../engine/walking/draw.js';
import type { Items } from '../engine/walking/iterate.js';
import { fitting } from '../engine/walking/match.js';
import { asEntry, select } from '../engine/walking/select.js';
import { everything } from '../engine/walking/traverse.js';
import { walkTree, type Visitor, type WalkOptions } from '../engine/walking/walk.js';
import { toPattern, type Pattern } from '../path/pattern.js';
import { containers, everyNode } from './containers.js';

/** `[path, value]` for each leaf, lazily and depth first. Empty containers are leaves. */
export function leaves(data: unknown): Items<[unknown[], unknown]> {
  return leavesIn(containers, data);
}

/** @internal */
export function leavesIn(shape: ReadShape<unknown>, data: unknown): Items<[unknown[], unknown]> {
  return select(shape, data, everything(shape), asEntry);
}

/** `[path, value]` for each leaf and container whose path fits `pattern`, lazily and once. */
export function match(data: unknown, pattern: Pattern): Items<[unknown[], unknown]> {
  return matchIn(everyNode, data, pattern);
}

/** @internal */
export function matchIn(
  shape: ReadShape<unknown>,
  data: unknown,
  pattern: Pattern,
): Items<[unknown[], unknown]> {
  return select(shape, data, fitting(shape, toPattern(pattern)), asEntry);
}

/** Calls `visitor` for every container and leaf, the root included. Only leaves have a value. */
export function walk(data: unknown, visitor: Visitor, options?: WalkOptions): void {
  walkTree(containers, data, visitor, options);
}

/** A drawing of `data`, with control characters escaped. Very large data is cut short. */
export function formatTree(data: unknown): string {
  return drawTree(containers, data);
}
