import type { Patch } from '../engine/patches.js';
import { isStructure } from '../engine/structure.js';
import { badArgument, requireFunction } from '../path/arguments.js';
import { sameKey } from '../path/key.js';
import type { AnyPathMap } from './path-map.js';

/** Whether `a` and `b` have the same paths, with values that are the `same`. */
export function sameEntries(
  a: AnyPathMap,
  b: AnyPathMap,
  same: (mine: never, theirs: never) => boolean,
): boolean {
  requireFunction(same, 'same');
  if (!isStructure(b) || a.count() !== b.count()) return false;
  for (const [path, value] of a) {
    if (!b.has(path) || !same(value as never, b.get(path) as never)) return false;
  }
  return true;
}

/** The patches from `a` to `b`. Removals come first, to make room in a `NestedMap`. */
export function diffEntries(a: AnyPathMap, b: AnyPathMap): Patch<readonly unknown[]>[] {
  if (!isStructure(b)) throw badArgument('next', 'a Node, nested() or a CompositeKeyMap', b);
  const patches: Patch<readonly unknown[]>[] = [];
  for (const [path] of a.entriesApartFrom(b)) {
    if (!b.has(path)) patches.push({ op: 'remove', path });
  }
  for (const [path, value] of b.entriesApartFrom(a)) {
    if (!a.has(path)) patches.push({ op: 'add', path, value });
    else if (!sameKey(a.get(path), value)) patches.push({ op: 'replace', path, value });
  }
  return patches;
}
