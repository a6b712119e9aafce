import { produce } from '../../../lib/immer/index.js';
import {
  ANY,
  clone,
  get,
  leaves,
  mapKeys,
  mapLeaves,
  match,
  Node,
  omit,
  pick,
  set,
} from '../../../lib/index.js';
import fc from '../../support/fast-check.js';
import { codeOf, DEEP, failure } from '../../support/helpers.js';

const [day, tree, tag] = [new Date(0), new Node().set('a', 1), Symbol('tag')];
const sample = () => ({
  a: [1, { b: null }],
  map: new Map([[7, { b: 2 }]]),
  none: {},
  day,
  tree,
  [tag]: 3,
});

describe('mapLeaves', () => {
  it('gives each leaf with its path, in order, and keeps empty containers', () => {
    let count = 0;
    const data = sample();
    const result = mapLeaves(data, (value, path) => [count++, value, path]);
    expect(result).toEqual({
      a: [[0, 1, ['a', 0]], { b: [1, null, ['a', 1, 'b']] }],
      map: new Map([[7, { b: [2, 2, ['map', 7, 'b']] }]]),
      none: {},
      day: [3, day, ['day']],
      tree: [4, tree, ['tree']],
      [tag]: [5, 3, [tag]],
    });
    expect([result.none === data.none, data]).toEqual([false, sample()]);
    expect([mapLeaves(1, (n, path) => [n, path]), mapLeaves([1], () => undefined)]).toStrictEqual([
      [1, []],
      [undefined],
    ]);
  });
});

describe('mapKeys', () => {
  it('renames the keys of objects and Maps, parents first', () => {
    const paths: unknown[] = [];
    const result = mapKeys({ a: [{ b: 1 }], map: new Map([[7, 1]]) }, (key, path) => {
      paths.push(path);
      return typeof key === 'string' ? key.toUpperCase() : [key];
    });
    expect(result).toEqual({ A: [{ B: 1 }], MAP: new Map([[[7], 1]]) });
    expect(paths).toEqual([['a'], ['a', 0, 'b'], ['map'], ['map', 7]]);
    expect(Object.keys(mapKeys({ a: {} }, () => '__proto__') as object)).toEqual(['__proto__']);
  });

  it('gives the path of the key that it refuses', () => {
    const paths = ['same', null].map(
      (key) => failure(() => mapKeys([{ a: 1, b: 2 }], () => key)).path,
    );
    expect(paths).toEqual([
      [0, 'b'],
      [0, 'a'],
    ]);
  });

  it.each<[unknown, (key) => unknown, string, string]>([
    [{ x: { a: 1, A: 2 } }, (key) => key.toLowerCase(), 'PATH_CONFLICT', 'x.a and x.A'],
    [{ a: 1, b: 2 }, (key) => (key === 'a' ? 1 : '1'), 'PATH_CONFLICT', 'a and b'],
    [
      new Map([
        [1, 1],
        [2, 2],
      ]),
      () => undefined,
      'PATH_CONFLICT',
      '[1] and [2]',
    ],
    [{ a: 1 }, () => undefined, 'INVALID_KEY', 'for a is undefined'],
  ])('refuses %p with %s', (data, fn, code, words) => {
    expect(failure(() => mapKeys(data, fn))).toMatchObject({
      code,
      message: expect.stringContaining(words),
    });
  });
});

describe('pick and omit', () => {
  const data = { users: [{ id: 1, key: 'a' }, { id: 2 }, { key: 'b' }], key: { n: 1 }, none: [] };

  it.each<[any, unknown, unknown]>([
    [
      ['**.key'],
      { users: [{ key: 'a' }, { key: 'b' }], key: { n: 1 } },
      { users: [{ id: 1 }, { id: 2 }, {}], none: [] },
    ],
    [
      ['users.0', 'users[2]', 'none'],
      { users: [data.users[0], data.users[2]], none: [] },
      { users: [{ id: 2 }], key: { n: 1 } },
    ],
    [[['users', ANY], 'key.n.x', 'users.*.id'], { users: data.users }, { ...data, users: [] }],
    ['key.n', { key: { n: 1 } }, { ...data, key: {} }],
    [[], {}, data],
    [['**'], data, {}],
  ])('%j', (patterns, picked, omitted) => {
    expect([pick(data, patterns), omit(data, patterns)]).toStrictEqual([picked, omitted]);
  });

  it('split the leaves between them by what match finds', () => {
    const { json } = fc.letrec((tie) => ({
      json: fc.oneof(
        { maxDepth: 4 },
        fc.constant(0),
        fc.array(tie('json'), { maxLength: 3 }),
        fc.dictionary(fc.constantFrom('a', 'b', '0'), tie('json')),
      ),
    }));
    const pattern = fc
      .array(fc.constantFrom('a', '0', '*', '**'), { minLength: 1, maxLength: 3 })
      .map((keys) => keys.join('.'));
    const numbersIn = (value) =>
      Array.from(leaves(value), ([, leaf]) => leaf).filter((leaf) => typeof leaf === 'number');
    fc.assert(
      fc.property(json, fc.array(pattern, { maxLength: 3 }), (shape, patterns) => {
        let count = 0;
        const data = mapLeaves({ a: shape }, () => count++);
        const matched = patterns
          .flatMap((it) => [...match(data, it)])
          .flatMap(([, value]) => numbersIn(value));
        expect(numbersIn(pick(data, patterns))).toEqual(
          numbersIn(data).filter((n) => matched.includes(n)),
        );
        expect(numbersIn(omit(data, patterns))).toEqual(
          numbersIn(data).filter((n) => !matched.includes(n)),
        );
      }),
    );
  });
});

describe.each<[string, (data) => any]>([
  ['mapLeaves', (data) => mapLeaves(data, (value) => value)],
  ['mapKeys', (data) => mapKeys(data, (key) => key)],
  ['pick', (data) => pick(data, ['**'])],
  ['omit', (data) => omit(data, ['**.nothing'])],
])('%s', (_, copy) => {
  it('copies as clone does', () => {
    class List extends Array {}
    const data = {
      ...sample(),
      list: List.of(1),
      bare: Object.create(null),
      own: JSON.parse('{"__proto__": {}}'),
    };
    const result = copy(data);
    expect(result).toStrictEqual(clone(data));
    expect([result.a === data.a, result.tree === tree, Object.getPrototypeOf(result.bare)]).toEqual(
      [false, true, null],
    );
  });

  it('works on a draft', () => {
    const next = produce<any>({ data: sample() }, (draft) => void (draft.copy = copy(draft.data)));
    expect(next.copy).toEqual(next.data);
  });

  it('goes 100,000 levels deep', () => {
    const path = Array(DEEP).fill('k');
    expect(get(copy(set({}, path, 1)), path)).toBe(1);
  });

  it('refuses a cycle, and data that doubles', () => {
    const loop: any = {};
    loop.up = loop;
    const doubling = Array.from({ length: 60 }).reduce((below) => [below, below], 1);
    expect([loop, doubling].map((data) => codeOf(() => copy(data)))).toEqual(['CYCLE', 'LIMIT']);
  });
});

it('mapLeaves and mapKeys pass the whole path at any depth', () => {
  const path = Array.from({ length: 3000 }, (_, i) => `k${i}`);
  const given = get(
    mapLeaves(set({}, path, 1), (_, keys) => keys),
    path,
  ) as unknown[];
  expect([Array.isArray(given), JSON.stringify(given), [...given]]).toEqual([
    true,
    JSON.stringify(path),
    path,
  ]);
});

it('mapLeaves, mapKeys, pick and omit refuse an argument that is no function or pattern', () => {
  const calls = [
    () => mapLeaves({}, 1 as any),
    () => mapKeys({}, 1 as any),
    () => pick({}, 1 as any),
    () => omit({}, [1 as any]),
  ];
  expect(calls.map(codeOf)).toEqual([
    'INVALID_VALUE',
    'INVALID_VALUE',
    'INVALID_VALUE',
    'INVALID_PATH',
  ]);
});
