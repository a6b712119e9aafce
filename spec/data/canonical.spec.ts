import { canonical, clone, diff, equals, Node } from '../../lib/index.js';
import fc from '../support/fast-check.js';
import { codeOf, DEEP, KINDS, ROOT } from '../support/helpers.js';
import { run } from '../support/shell.js';

class Point {
  x = 0;
}
const SYMBOLS = [Symbol('s'), Symbol('s'), Symbol.for('s')];
const LEAVES = [
  0,
  -0,
  NaN,
  1,
  1n,
  '1',
  '1n',
  '"',
  'null',
  null,
  undefined,
  new Point(),
  new Point(),
];

const { value: anyValue } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 2 },
    fc.constantFrom<unknown>(...LEAVES, ...SYMBOLS),
    fc.constantFrom(0, 1, NaN).map((time) => new Date(time)),
    fc.array(tie('value'), { maxLength: 2 }),
    tie('entries').map((entries: any) => Object.fromEntries(entries)),
    tie('entries').map((entries: any) => new Map(entries)),
  ),
  entries: fc.array(
    fc.tuple(fc.constantFrom<unknown>(0, '0', '__proto__', ...SYMBOLS), tie('value')),
    { maxLength: 2 },
  ),
}));

it('canonical gives the same object for two values exactly when they are equal', () => {
  fc.assert(
    fc.property(fc.array(anyValue, { minLength: 20, maxLength: 20 }), (values) => {
      const results = values.map((value) => canonical([value]));
      values.forEach((a, at) => {
        expect(equals(results[at], [a]) && canonical([clone(a)]) === results[at]).toBe(true);
        expect(results.map((result) => result === results[at])).toEqual(
          values.map((b) => equals(a, b)),
        );
      });
    }),
  );
});

it('canonical ignores the order of keys, and lists them sorted', () => {
  const first = canonical({ b: 1, a: { d: 1, c: 2 } });
  expect(canonical({ a: { c: 2, d: 1 }, b: 1 })).toBe(first);
  expect([canonical(first) === first, JSON.stringify(first)]).toEqual([
    true,
    '{"a":{"c":2,"d":1},"b":1}',
  ]);
});

it('canonical returns a primitive or an instance of a class as it is', () => {
  for (const value of LEAVES) expect(canonical(value)).toBe(value);
});

it('canonical copies its argument, and nothing can change the copy', () => {
  const given = { list: [1], when: new Date(5), map: new Map([[1, 1]]) };
  const { list, when, map } = canonical(given);
  given.list.push(2);
  given.when.setTime(6);
  expect(() => list.push(2)).toThrow(TypeError);
  const writes = [
    () => when.setFullYear(2000),
    () => map.set(2, 2),
    () => map.delete(1),
    () => map.clear(),
  ];
  expect(new Set(writes.map(codeOf))).toEqual(new Set(['INVALID_VALUE']));
  expect(
    diff({ list, when, map }, { list: [1], when: new Date(5), map: new Map([[1, 1]]) }),
  ).toEqual([]);
  expect(clone(map).set(2, 2).size).toBe(2);
});

it.each([...KINDS, ['Map', () => new Map()] as const])(
  'a canonical key finds its entry in a %s',
  (kind, make: any) => {
    const keyOf = (page) => (kind === 'Map' ? canonical({ page }) : ['todos', canonical({ page })]);
    const cache = make().set(keyOf(1), 'first');
    expect([cache.get(keyOf(1)), cache.get(keyOf(2))]).toEqual(['first', undefined]);
  },
);

it('canonical refuses what equals compares by content and it cannot freeze, and a cycle', () => {
  for (const value of [new Set(), /a/, new URL('a:b'), new Uint8Array(1), Object(1), new Node()]) {
    expect(codeOf(() => canonical({ value }))).toBe('INVALID_VALUE');
  }
  const loop: any = {};
  loop.inner = [loop];
  expect(codeOf(() => canonical(loop))).toBe('CYCLE');
});

it('canonical takes 100,000 levels, and one subtree in 2⁵⁰ places', () => {
  const nest = (levels, wrap) => Array.from({ length: levels }).reduce(wrap, 1);
  for (const make of [
    () => nest(DEEP, (inner) => [inner]),
    () => nest(50, (inner) => [inner, inner]),
  ]) {
    expect(canonical(make()) === canonical(make())).toBe(true);
  }
});

it('canonical keeps nothing alive, and gives the same object in both builds', () => {
  const script = `
    import { createRequire } from 'node:module';
    import { setTimeout } from 'node:timers/promises';
    import { canonical } from 'nestmap';
    const kept = canonical({ page: 0 });
    const dropped = [new (class {})()].flatMap((it) => [it, canonical({ page: [it] })]).map((it) => new WeakRef(it));
    await setTimeout(0);
    gc();
    const commonJs = createRequire(import.meta.url)('nestmap');
    console.log(...dropped.map((ref) => ref.deref()), commonJs.canonical({ page: 0 }) === kept);`;
  const { stdout } = run(ROOT, [
    process.execPath,
    '--expose-gc',
    '--input-type=module',
    '-e',
    script,
  ]);
  expect(stdout).toBe('undefined undefined true\n');
});
