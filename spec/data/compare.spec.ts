import {
  applyPatch,
  CompositeKeyMap,
  diff,
  equals,
  merge,
  Node,
  type JsonPatch,
} from '../../lib/index.js';
import { boom, codeOf, dataJson, failure, itWithData } from '../support/helpers.js';

describe('equals', () => {
  const symbol = Symbol();
  const makers: (() => unknown)[] = [
    () => undefined,
    () => null,
    () => NaN,
    () => 1,
    () => '1',
    () => ({}),
    () => ({ a: undefined }),
    () => ({ b: undefined }),
    () => ({ 0: 1 }),
    () => ({ [symbol]: 1 }),
    () => ({ [symbol]: 2 }),
    () => [],
    () => [1],
    () => [1, 2],
    () => [2, 1],
    () => new Map(),
    () => new Map([[1, undefined]]),
    () => new Map([['1', undefined]]),
    () => new Map([[1, {}]]),
    () => new Date(0),
    () => new Date(1),
    () => new Date(NaN),
    () => /a/,
    () => /a/g,
    () => /b/,
    () => new Set(),
    () => new Set([1, 2]),
    () => new Set([3, 4]),
    () => new Set([1, [1]]),
    () => new Set([[1], [1], [2]]),
    () => new Set([[1], [2], [2]]),
    () => new Uint8Array([1]),
    () => new Uint8Array([2]),
    () => new Int8Array([1]),
    () => new Float64Array([NaN]),
    () => new Uint8Array([1]).buffer,
    () => new Uint8Array([2]).buffer,
    () => new ArrayBuffer(0),
    () => new DataView(new Uint8Array([1, 2]).buffer, 1),
    () => new DataView(new Uint8Array([1, 2]).buffer, 0, 1),
    () => new URL('a:b'),
    () => new URL('a:c'),
    () => new URLSearchParams('a=1&b=2'),
    () => new URLSearchParams('b=2&a=1'),
    ...[1, 2, NaN, '1', true, false, 1n, symbol].map((value) => () => Object(value)),
    () => new Node(),
    () => Node.from([['a', undefined]]),
    () => Node.from([['b', undefined]]),
    () => Node.from([['a', [1]]]),
  ];

  it('tells every sample from every other, and not from its twin', () => {
    makers.forEach((a, i) => {
      expect(makers.flatMap((b, j) => (equals([a()], [b()]) ? [j] : []))).toEqual([i]);
    });
  });

  it('does the same for the members of Sets, and for a union', () => {
    const samples = () => makers.map((make) => [make()]);
    expect(equals(new Set(samples()), new Set(samples().reverse()))).toBe(true);
    expect(merge(samples(), samples(), { arrays: 'union' })).toHaveLength(makers.length);
  });

  it('never takes raw buffers for equal without looking', () => {
    const [a, b] = [1, 2].map((byte) => new Uint8Array([byte]).buffer);
    expect([equals(a, b), equals(new DataView(a), new DataView(b)), equals(a, a)]).toEqual([
      false,
      false,
      true,
    ]);
  });

  it('ignores order, prototype and the kind of PathMap', () => {
    expect(equals({ a: 0, b: 2 }, Object.assign(Object.create(null), { b: 2, a: -0 }))).toBe(true);
    expect(equals(new Set([[1], [2], 3]), new Set([3, [2], [1]]))).toBe(true);
    expect(equals(Node.from([['a', {}]]), new CompositeKeyMap([['a', {}]]))).toBe(true);
  });

  it('compares instances by identity, unless told how', () => {
    const [a, b] = [
      { error: new Error('a'), n: 1 },
      { error: new Error('a'), n: '1' },
    ];
    expect([equals(a.error, b.error), equals(a, b, (x, y) => String(x) === String(y))]).toEqual([
      false,
      true,
    ]);
    expect([equals(a, a, () => false), equals({ a: 1 }, { a: {} }, () => true)]).toEqual([
      false,
      false,
    ]);
    expect(equals(Node.from([['a', 1]]), Node.from([['a', '1']]), (x, y) => x == y)).toBe(true);
    expect(codeOf(() => equals(1, 1, 1 as any))).toBe('INVALID_VALUE');
  });
});

describe('diff', () => {
  it.each<[unknown, unknown, unknown[]]>([
    [[5, 6, 7], [6, 7], [{ op: 'remove', path: [0] }]],
    [
      [{ a: 1 }, { a: 3 }],
      [{ a: 1 }, { a: 2 }, { a: 3 }],
      [{ op: 'add', path: [1], value: { a: 2 } }],
    ],
    [[1, 1], [1, 1, 1], [{ op: 'add', path: [2], value: 1 }]],
    [
      { a: { x: 1 }, b: { x: 1 } },
      { a: { x: 2 }, b: {} },
      [
        { op: 'replace', path: ['a', 'x'], value: 2 },
        { op: 'remove', path: ['b', 'x'] },
      ],
    ],
    [
      new Map([[1, 1]]),
      new Map([
        [1, 1],
        [2, undefined],
      ]),
      [{ op: 'add', path: [2], value: undefined }],
    ],
    [{ d: new Date(0), n: NaN }, { d: new Date(0), n: NaN }, []],
    [[], {}, [{ op: 'replace', path: [], value: {} }]],
  ])('from %p to %p', (a, b, patches) => expect(diff(a, b)).toStrictEqual(patches));

  it('skips shared subtrees, and shares nothing with its patches', () => {
    const shared = Object.defineProperty({}, 'trap', { get: boom, enumerable: true });
    const added = {};
    const patches = diff({ shared, list: [shared] }, { shared, list: [added, shared] });
    expect(patches).toEqual([{ op: 'add', path: ['list', 0], value: {} }]);
    expect(patches[0].value).not.toBe(added);
  });
});

describe('applyPatch', () => {
  const data = { list: [{ n: 1 }, { n: 2 }], none: null, date: new Date(0), other: {} };

  itWithData('passes every enabled case of the RFC 6902 appendix', () => {
    const cases = dataJson('standards/rfc6902-appendix.json').filter((test) => !test.disabled);
    expect(cases).toHaveLength(16);
    for (const { doc, patch, expected, error } of cases) {
      if (error) expect(codeOf(() => applyPatch(doc, patch))).toBe('PATCH_FAILED');
      else expect(applyPatch(doc, patch)).toEqual(expected);
    }
  });

  it.each<[JsonPatch, unknown]>([
    [
      { op: 'add', path: '/list/-', value: null },
      { ...data, list: [...data.list, null] },
    ],
    [
      { op: 'add', path: ['list', 2], value: 3 },
      { ...data, list: [...data.list, 3] },
    ],
    [
      { op: 'add', path: '/other/-', value: 1 },
      { ...data, other: { '-': 1 } },
    ],
    [
      { op: 'add', path: '/other/01', value: 1 },
      { ...data, other: { '01': 1 } },
    ],
    [
      { op: 'replace', path: '/none', value: 1 },
      { ...data, none: 1 },
    ],
    [{ op: 'test', path: '/none', value: null }, data],
    [
      { op: 'move', from: '/list/0', path: '/list/-' },
      { ...data, list: [{ n: 2 }, { n: 1 }] },
    ],
    [{ op: 'move', from: '/list/0', path: ['list', 0] }, data],
    [{ op: 'move', from: '/list/0', path: '' }, { n: 1 }],
    [
      { op: 'copy', from: '', path: '/other' },
      { ...data, other: data },
    ],
    [{ op: 'add', path: '', value: 1 }, 1],
    [{ op: 'replace', path: [], value: null }, null],
    [{ op: 'remove', path: '', value: 1 } as any, undefined],
  ])('applies %j', (patch, expected) => expect(applyPatch(data, [patch])).toStrictEqual(expected));

  it.each<any>([
    ...['01', '1e0', '-1', '+1', ' 1', '1.0', '3', 'length'].flatMap((index) =>
      ['add', 'remove', 'replace'].map((op) => ({ op, path: `/list/${index}`, value: 1 })),
    ),
    { op: 'remove', path: '/list/-' },
    { op: 'replace', path: '/list/2', value: 1 },
    { op: 'test', path: '/list/length', value: 2 },
    { op: 'test', path: '/missing', value: undefined },
    { op: 'test', path: '/list/0/n', value: '1' },
    { op: 'test', path: '/none' },
    { op: 'add', path: '/none/a', value: 1 },
    { op: 'add', path: '/date/a', value: 1 },
    { op: 'add', path: '/missing/a', value: 1 },
    { op: 'add', path: 'list', value: 1 },
    { op: 'add', path: null, value: 1 },
    { op: 'add', path: '/a' },
    { op: 'copy', path: '/a' },
    { op: 'copy', path: '/a', from: '/toString' },
    { op: 'move', from: '/missing', path: '/missing' },
    { op: 'move', from: ['list', 0], path: '/list/0/n' },
    { op: 'move', from: '', path: '/a' },
    { op: 'toString', path: '/none' },
    { path: '/none' },
    null,
  ])('refuses %j, naming its index', (patch) => {
    const error = failure(() => applyPatch(data, [{ op: 'add', path: '/new', value: 1 }, patch]));
    expect(error).toMatchObject({
      code: 'PATCH_FAILED',
      message: expect.stringContaining('index 1 failed'),
    });
    expect(data).not.toHaveProperty('new');
  });

  it('refuses one patch in place of a list', () => {
    expect(codeOf(() => applyPatch(data, { op: 'remove', path: '/none' } as any))).toBe(
      'INVALID_VALUE',
    );
  });

  it('shares what is untouched, and changes no value that it added or copied', () => {
    const value = { x: 1 };
    const next: any = applyPatch(data, [
      { op: 'add', path: '/a', value },
      { op: 'replace', path: '/a/x', value: 2 },
      { op: 'copy', from: '/a', path: '/b' },
      { op: 'replace', path: '/b/x', value: 3 },
    ]);
    expect([value.x, next.a.x, next.b.x, next.list === data.list]).toEqual([1, 2, 3, true]);
    expect(applyPatch(data, [])).toBe(data);
  });

  it('reaches the entries of a PathMap', () => {
    const tree = Node.from([['a.b', 1]]);
    const next: any = applyPatch({ tree }, [
      { op: 'move', from: '/tree/a/b', path: '/tree/c/d' },
      { op: 'copy', from: '/tree', path: '/twin' },
      { op: 'replace', path: '/twin/c/d', value: 2 },
    ]);
    expect([tree, next.tree, next.twin].map(JSON.stringify as any)).toEqual([
      '[[["a","b"],1]]',
      '[[["c","d"],1]]',
      '[[["c","d"],2]]',
    ]);
    expect(applyPatch(tree, [{ op: 'add', path: [], value: 0 }]).value).toBe(0);
    expect(codeOf(() => applyPatch(tree, [{ op: 'remove', path: [] }]))).toBe('PATCH_FAILED');
  });
});
