import { badArgument, requireFunction } from '../checks/arguments.js';
import { isStructure, type Structure } from '../engine/objects/structure.js';
import type { Patch } from '../engine/writing/patches.js';
import { sameKey, type Keys } from '../path/key.js';

type Entries = Iterable<[Keys, unknown]>;

/** Whether `a` and `b` have the same paths, with values that are the `same`. */
export function sameEntries(
  a: Structure,
  b: Structure,
  same: (mine: never, theirs: never) => boolean,
): boolean {
  requireFunction(same, 'same');
  if (!isStructure(b) || a.count() !== b.count()) return false;
  for (const [path, value] of a) {
    if (!b.has(path) || !same(value as never, b.get(path) as never)) return false;
  }
  return true;
}

/**
 * The patches from `a` to `b`. Removals come first, to make room in a `NestedMap`. Only the entries
 * `inA` and `inB` are looked at, so a caller that knows what the two share can leave that out.
 */
export function diffEntries(
  a: Structure,
  b: Structure,
  inA: Entries = a,
  inB: Entries = b,
): Patch<Keys>[] {
  if (!isStructure(b)) {
    throw badArgument('next', 'a PathMap', b, 'For plain data, use the diff function');
  }
  const patches: Patch<Keys>[] = [];
  for (const [path] of inA) {
    if (!b.has(path)) patches.push({ op: 'remove', path });
  }
  for (const [path, value] of inB) {
    if (!a.has(path)) patches.push({ op: 'add', path, value });
    else if (!sameKey(a.get(path), value)) patches.push({ op: 'replace', path, value });
  }
  return patches;
}
