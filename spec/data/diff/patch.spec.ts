import { applyPatch, diff, Node, type JsonPatch } from '../../../lib/index.js';
import { boom, codeOf, dataJson, failure, itWithData } from '../../support/helpers.js';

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

  it.each<[any, string]>([
    [{ op: 'add', path: '/list/0/n/a', value: 1 }, 'Map at list.0.n.'],
    [{ op: 'test', path: '/none', value: 1 }, 'the tested value'],
    [{ op: 'move', from: '/list', path: '/list/0' }, 'cannot move into itself'],
    [{ op: 'copy', from: 1, path: '/a' }, 'an array of keys or a JSON Pointer'],
  ])('says what is wrong with %j', (patch, words) => {
    expect(failure(() => applyPatch(data, [patch])).message).toContain(words);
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
