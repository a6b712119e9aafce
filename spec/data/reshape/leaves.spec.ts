import {
  ANY,
  CompositeKeyMap,
  flatten,
  formatTree,
  fromLeaves,
  leaves,
  match,
  remove,
  unflatten,
  walk,
} from '../../../lib/index.js';
import { codeOf, failure } from '../../support/helpers.js';
import { Point } from '../../support/values.js';

describe('leaves and flatten', () => {
  const point = new Point();
  const data = { a: [1, { b: null }], e: {}, p: point, m: new Map([['k', []]]) };

  it('list leaves, with instances and empty containers among them', () => {
    expect([...leaves(data)]).toEqual([
      [['a', 0], 1],
      [['a', 1, 'b'], null],
      [['e'], {}],
      [['p'], point],
      [['m', 'k'], []],
    ]);
    expect(flatten(data)).toEqual({ 'a[0]': 1, 'a[1].b': null, e: {}, p: point, 'm.k': [] });
    expect([flatten(5), flatten([]), unflatten({})]).toEqual([{ '': 5 }, { '': [] }, {}]);
    expect(codeOf(() => flatten(new Map([[true, 1]])))).toBe('INVALID_KEY');
  });

  it('bridge to the structures', () => {
    expect(fromLeaves(new CompositeKeyMap(leaves(data)))).toEqual({ ...data, m: { k: [] } });
  });

  it('keep empty containers, as new ones', () => {
    const empty = { plugins: {}, tags: [], map: new Map() };
    const copy: any = unflatten(flatten(empty));
    expect(copy).toStrictEqual(empty);
    expect(copy.tags).not.toBe(empty.tags);
  });

  it('build own keys, in any order', () => {
    expect(JSON.stringify(unflatten({ 'words.valueOf.count': 2 }))).toBe(
      '{"words":{"valueOf":{"count":2}}}',
    );
    expect(unflatten({ 'a[1]': 1, 'b[3]': 3, 'a[0]': 0, 'b.x': 4 })).toStrictEqual({
      a: [0, 1],
      b: { 3: 3, x: 4 },
    });
    expect(
      fromLeaves([
        ['a', 1],
        ['a', 2],
      ]),
    ).toEqual({ a: 2 });
  });

  it.each([1, null, undefined, {}])(
    'refuse a path through the leaf %p, in either order',
    (leaf) => {
      const entries = [
        [['a'], leaf],
        [['a', 'b'], 2],
      ] as const;
      expect(failure(() => fromLeaves(entries))).toMatchObject({
        code: 'PATH_CONFLICT',
        path: ['a', 'b'],
      });
      expect(failure(() => fromLeaves([...entries].reverse()))).toMatchObject({
        code: 'PATH_CONFLICT',
        path: ['a'],
      });
    },
  );

  it('refuse holes, repeated paths and other bad input', () => {
    expect(failure(() => unflatten({ 'x.y': 1, 'a[4294967294]': 1 }))).toMatchObject({
      code: 'INDEX_OUT_OF_RANGE',
      path: ['a', 4294967294],
    });
    expect(codeOf(() => unflatten({ 'a[0]': 1, 'a.0': 2 }))).toBe('PATH_CONFLICT');
    expect(codeOf(() => unflatten([]))).toBe('INVALID_VALUE');
    expect(codeOf(() => fromLeaves({} as any))).toBe('INVALID_VALUE');
  });
});

describe('match, walk and formatTree', () => {
  const data = { a: [{ id: 1 }, { id: 2 }], 0: { id: 3 }, p: new Point(), m: new Map([[0, 4]]) };
  const paths = (pattern) => Array.from(match(data, pattern), ([path]) => path);

  it('match containers too, and give indexes as numbers and object keys as strings', () => {
    expect([...match(data, ['a', ANY])]).toEqual([
      [['a', 0], { id: 1 }],
      [['a', 1], { id: 2 }],
    ]);
    expect([paths('a.1.id'), paths('[0]'), paths('p.*'), paths('a.length'), paths('a[2]')]).toEqual(
      [[['a', 1, 'id']], [['0']], [], [], []],
    );
    expect([paths('**.0'), paths('**[0]')]).toEqual([
      [['0'], ['a', 0]],
      [['0'], ['a', 0], ['m', 0]],
    ]);
  });

  it('let keys be removed on the way', () => {
    const copy: any = { a: { x: 1, y: 2 }, b: { x: 3 } };
    const seen = Array.from(match(copy, '*.*'), ([, value]) => (remove(copy, 'a'), value));
    expect(seen).toEqual([1, 3]);
  });

  it('walk and draw', () => {
    const seen: unknown[] = [];
    walk({ a: [1], e: {} }, ({ path, hasValue, value }) => seen.push([path, hasValue, value]), {
      order: 'post',
    });
    expect(seen).toEqual([
      [['a', 0], true, 1],
      [['a'], false, undefined],
      [['e'], true, {}],
      [[], false, undefined],
    ]);
    expect(formatTree({ a: [1], e: {} })).toBe('(root)\n├─ a\n│  └─ [0]: 1\n└─ e: {}');
  });
});
