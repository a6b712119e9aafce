import { clone, DELETE, merge, mergeAll } from '../../../lib/index.js';
import { boom, codeOf, dataJson, itWithData } from '../../support/helpers.js';

describe('merge', () => {
  it.each<[unknown, unknown, unknown]>([
    [{ a: { x: 1 } }, { a: { y: 2 }, b: 3 }, { a: { x: 1, y: 2 }, b: 3 }],
    [{ ports: [80] }, { ports: [] }, { ports: [] }],
    [{ ttl: 60 }, { ttl: null }, { ttl: null }],
    [
      { ttl: 60, u: undefined },
      { ttl: undefined, v: { w: undefined } },
      { ttl: 60, u: undefined, v: {} },
    ],
    [{ tls: { ca: 'x' }, n: 1 }, { tls: DELETE }, { n: 1 }],
    [
      { a: DELETE, m: new Map([[1, DELETE]]), o: { p: DELETE } },
      { b: { c: DELETE }, d: [DELETE, 1] },
      { m: new Map(), o: {}, b: {}, d: [1] },
    ],
    [
      { a: [1], b: { x: 1 }, c: 1 },
      { a: { x: 1 }, b: [1], c: {} },
      { a: { x: 1 }, b: [1], c: {} },
    ],
    [
      new Map<unknown, unknown>([
        [1, { x: 1 }],
        [2, 2],
        [3, undefined],
      ]),
      new Map<unknown, unknown>([
        [1, { y: 2 }],
        [2, DELETE],
        ['1', new Map([[4, 4]])],
        [5, undefined],
      ]),
      new Map<unknown, unknown>([
        [1, { x: 1, y: 2 }],
        [3, undefined],
        ['1', new Map([[4, 4]])],
      ]),
    ],
    [{ a: 1 }, undefined, { a: 1 }],
    [{ a: 1 }, 5, 5],
    [{ a: 1 }, DELETE, undefined],
  ])('merges over %p the input %p', (a, b, expected) => {
    expect(merge(a, b)).toStrictEqual(expected);
    expect(merge(a, b, {})).toStrictEqual(expected);
  });

  it('keeps the order of keys, and symbols', () => {
    const symbol = Symbol();
    expect(Reflect.ownKeys(merge({ b: 1, a: 1 }, { c: 1, b: {}, [symbol]: 1 }))).toEqual([
      'b',
      'a',
      'c',
      symbol,
    ]);
  });

  it('takes instances, dates and sets whole, and so does clone', () => {
    for (const leaf of [
      new Date(),
      new Set([1]),
      new URL('a:b'),
      new (class {
        a = 1;
      })(),
    ]) {
      expect(merge({ leaf: { a: 2 } }, { leaf }).leaf).toBe(leaf);
      expect(clone({ leaf }).leaf).toBe(leaf);
    }
  });

  it.each<[any, unknown[], unknown[], unknown[]]>([
    ['concat', [1, 2], [2, DELETE], [1, 2, 2]],
    [
      'union',
      [1, 1, NaN, { a: 1 }],
      ['1', NaN, { a: 1 }, { a: 2 }],
      [1, NaN, { a: 1 }, '1', { a: 2 }],
    ],
    [{ by: 'id' }, [{ id: 1, cpu: 2 }], [{ id: 1, mem: 4 }], [{ id: 1, cpu: 2, mem: 4 }]],
    [
      { by: 'id' },
      [{ id: 1 }, { id: 2 }, {}, 5],
      [{ id: '1' }, { id: 2, x: 1 }, {}, 5],
      [{ id: 1 }, { id: 2, x: 1 }, {}, 5, { id: '1' }, {}, 5],
    ],
    [
      { by: 'id' },
      [{ id: 1, a: 1 }],
      [
        { id: 1, b: 1 },
        { id: 1, c: 1 },
      ],
      [
        { id: 1, a: 1, b: 1 },
        { id: 1, c: 1 },
      ],
    ],
  ])('merges arrays by %j', (arrays, a, b, expected) => {
    expect(merge({ list: a }, { list: b }, { arrays })).toStrictEqual({ list: expected });
  });

  it('follows the most specific rule', () => {
    const data = (n) => ({ a: { x: [n], y: [n] }, b: [n], c: [{ id: 0, tags: [n] }] });
    const rules = {
      'a.**': 'concat',
      'a.y': 'replace',
      c: { by: 'id' },
      'c.0.tags': 'concat',
    } as const;
    expect(merge(data(1), data(2), { rules })).toEqual({
      a: { x: [1, 2], y: [2] },
      b: [2],
      c: [{ id: 0, tags: [1, 2] }],
    });
  });

  it("replaces an object or Map whole under the rule 'replace', and under no other", () => {
    const a = { t: { a: 1 }, m: { x: new Map([[1, 1]]) }, u: { a: 1 }, kept: { a: 1 } };
    const b = { t: { b: 2, c: DELETE }, m: { x: new Map([[2, 2]]) }, u: { b: 2 } };
    const rules = { t: 'replace', '*.x': 'replace', kept: 'replace', u: 'concat' } as const;
    expect(merge(a, b, { rules, arrays: 'replace' })).toEqual({
      t: { b: 2 },
      m: { x: new Map([[2, 2]]) },
      u: { a: 1, b: 2 },
      kept: { a: 1 },
    });
  });

  it('asks resolve about two leaves only', () => {
    const resolve = (a, b, path) => ({ x: `${path}:${a}+${b}`, y: DELETE, n: null })[path.at(-1)];
    expect(
      merge({ a: { x: 1, y: 1, z: 1, n: 1 } }, { a: { x: 2, y: 2, z: 2, n: 2 } }, { resolve }),
    ).toEqual({ a: { x: 'a,x:1+2', z: 2, n: null } });
    expect(
      merge(
        { a: {}, b: 1, d: undefined, e: 1 },
        { a: 1, b: [], c: 1, d: 1, e: DELETE },
        { resolve: boom },
      ),
    ).toEqual({ a: 1, b: [], c: 1, d: 1 });
  });

  it('deletes nulls in objects but not in arrays', () => {
    const merged = merge(
      { a: 1, kept: null },
      { a: null, b: [null, { c: null }] },
      { nulls: 'delete' },
    );
    expect(merged).toStrictEqual({ kept: null, b: [null, { c: null }] });
  });

  itWithData('passes every case of RFC 7396', () => {
    const cases = dataJson('standards/rfc7396.json');
    expect(cases).toHaveLength(15);
    for (const { original, patch, result } of cases)
      expect(merge(original, patch, { nulls: 'delete' })).toEqual(result);
  });

  it.each<any>([
    null,
    { array: 'concat' },
    { arrays: 'append' },
    { arrays: null },
    { arrays: { by: {} } },
    { arrays: { by: 'id', sort: true } },
    new Map([['arrays', 'concat']]),
    { rules: [] },
    { rules: { a: 1 } },
    { nulls: true },
    { resolve: 1 },
  ])('refuses the options %j', (options) =>
    expect(codeOf(() => merge({}, {}, options))).toBe('INVALID_VALUE'),
  );
});

it('mergeAll merges from left to right', () => {
  const one = { a: [1] };
  expect(mergeAll([one, undefined, { a: [2] }, { a: [3], b: 1 }], { arrays: 'concat' })).toEqual({
    a: [1, 2, 3],
    b: 1,
  });
  expect([mergeAll([]), mergeAll([one])]).toEqual([{}, one]);
  expect(mergeAll([one]).a).not.toBe(one.a);
  expect(codeOf(() => mergeAll(one as any))).toBe('INVALID_VALUE');
});

it('merge by id pairs the items that repeat an id in their order', () => {
  const [a, b] = ['a', 'b'].map((key) => [1, 2, 3].map((n) => ({ id: 1, [key]: n })));
  expect(merge(a, b, { arrays: { by: 'id' } })).toEqual(
    [1, 2, 3].map((n) => ({ id: 1, a: n, b: n })),
  );
});

describe('mergeAll, which merges later items into its own result,', () => {
  it('pairs by id with what any earlier item has added', () => {
    const lists = [[{ id: 1 }], [], [{ id: 2, a: 1 }], [{ id: 2, b: 1 }], [{ id: 1, c: 1 }]];
    expect(mergeAll(lists, { arrays: { by: 'id' } })).toEqual([
      { id: 1, c: 1 },
      { id: 2, a: 1, b: 1 },
    ]);
  });

  it('pairs by the id that resolve has given an item', () => {
    const lists = [
      [{ id: 1 }, { id: 5 }],
      [],
      [{ id: 1 }, { id: 5 }],
      [{ id: 2, a: 1 }, { id: 1 }],
    ];
    const resolve = (a, b) => (a === 1 ? 2 : b);
    expect(mergeAll(lists, { arrays: { by: 'id' }, resolve })).toEqual([
      { id: 2, a: 1 },
      { id: 5 },
      { id: 1 },
    ]);
  });

  it('changes nothing that resolve has returned', () => {
    const mine = { x: 1 };
    const merged = mergeAll([{ a: 1 }, { a: 2 }, { a: { y: 2 } }], { resolve: () => mine });
    expect([merged, mine]).toEqual([{ a: { x: 1, y: 2 } }, { x: 1 }]);
  });

  it('skips an undefined at the end', () => {
    expect(mergeAll([{ a: 1 }, { b: 2 }, undefined])).toEqual({ a: 1, b: 2 });
  });
});

it('merge does not call resolve for a DELETE in the earlier value', () => {
  expect(merge({ a: DELETE }, { a: 1 }, { resolve: boom })).toEqual({ a: 1 });
});

it('clone keeps undefined, symbols, DELETE and a null prototype', () => {
  const data = { u: undefined, [Symbol()]: [undefined], d: DELETE, bare: Object.create(null) };
  expect(clone(data)).toStrictEqual(data);
  expect(Object.getPrototypeOf(clone(data).bare)).toBeNull();
  expect(Reflect.ownKeys(clone(Object.defineProperty({}, Symbol(), { value: 1 })))).toEqual([]);
});
