import { equals } from '../data/compare/equals.js';
import { differences, patchesFor } from '../data/diff/diff.js';
import { isStructure, type Structure } from '../engine/objects/structure.js';
import type { Patch } from '../engine/writing/patches.js';

/**
 * Whether `a` and `b` are structures of the same class, so that they can be patched entry by entry.
 */
function areVersions(a: unknown, b: unknown): boolean {
  return isStructure(a) && isStructure(b) && a.constructor === b.constructor;
}

/** The patches between two versions. They reach into each `PathMap`, and share their values. */
export function patchesBetween(from: unknown, to: unknown): Patch[] {
  if (isStructure(from) && isStructure(to)) return from.diff(to) as Patch[];
  const sameLeaves = (a: unknown, b: unknown): boolean => !areVersions(a, b) && equals(a, b);
  return differences(from, to, sameLeaves).flatMap((step) => {
    const { node: a, other: b } = step;
    if (!areVersions(a, b)) return patchesFor(step, b);
    const finer = (a as Structure).diff(b as Structure);
    // A patch for the entry at [] would have the same path as the structure. So replace the
    // structure whole.
    if (finer.some(({ path }) => path.length === 0)) return equals(a, b) ? [] : patchesFor(step, b);
    const prefix = step.path();
    return finer.map((patch) => ({ ...patch, path: [...prefix, ...patch.path] }));
  });
}
