import type { ReadShape } from '../engine/shape.js';
import { drawTree } from '../engine/walking/draw.js';
import type { Items } from '../engine/walking/iterate.js';
import { fitting } from '../engine/walking/match.js';
import { asEntry, select } from '../engine/walking/select.js';
import { everything } from '../engine/walking/routes.js';
import { walkTree, type Visitor, type WalkOptions } from '../engine/walking/walk.js';
import { toPattern, type Pattern } from '../path/pattern.js';
import { containers, everyNode } from './containers.js';

/**
 * Lists `[path, value]` for each leaf, lazily and depth first. An empty container counts as a leaf.
 *
 * @example
 * ```ts
 * [...leaves({ a: [1], b: {} })]; // => [[['a', 0], 1], [['b'], {}]]
 * ```
 */
export function leaves(data: unknown): Items<[unknown[], unknown]> {
  return leavesIn(containers, data);
}

/** @internal */
export function leavesIn(shape: ReadShape<unknown>, data: unknown): Items<[unknown[], unknown]> {
  return select(shape, data, everything(shape), asEntry);
}

/**
 * Lists `[path, value]` for each leaf or container whose path fits a pattern, lazily and each once.
 *
 * If you remove items from an array, collect the matches first, since a removal shifts the later
 * items.
 *
 * @example
 * ```ts
 * [...match({ eu: { port: 1 }, us: { host: 'h' } }, '*.port')]; // => [[['eu', 'port'], 1]]
 * ```
 */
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

/**
 * Calls `visitor` for the root and for every container and leaf in it. Only the visit of a leaf has
 * a value.
 *
 * @example
 * ```ts
 * const found: unknown[] = [];
 * walk({ a: { b: 1 } }, (visit) => visit.hasValue && found.push(visit.path));
 * found; // => [['a', 'b']]
 * ```
 */
export function walk(data: unknown, visitor: Visitor, options?: WalkOptions): void {
  walkTree(containers, data, visitor, options);
}

/**
 * Draws data as a tree. Control characters are escaped, and the drawing stops at 1,000 lines or 32
 * levels.
 *
 * @example
 * ```ts
 * console.log(formatTree({ db: { port: 1 } }));
 * // prints:
 * // (root)
 * // └─ db
 * //    └─ port: 1
 * ```
 */
export function formatTree(data: unknown): string {
  return drawTree(containers, data);
}
