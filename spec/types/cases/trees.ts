import {
  applyPatch,
  CompositeKeyMap,
  diff,
  diffJson,
  mapKeys,
  mapLeaves,
  nested,
  Node,
  omit,
  pick,
  type Patch,
  type PathMap,
} from 'nestmap';
import { typeOf } from './exact.js';

interface Row {
  id: number;
  parent: number | null;
  name: string;
  kids?: Row[];
}
declare const rows: Row[];
declare const row: Row;

typeOf(Node.fromRows(rows, { id: 'id', parent: 'parent' })).is<Node<number, Row>>(true);
typeOf(Node.fromRows(rows, { id: 'id', parent: (it) => it.parent, key: 'name' })).is<
  Node<string, Row>
>(true);
typeOf(Node.fromRows(rows, { id: (it) => it.id > 0, parent: 'parent' })).is<Node<boolean, Row>>(
  true,
);
// @ts-expect-error there is no such field
Node.fromRows(rows, { id: 'id', parent: 'parentId' });
typeOf(Node.fromChildren(rows, { key: 'name', children: 'kids' })).is<Node<string, Row>>(true);
typeOf(Node.fromChildren(row, { key: (it) => it.id, children: (it) => it.kids })).is<
  Node<number, Row>
>(true);

typeOf(Node.groupBy(rows, (it) => [it.id])).is<Node<number, Row[]>>(true);
typeOf(Node.groupBy(rows, (it) => it.name)).is<Node<string, Row[]>>(true);
const groups = CompositeKeyMap.groupBy(rows, (it) => [it.name, it.id]);
typeOf(groups).is<CompositeKeyMap<[string, number], Row[]>>(true);

const sizes = nested<string, number>();
typeOf(sizes.rollup((a, b) => a + b)).is<Node<string, number>>(true);
typeOf(groups.rollup((a, b) => [...a, ...b])).is<Node<string | number, Row[]>>(true);
typeOf(sizes.fold<number>(({ value = 0 }, below) => Math.max(value, ...below))).is<number>(true);
typeOf(sizes.fold(({ depth }) => depth, 'a')).is<number | undefined>(true);
typeOf(groups.move(['a'], ['b'])).is<typeof groups>(true);

// What was a callback still is one.
declare const callbacks: Pick<PathMap<string, number>, 'delete' | 'deletePrefix'>;
typeOf(['a'].map(callbacks.delete)).is<boolean[]>(true);
new Set(['a']).forEach(callbacks.deletePrefix);
typeOf([1].map(diff)).is<Patch[][]>(true);
typeOf(diff(1, 2)).is<Patch[]>(true);
applyPatch(rows, diff(rows, rows, { by: 'id' }));
applyPatch(rows, diffJson(rows, rows));

const data = {
  n: 1,
  list: [{ day: new Date() }],
  pair: [1, 2] as [number, number],
  map: new Map([[1, true]]),
};
const texts = mapLeaves(data, (value) => {
  typeOf(value).is<number | Date | boolean>(true);
  return String(value);
});
typeOf(texts).is<{
  n: string;
  list: { day: string }[];
  pair: [string, string];
  map: Map<number, string>;
}>(true);
typeOf(mapLeaves(row, String).parent).is<string>(true);
mapKeys(row, (key) => key.toUpperCase());
mapKeys(data, (key) => typeOf(key).is<string | number>(true));
typeOf(pick(row, ['kids.*.id']).kids?.[0]?.id).is<number | undefined>(true);
typeOf(omit(data, 'n').list).is<{ day?: Date }[] | undefined>(true);
