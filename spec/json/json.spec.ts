// `nestmap/json` gives what `nestmap` gives, and never looks for symbol keys.
import * as full from '../../lib/index.js';
import * as json from '../../lib/json/index.js';
import fc from '../support/fast-check.js';
import { codeOf } from '../support/helpers.js';

const key = fc.constantFrom('a', 'b', 'id', '0', '__proto__', 'a.b');
const { tree } = fc.letrec((tie) => ({
  tree: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom(1, 2, NaN, 'x', null, undefined, new Date(0), new Set([{ a: 1 }, { a: 2 }])),
    fc.array(tie('tree'), { maxLength: 4 }),
    fc.array(fc.tuple(key, tie('tree')), { maxLength: 4 }).map(Object.fromEntries),
    fc.array(fc.tuple(key, tie('tree')), { maxLength: 2 }).map((entries) => new Map(entries)),
  ),
}));

const CALLS: Record<string, (entry: typeof json, a, b) => unknown> = {
  clone: ({ clone }, a) => clone(a),
  equals: ({ equals }, a, b) => [equals(a, b), equals(a, json.clone(a)), equals(a, b, () => true)],
  merge: ({ merge }, a, b) => [merge(a, b), merge(a, b, { arrays: 'union', nulls: 'delete' })],
  mergeAll: ({ mergeAll }, a, b) => mergeAll([a, b, a], { arrays: { by: 'id' } }),
  diff: ({ diff }, a, b) => [diff(a, b), diff(a, b, { by: 'id', previous: true })],
  flatten: ({ flatten }, a) => Object.entries(flatten(a)),
  match: ({ match }, a) => [...match(a, '**.a'), ...match(a, '*.0')],
  leaves: ({ leaves }, a) => [...leaves(a)],
};

it('nestmap/json exports the deep functions and nothing else', () => {
  expect(Object.keys(json).sort()).toEqual(Object.keys(CALLS).sort());
});

describe.each(Object.entries(CALLS))('%s', (_, call) => {
  it('gives the same from both entry points', () => {
    fc.assert(
      fc.property(tree, tree, (a, b) => expect(call(json, a, b)).toEqual(call(full, a, b))),
    );
  });

  it('never lists the symbol keys of an object', () => {
    const pairs = fc.sample(fc.tuple(tree, tree), 100);
    const spy = jest.spyOn(Object, 'getOwnPropertySymbols');
    let calls = 0;
    for (const [a, b] of pairs) {
      spy.mockClear();
      call(json, a, b);
      calls += spy.mock.calls.length;
    }
    spy.mockRestore();
    expect(calls).toBe(0);
  });
});

it('nestmap/json skips symbol keys, and its clone shares their values', () => {
  const [tag, held] = [Symbol('tag'), { n: 1 }];
  const data = { a: { [tag]: held } };
  expect(json.equals(data, { a: {} })).toBe(true);
  expect(json.diff([data, 1], [0, { a: {} }, 1])).toEqual([{ op: 'add', path: [0], value: 0 }]);
  expect([...json.leaves(data)]).toEqual([[['a'], data.a]]);
  expect(Object.keys(json.flatten(data))).toEqual(['a']);
  expect(json.clone(data).a[tag]).toBe(held);
});

it('a copy of an object of thousands of keys has its order, its symbols and a key __proto__', () => {
  const tag = Symbol('tag');
  const entries = Array.from({ length: 2000 }, (_, i): [PropertyKey, object] => [`k${i}`, { i }]);
  const wide = Object.fromEntries([['__proto__', { a: 1 }], ...entries, [tag, { b: 1 }]]);
  for (const { clone } of [full, json]) {
    const copy = clone(wide);
    expect([Reflect.ownKeys(copy), copy]).toEqual([Reflect.ownKeys(wide), wide]);
    expect([copy.k1 === wide.k1, copy[tag] === wide[tag]]).toEqual([false, clone === json.clone]);
  }
});

it('nestmap/json takes 100,000 levels, and refuses a cycle and data that would explode', () => {
  const deep = (leaf) => full.set({}, Array(100_000).fill('k'), leaf);
  expect(json.equals(json.merge(json.clone(deep(1)), deep(2)), deep(2))).toBe(true);
  expect(json.diff(deep(1), deep(2))).toHaveLength(1);

  const loop: any = {};
  loop.self = loop;
  let doubling = {};
  for (let level = 0; level < 40; level++) doubling = { a: doubling, b: doubling };
  expect([loop, doubling].map((data) => codeOf(() => json.clone(data)))).toEqual([
    'CYCLE',
    'LIMIT',
  ]);
});

it('flatten lists the leaves in their order at any depth', () => {
  let data: object = { leaf: 0 };
  for (let level = 1; level < 100; level++) data = { a: level, b: data, c: [level, {}] };
  const paths = Array.from(full.leaves(data), ([path]) => full.formatPath(path));
  expect(Object.keys(full.flatten(data))).toEqual(paths);
});
