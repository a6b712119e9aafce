import { equals } from '../data/compare/equals.js';
import { differences, patchesFor } from '../data/diff/diff.js';
import { isStructure, type Structure } from '../engine/objects/structure.js';
import { ABSENT, type ReadShape } from '../engine/shape.js';
import { asEntry, select } from '../engine/walking/select.js';
import { everything, type Route } from '../engine/walking/traverse.js';
import type { Patch } from '../engine/writing/patches.js';
import { diffEntries } from '../maps/compare.js';
import { CompositeKeyMap } from '../maps/composite-key-map.js';
import { PathMap, type AnyPathMap } from '../maps/path-map.js';
import type { Keys } from '../path/key.js';

/** The route that leaves out each subtree that the tree at `other` has in the same place. */
function apartFrom<N>(shape: ReadShape<N>, other: N): Route<N, [N] | undefined> {
  return {
    ...everything(shape),
    start: [other],
    enter({ state }, key, node) {
      const twin = state ? shape.child(state[0], key) : ABSENT;
      if (twin === node) return ABSENT;
      return twin === ABSENT ? undefined : [twin];
    },
  };
}

/** The entries of `map`, less those that it is known to share with `other`, a version of it. */
function unshared(map: AnyPathMap, other: AnyPathMap): Iterable<[Keys, unknown]> {
  if (!(map instanceof CompositeKeyMap)) {
    return select(map.shape, map.top, apartFrom(map.shape, other.top), asEntry);
  }
  const { table, slots } = other as CompositeKeyMap;
  if (table !== map.table) return map;
  // Versions that share a table agree wherever their slots do.
  const entries: [Keys, unknown][] = [];
  for (let slot = 0; slot < map.slots.length; slot++) {
    const value = map.slots[slot];
    if (value !== ABSENT && (slot >= slots.length || slots[slot] !== value)) {
      entries.push([table.tupleAt(slot), value]);
    }
  }
  return entries;
}

function entryPatches(a: Structure, b: Structure): Patch[] {
  // The insides of a structure from another copy of this library are not ours to read.
  if (!(a instanceof PathMap) || a.constructor !== b.constructor) return a.diff(b) as Patch[];
  const [from, to] = [a, b] as unknown[] as [AnyPathMap, AnyPathMap];
  return diffEntries(from, to, unshared(from, to), unshared(to, from)) as Patch[];
}

/** Whether the two are versions of one kind of structure, between which entries can be patched. */
function areVersions(a: unknown, b: unknown): boolean {
  return isStructure(a) && isStructure(b) && a.constructor === b.constructor;
}

/** The patches between two versions. They reach into each `PathMap`, and share their values. */
export function patchesBetween(from: unknown, to: unknown): Patch[] {
  if (isStructure(from) && isStructure(to)) return entryPatches(from, to);
  const sameLeaves = (a: unknown, b: unknown): boolean => !areVersions(a, b) && equals(a, b);
  return differences(from, to, sameLeaves).flatMap((step) => {
    const { node: a, other: b } = step;
    if (!areVersions(a, b)) return patchesFor(step, b);
    const finer = entryPatches(a as Structure, b as Structure);
    // The path of an entry at [] would be that of the map, so then the map is replaced whole.
    if (finer.some(({ path }) => path.length === 0)) return equals(a, b) ? [] : patchesFor(step, b);
    const prefix = step.path();
    return finer.map((patch) => ({ ...patch, path: [...prefix, ...patch.path] }));
  });
}
