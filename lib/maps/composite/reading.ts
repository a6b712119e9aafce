// How a CompositeKeyMap is read: flat, by slot, or as a tree, through its index.
import { ABSENT, isAbsent, type Shape } from '../../engine/shape.js';
import { iterate, type Items } from '../../engine/walking/iterate.js';
import type { Picker } from '../../engine/walking/select.js';
import { firstIndexWhere } from '../../path/order.js';
import { indexShape } from './prefix-index.js';
import type { KeySet } from './key-set.js';
import { valueIn, type Pages } from './pages.js';
import type { Cell } from '../node/node-shape.js';

/** The fields of a `CompositeKeyMap`. A write may replace either, so they are read at each step. */
interface MapFields {
  readonly keySet: KeySet;
  readonly pages: Pages;
}

/**
 * One numbering of a map's slots. Compacting starts a new numbering, and an open iterator follows.
 */
interface Numbering {
  /** Once the map is compacted: the slots that were kept, and the numbering that they have now. */
  next?: readonly [kept: readonly number[], numbering: Numbering];
}

/**
 * The current numbering of each map that has been iterated. It is no field, since maps may be
 * frozen.
 */
const numberings = new WeakMap<MapFields, Numbering>();

function numberingOf(map: MapFields): Numbering {
  let numbering = numberings.get(map);
  if (!numbering) numberings.set(map, (numbering = {}));
  return numbering;
}

/** Tells the iterators of `map` that its `kept` slots are now numbered from 0. */
export function noteCompaction(map: MapFields, kept: readonly number[]): void {
  const old = numberings.get(map);
  if (!old) return;
  old.next = [kept, {}];
  numberings.set(map, old.next[1]);
}

/** Lazily yields `pick(…)` for each entry of `map`, in insertion order or the reverse. */
export function listFlat<T>(map: MapFields, pick: Picker<T>, isReversed: boolean): Items<T> {
  let numbering = numberingOf(map);
  /** Going forwards, the next slot to read. In reverse, the slot that was read last. */
  let border = isReversed ? map.keySet.list.length : map.keySet.firstLive;
  let slot = -1;
  const cursor = { path: (): unknown[] => map.keySet.list.tupleAt(slot) };

  return iterate(() => {
    while (numbering.next) {
      border = firstIndexWhere(numbering.next[0], (old) => old >= border);
      numbering = numbering.next[1];
    }
    const { keySet, pages } = map;
    if (isReversed) {
      slot = border = keySet.liveBefore(border, pages);
      return slot < 0 ? ABSENT : pick(cursor, valueIn(pages, slot));
    }
    while (border < keySet.list.length) {
      const value = valueIn(pages, (slot = border++));
      if (!isAbsent(value)) return pick(cursor, value);
    }
    return ABSENT;
  });
}

/**
 * The shape for reading `map` as a tree. The map itself stands for the root, so that a traversal
 * carries on if a write gives the map a copy of its index.
 */
export function treeShapeOf(map: MapFields): Shape<unknown> {
  const cellOf = (node: unknown): Cell =>
    node === map ? map.keySet.buildIndex(map.pages).root : (node as Cell);
  return {
    ...indexShape,
    child: (node, key) => indexShape.child(cellOf(node), key),
    keys: (node) => indexShape.keys(cellOf(node)),
    children: (node) => indexShape.children!(cellOf(node)),
    sortedChildren: (node, span) => indexShape.sortedChildren!(cellOf(node), span),
    isLeaf: (node) => node !== map && (node as Cell).below === undefined,
    hasMoreThan: (node, count) => indexShape.hasMoreThan(cellOf(node), count),
    value(node) {
      const { held } = cellOf(node);
      return typeof held === 'number' ? valueIn(map.pages, held) : ABSENT;
    },
  };
}
