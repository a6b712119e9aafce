import { NestError } from '../errors.js';
import { showPath } from '../path/format.js';
import type { Step } from './step.js';

/**
 * Adds `node` to `seen`, and tells whether `node` was there before. A missing node is never a
 * repeat.
 */
function isRepeat(seen: Set<unknown>, node: unknown): boolean {
  const { size } = seen;
  return !!node && seen.add(node).size === size;
}

/** Throws `CYCLE` at the first container on the way to `last` that is one of its own parents. */
export function requireNoCycle(last: Step): void {
  const lineage: Step[] = [];
  for (let step: Step | undefined = last; step; step = step.parent) lineage.push(step);
  const nodes = new Set();
  const others = new Set();
  for (const step of lineage.reverse()) {
    if (isRepeat(nodes, step.node) || isRepeat(others, step.other)) {
      const path = step.path();
      const advice = 'Remove that reference, or store an id in its place';
      const message = `The value at ${showPath(path)} is one of its own parents. ${advice}.`;
      throw new NestError('CYCLE', message, { path });
    }
  }
}

/**
 * Looks for a cycle only when the depth has doubled, and returns the depth for the next check. That
 * is enough, because following a cycle leads ever deeper, and it costs a constant for each step.
 */
export function checkWhenDoubled(step: Step, nextCheck: number): number {
  if (step.depth < nextCheck) return Math.min(nextCheck, 4 * step.depth);
  requireNoCycle(step);
  return 2 * step.depth;
}

/** A cycle up to this long can be caught before any node of it is visited twice. */
export const SHORT_CYCLE = 16;

/** Throws `CYCLE` if the node of `step` is also one of its nearest parents. */
export function requireNoShortCycle(step: Step): void {
  const { node, depth } = step;
  for (let above = step.parent; above && depth - above.depth <= SHORT_CYCLE; above = above.parent) {
    if (above.node === node) requireNoCycle(step);
  }
}
