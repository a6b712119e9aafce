// Data that holds one subtree in many places. Without the guards, these would never finish.
import {
  clone,
  diff,
  equals,
  flatten,
  leaves,
  match,
  merge,
  mergeAll,
  nested,
  walk,
} from '../../lib/index.js';
import { codeOf } from '../support/helpers.js';

function doubling(
  levels: number,
  leaf: unknown = 1,
  pair = (below): any => ({ a: below, b: below }),
) {
  let data: any = leaf;
  for (let level = 0; level < levels; level++) data = pair(data);
  return data;
}
const inMaps = (below) => new Map([1, 2].map((key) => [key, below]));

describe.each([30, 200])('%i levels that each hold the one below twice', (levels) => {
  it.each<[string, (data) => unknown]>([
    ['clone', clone],
    ['clone of arrays', () => clone(doubling(levels, 1, (below) => [below, below]))],
    ['merge', (data) => merge(data, data)],
    ['merge over', (data) => merge(data, {})],
    ['mergeAll', (data) => mergeAll([{}, {}, data])],
    ['diff to', (data) => diff({}, data)],
    ['diff', (data) => diff(data, doubling(levels, 2))],
    ['flatten', flatten],
    ['leaves', (data) => [...leaves(data)]],
    ['match', (data) => [...match(data, '**.none')]],
    ['walk', (data) => walk(data, () => 0, { order: 'post' })],
    ['nested', () => nested(doubling(levels, 1, inMaps)).clone()],
  ])('make %s throw LIMIT', (_, run) => expect(codeOf(() => run(doubling(levels)))).toBe('LIMIT'));

  it('are compared by equals without being expanded', () => {
    const [a, b] = [doubling(levels, new Date(0)), doubling(levels, new Date(0))];
    expect([equals(a, b), equals(a, doubling(levels)), diff(a, b)]).toEqual([true, false, []]);
    expect(diff(a, { ...b, c: 1 })).toEqual([{ op: 'add', path: ['c'], value: 1 }]);
    expect(equals(new Set([a, 1]), new Set([1, b]))).toBe(true);
  });
});

it('data with many shared subtrees is accepted while the result fits', () => {
  const row = Array(1000).fill(0);
  expect(clone(Array(1000).fill(row))).toHaveLength(1000);
  expect(clone(Array(100_000).fill({ tags: ['a'] }))).toHaveLength(100_000);
  expect([...leaves(doubling(16))]).toHaveLength(2 ** 16);
});

it('a shared pair of subtrees that differ is reported each time it appears', () => {
  const [a, b] = [0, 1].map((last) => [...Array(2000).fill(0), last]);
  expect(diff([a, a], [b, b]).map(({ path }) => path)).toEqual([
    [0, 2000],
    [1, 2000],
  ]);
});

it('equals pairs Set members that share a cycle, without following it', () => {
  const parent: any = { children: [] };
  const child = (id) => ({ id, parent });
  parent.children.push(child(1), child(2));
  expect(equals(new Set(parent.children), new Set([child(2), child(1)]))).toBe(true);
  expect(equals(new Set(parent.children), new Set([child(2), child(3)]))).toBe(false);
});
