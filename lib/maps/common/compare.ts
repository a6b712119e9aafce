import { badArgument } from '../../checks/arguments.js';
import { KeyListing } from '../../engine/listing.js';
import { entryOf, isStructure, type Structure } from '../../engine/objects/structure.js';
import { ABSENT, isAbsent, type Absent, type OrderedShape } from '../../engine/shape.js';
import { allChildren } from '../../engine/walking/routes.js';
import { Traversal } from '../../engine/walking/traverse.js';
import type { Patch } from '../../engine/writing/patches.js';
import { sameKey, type Keys } from '../../path/key.js';

/**
 * Gets the value of an entry, and what the other structure has at that path, which may be `ABSENT`.
 * Returns false to end the comparison.
 */
export type PairVisitor = (mine: unknown, theirs: unknown, at: { path(): Keys }) => boolean;

/** Whether two values are the same, as the user of `equals` sees it. */
export type SameValue = (mine: never, theirs: never) => boolean;

/** What a comparison needs of a `PathMap`. */
interface ComparedMap extends Structure {
  pairWith(other: never, visit: PairVisitor): boolean;
}

/**
 * Visits the entries of the tree `root`, but skips each subtree that `other` shares. The state of
 * each node is its *twin*, the node at the same path in `other`. Returns false if `visit` does.
 */
export function pairTrees<N>(
  shape: OrderedShape<N>,
  root: N,
  other: N,
  visit: PairVisitor,
): boolean {
  const traversal = new Traversal<N, N | Absent>(shape, root, {
    start: other,
    children({ node, state: twin }) {
      if (isAbsent(twin)) return allChildren(shape, node);
      const apart: unknown[] = [];
      shape.eachChild(node, (child, key) => {
        if (shape.isValue?.(child) || child !== shape.child(twin, key)) apart.push(key);
      });
      return apart.length < shape.size(node) ? new KeyListing(apart) : allChildren(shape, node);
    },
  });
  for (let place; (place = traversal.next());) {
    const { parent, key, node } = place;
    if (parent) place.state = isAbsent(parent.state) ? ABSENT : shape.child(parent.state, key);
    const mine = shape.value(node);
    const theirs = isAbsent(place.state) ? ABSENT : shape.value(place.state);
    if (!isAbsent(mine) && !visit(mine, theirs, place)) return false;
  }
  return true;
}

/** Visits the entries of `map`. Parts that `map` shares with `other` may be skipped. */
function pair(map: Structure, other: Structure, visit: PairVisitor): boolean {
  if (map.constructor === other.constructor) {
    return (map as ComparedMap).pairWith(other as never, visit);
  }
  for (const [path, value] of map) {
    if (!visit(value, entryOf(other, path), { path: () => path })) return false;
  }
  return true;
}

/** Whether `a` and `b` have the same paths, with values that are the `same`. */
export function sameEntries(a: ComparedMap, b: Structure, same: SameValue): boolean {
  if ((a.size ?? b.size) !== (b.size ?? a.size)) return false;
  const isMatched: PairVisitor = (mine, theirs) =>
    !isAbsent(theirs) && same(mine as never, theirs as never);
  if (!pair(a, b, isMatched)) return false;
  const hasSameSize = a.size !== undefined && a.size === b.size;
  return hasSameSize || pair(b, a, (_, mine) => !isAbsent(mine));
}

/** The patches from `a` to `b`. Removals come first, to make room in a `NestedMap`. */
export function diffEntries(a: ComparedMap, b: ComparedMap): Patch<Keys>[] {
  if (!isStructure(b)) {
    throw badArgument('next', 'a PathMap', b, 'For plain data, use the diff function');
  }
  const patches: Patch<Keys>[] = [];
  pair(a, b, (_, value, at) => {
    if (isAbsent(value)) patches.push({ op: 'remove', path: at.path() });
    return true;
  });
  pair(b, a, (value, old, at) => {
    if (isAbsent(old)) patches.push({ op: 'add', path: at.path(), value });
    else if (!sameKey(old, value)) patches.push({ op: 'replace', path: at.path(), value });
    return true;
  });
  return patches;
}
