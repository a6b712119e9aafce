import { CompositeKeyMap, get, Node } from '../../lib/index.js';
import { codeOf, DEEP, failure, KINDS } from '../support/helpers.js';

describe.each(KINDS)('toObject of %s', (_, make) => {
  it('makes an object for number keys too, and does not copy the values', () => {
    const value = [1];
    const object = make([
      [['Paris', 2026], value],
      ['a[0]', undefined],
    ]).toObject();
    expect(object).toStrictEqual({ Paris: { 2026: [1] }, a: { 0: undefined } });
    expect(object.Paris[2026]).toBe(value);
  });

  it('gives {} for an empty structure, and for an empty branch', () => {
    const map = make([['a.b', 1]]);
    map.delete('a.b', { prune: false });
    expect([make().toObject(), map.toObject()]).toStrictEqual([{}, { a: {} }]);
  });

  it('takes symbols, __proto__ and toString for ordinary keys', () => {
    const object = make([
      ['__proto__.a', 1],
      ['toString', 2],
      [[Symbol.iterator], 3],
    ]).toObject();
    expect([JSON.stringify(object), object[Symbol.iterator]]).toEqual([
      '{"__proto__":{"a":1},"toString":2}',
      3,
    ]);
    expect(Object.getPrototypeOf(object)).toBe(Object.prototype);
  });

  it.each([{}, true, null, undefined, 1n])('refuses the key %p', (key) => {
    expect(failure(() => make([[['a', key], 1]]).toObject())).toMatchObject({
      code: 'INVALID_KEY',
      path: ['a', key],
    });
  });

  it("refuses the siblings 1 and '1'", () => {
    expect(
      codeOf(() =>
        make([
          [[1, 'a'], 1],
          [['1', 'b'], 2],
        ]).toObject(),
      ),
    ).toBe('INVALID_KEY');
  });

  it('works at a depth of 100,000', () => {
    const path = Array(DEEP).fill('k');
    expect(get(make([[path, 1]]).toObject(), path)).toBe(1);
  });
});

describe.each<any>([new Node(), new CompositeKeyMap()])('toObject refuses: %#', (empty) => {
  it('a path with a value and children, even if that value is an object', () => {
    const value = {};
    const map = empty.clone().set('a', value).set('a.b', 1);
    expect(failure(() => map.toObject())).toMatchObject({ code: 'PATH_CONFLICT', path: ['a'] });
    expect(value).toEqual({});
  });

  it('a value at the root', () => {
    expect(codeOf(() => empty.clone().set([], 1).toObject())).toBe('PATH_CONFLICT');
  });
});
