import {
  clone,
  diff,
  equals,
  flatten,
  formatTree,
  match,
  merge,
  unflatten,
  walk,
} from '../../lib/index.js';
import { failure } from '../support/helpers.js';

describe('a cycle in the input of a deep function', () => {
  const loop = (length = 1) => {
    const first: any = { n: 1 };
    let last = first;
    for (let i = 1; i < length; i++) last = last.up = {};
    last.up = first;
    return first;
  };

  it.each([1, 3, 50])('of %i steps is named where it closes', (length) => {
    const [a, b] = [loop(length), loop(length)];
    const calls = [
      () => merge({}, a),
      () => merge(a, {}),
      () => merge(a, b),
      () => clone(a),
      () => equals(a, b),
      () => diff(a, b),
      () => flatten(a),
      () => [...match(a, '**.none')],
      ...(['pre', 'post', 'level'] as const).map((order) => () => walk(a, () => 0, { order })),
    ];
    for (const call of calls) {
      expect(failure(call)).toMatchObject({
        code: 'CYCLE',
        path: Array(length).fill('up'),
        message: expect.stringContaining('up'),
      });
    }
  });

  it('is found in arrays, Maps, Sets and added values', () => {
    const [list, map] = [[] as unknown[], new Map()];
    list.push(map.set(1, list));
    const selfSet = (members = new Set<unknown>([[]])) => members.add(members);
    for (const call of [
      () => merge({}, { list }),
      () => diff({}, { list }),
      () => formatTree(list),
      () => equals(selfSet(), selfSet()),
    ]) {
      expect(failure(call).code).toBe('CYCLE');
    }
  });

  it('is not seen in what is merely shared', () => {
    const shared = { n: [1] };
    const twice = { a: shared, b: shared };
    expect([clone(twice), unflatten(flatten(twice))]).toEqual([twice, twice]);
    expect(merge(twice, { a: twice, list: [twice] })).toEqual({
      a: { ...shared, ...twice },
      b: shared,
      list: [twice],
    });
    expect(merge({ inner: twice }, twice)).toEqual({ inner: twice, ...twice });
  });
});
