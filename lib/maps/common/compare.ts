import { badArgument, requireFunction } from '../../checks/arguments.js';
import { entryOf, isStructure, type Structure } from '../../engine/objects/structure.js';
import { ABSENT, isAbsent, type Absent, type OrderedShape } from '../../engine/shape.js';
import { everything } from '../../engine/walking/routes.js';
import { Traversal } from '../../engine/walking/traverse.js';
import type { Patch } from '../../engine/writing/patches.js';
import { sameKey, type Keys } from '../../path/key.js';

/**
 * Gets the value of an entry, and what the other structure has at that path, which may be `ABSENT`.
 * Returns false to end the comparison.
 */
export type PairVisitor = (mine: unknown, theirs: unknown, at: { path(): Keys }) => boolean;

/**
 * How a comparison has ended: the visitor has `stopped` it, or else the other structure is known to
 * have `no more` entries, or `may have more`.
 */
export type Pairing = 'stopped' | 'no more' | 'may have more';

/** What a comparison needs of a `PathMap`. */
interface ComparedMap extends Structure {
  pairWith(other: never, visit: PairVisitor): Pairing;
}

/**
 * Visits the entries of the tree `root`, but skips each subtree that `other` shares. The state of
 * each node is its *twin*, the node at the same path in `other`.
 */
export function pairTrees<N>(
  shape: OrderedShape<N>,
  root: N,
  other: N,
  visit: PairVisitor,
): Pairing {
  const { child: childOf, value: valueOf, size: sizeOf, isValue } = shape;
  /** The children and values of the twins so far that have no counterpart in `root`. */
  let unmatched = 0;
  const traversal = new Traversal<N, N | Absent>(shape, root, everything(shape));
  for (let place; (place = traversal.next());) {
    const { parent, node } = place;
    let twin: N | Absent = other;
    if (parent) {
      twin = isAbsent(parent.state) ? ABSENT : childOf(parent.state, place.key);
      if (!isAbsent(twin)) unmatched--;
      if (twin === node && !isValue?.(node)) {
        traversal.skip();
        continue;
      }
    }
    place.state = twin;
    const mine = valueOf(node);
    let theirs: unknown = ABSENT;
    if (!isAbsent(twin)) {
      theirs = valueOf(twin);
      unmatched += sizeOf(twin);
    }
    if (!isAbsent(mine)) {
      if (!visit(mine, theirs, place)) return 'stopped';
    } else if (!isAbsent(theirs)) {
      unmatched++;
    }
  }
  return unmatched === 0 ? 'no more' : 'may have more';
}

/** Visits the entries of `map`. Parts that `map` shares with `other` may be skipped. */
function pair(map: Structure, other: Structure, visit: PairVisitor): Pairing {
  if (map.constructor === other.constructor) {
    return (map as ComparedMap).pairWith(other as never, visit);
  }
  for (const [path, value] of map) {
    if (!visit(value, entryOf(other, path), { path: () => path })) return 'stopped';
  }
  return 'may have more';
}

/** Whether `a` and `b` have the same paths, with values that are the `same`. */
export function sameEntries(
  a: ComparedMap,
  b: ComparedMap,
  same: (mine: never, theirs: never) => boolean,
): boolean {
  requireFunction(same, 'same');
  if (!isStructure(b) || (a.size ?? b.size) !== (b.size ?? a.size)) return false;
  const end = pair(
    a,
    b,
    (mine, theirs) => !isAbsent(theirs) && same(mine as never, theirs as never),
  );
  if (end === 'stopped') return false;
  const hasSameSize = a.size !== undefined && a.size === b.size;
  if (hasSameSize || end === 'no more') return true;
  return pair(b, a, (_, mine) => !isAbsent(mine)) !== 'stopped';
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
