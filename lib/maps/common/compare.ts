import { badArgument, requireFunction } from '../../checks/arguments.js';
import { entryOf, isStructure, type Structure } from '../../engine/objects/structure.js';
import { ABSENT, type OrderedShape } from '../../engine/shape.js';
import { asEntry, type Picker } from '../../engine/walking/select.js';
import type { Route } from '../../engine/walking/traverse.js';
import type { Patch } from '../../engine/writing/patches.js';
import { sameKey, type Keys } from '../../path/key.js';

/** What a comparison needs of a `PathMap`. */
interface ComparedMap extends Structure {
  listApartFrom(other: never, pick: Picker<unknown>): Iterable<unknown>;
}

/** The route that skips each subtree which the tree `other` shares at the same path. */
export function apartFrom<N>(shape: OrderedShape<N>, other: N): Route<N, [twin: N] | undefined> {
  return {
    start: [other],
    keys({ node, state }) {
      if (!state) return shape.keys(node);
      const apart: unknown[] = [];
      shape.eachChild(node, (child, key) => {
        if (shape.isValue?.(child) || child !== shape.child(state[0], key)) apart.push(key);
      });
      return apart;
    },
    enter({ state }, key, node) {
      const twin = state && shape.hasMoreThan(node, 0) ? shape.child(state[0], key) : ABSENT;
      return twin === ABSENT ? undefined : [twin];
    },
    accepts: () => true,
  };
}

/** The entries of `map`, without those in parts that `map` shares with `other`. */
function entriesApart(map: Structure, other: Structure): Iterable<[Keys, unknown]> {
  if (map.constructor !== other.constructor) return map;
  return (map as ComparedMap).listApartFrom(other as never, asEntry) as Iterable<[Keys, unknown]>;
}

function countApart(map: Structure, other: Structure): number {
  if (map.constructor !== other.constructor) return map.count();
  return [...(map as ComparedMap).listApartFrom(other as never, () => true)].length;
}

/** Whether `a` and `b` have the same paths, with values that are the `same`. */
export function sameEntries(
  a: ComparedMap,
  b: ComparedMap,
  same: (mine: never, theirs: never) => boolean,
): boolean {
  requireFunction(same, 'same');
  if (!isStructure(b) || (a.size ?? b.size) !== (b.size ?? a.size)) return false;
  let count = 0;
  for (const [path, mine] of entriesApart(a, b)) {
    const theirs = entryOf(b, path);
    if (theirs === ABSENT || !same(mine as never, theirs as never)) return false;
    count++;
  }
  return count === countApart(b, a);
}

/** The patches from `a` to `b`. Removals come first, to make room in a `NestedMap`. */
export function diffEntries(a: ComparedMap, b: ComparedMap): Patch<Keys>[] {
  if (!isStructure(b)) {
    throw badArgument('next', 'a PathMap', b, 'For plain data, use the diff function');
  }
  const patches: Patch<Keys>[] = [];
  for (const [path] of entriesApart(a, b)) {
    if (!b.has(path)) patches.push({ op: 'remove', path });
  }
  for (const [path, value] of entriesApart(b, a)) {
    const old = entryOf(a, path);
    if (old === ABSENT) patches.push({ op: 'add', path, value });
    else if (!sameKey(old, value)) patches.push({ op: 'replace', path, value });
  }
  return patches;
}
