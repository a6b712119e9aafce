import lodash from 'lodash';
import {
  applyPatch,
  clone,
  diff,
  equals,
  flatten,
  formatPath,
  formatTree,
  fromLeaves,
  get,
  has,
  leaves,
  match,
  merge,
  mergeAll,
  NestError,
  remove,
  set,
  unflatten,
  update,
  walk,
  without,
  withValue,
} from '../../lib/index.js';
import fc from '../support/fast-check.js';
import { DEEP, failure } from '../support/helpers.js';

const key = fc.constantFrom(
  'a',
  'b',
  '0',
  '1',
  '',
  'a.b',
  '*',
  '-',
  '__proto__',
  'constructor',
  'prototype',
);
const path = fc.array(fc.oneof(key, fc.nat(2)), { maxLength: 4 });
const small = { maxLength: 4 };
const dataOf = (withMaps: boolean) =>
  fc.letrec<any>((tie) => ({
    value: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom<unknown>(0, 1, 'a', null, true, ...(withMaps ? [undefined, NaN] : [])),
      fc.array(tie('value'), small),
      fc.array(fc.tuple(key, tie('value')), small).map((entries) => Object.fromEntries(entries)),
      ...(withMaps
        ? [
            fc
              .array(fc.tuple(fc.oneof(key, fc.nat(2)), tie('value')), small)
              .map((entries) => new Map(entries)),
          ]
        : []),
    ),
  })).value;
const [json, data] = [dataOf(false), dataOf(true)];

const containersIn = (root): any[] =>
  typeof root === 'object' && root !== null
    ? [
        root,
        ...[...(root instanceof Map ? root.values() : Object.values(root))].flatMap(containersIn),
      ]
    : [];
const check = (property: fc.IProperty<any>) => fc.assert(property, { numRuns: 1000 });
const attempt = (action) => {
  try {
    action();
    return true;
  } catch (error) {
    if (error instanceof NestError) return false;
    throw error;
  }
};

describe('on generated data', () => {
  it('a diff patches one into the other', () => {
    check(fc.property(data, data, (a, b) => equals(applyPatch(a, diff(a, b)), b)));
  });

  it('one insertion or removal in an array is one patch', () => {
    check(
      fc.property(fc.array(json), json, fc.nat(), (list, item, at) => {
        const longer = clone(list).toSpliced(at % (list.length + 1), 0, item);
        expect([diff(list, longer).length, diff(longer, list).length]).toEqual([1, 1]);
      }),
    );
  });

  it('flatten round-trips JSON exactly, and in any order', () => {
    check(
      fc.property(fc.oneof(json, fc.jsonValue()), (value) => {
        expect(JSON.stringify(unflatten(flatten(value)))).toBe(JSON.stringify(value));
        expect(
          equals(unflatten(Object.fromEntries(Object.entries(flatten(value)).reverse())), value),
        ).toBe(true);
      }),
    );
  });

  it('pure functions leave frozen inputs alone, and copies share no container', () => {
    check(
      fc.property(
        data,
        data,
        path,
        fc.constantFrom<any>('replace', 'concat', 'union', { by: 'a' }),
        (a, b, keys, arrays) => {
          const before = structuredClone([a, b]);
          const inputs = containersIn([a, b]).map((container) => Object.freeze(container));
          attempt(() => withValue(a, keys, b));
          attempt(() => without(a, keys));
          applyPatch(a, diff(a, b));
          const copies = [clone(a), merge(a, b), mergeAll([a, b, a], { arrays })];
          expect(containersIn(copies).filter((copy) => inputs.includes(copy))).toEqual([]);
          expect(equals([a, b, copies[0]], [...before, a])).toBe(true);
        },
      ),
    );
  });

  it('a write reads back, or throws and changes nothing; and withValue agrees', () => {
    check(
      fc.property(data, path, (value, keys) => {
        const [root, before] = [{ value: clone(value) }, { value }];
        const at = ['value', ...keys];
        const worked = attempt(() => set(root, at, 'new'));
        expect(attempt(() => withValue(before, at, 'new'))).toBe(worked);
        expect(get(root, at) === 'new').toBe(worked);
        expect(equals(root, worked ? withValue(before, at, 'new') : before)).toBe(true);
      }),
    );
  });

  it('get and equals agree with lodash, but for what it inherits', () => {
    check(
      fc.property(json, json, path, (a, b, keys) => {
        expect(equals(a, b)).toBe(lodash.isEqual(a, b));
        const throughString = keys.some(
          (_, depth) => typeof get(a, keys.slice(0, depth)) === 'string',
        );
        if (keys.length > 0 && !throughString)
          expect(get(a, keys)).toBe(lodash.has(a, keys) ? lodash.get(a, keys) : undefined);
        for (const [own, leaf] of leaves({ a }))
          expect([get({ a }, formatPath(own)), lodash.get({ a }, own as any)]).toEqual([
            leaf,
            leaf,
          ]);
      }),
    );
  });

  it('differs from lodash where the docs say so', () => {
    const sample: any = { 'a.b': 1, s: 'xy' };
    const paths = ['a.b', 's.length', 'toString', []];
    expect(paths.map((at) => lodash.get(sample, at))).toEqual([1, 2, sample.toString, undefined]);
    expect(paths.map((at) => get(sample, at))).toEqual([undefined, undefined, undefined, sample]);
    class Box {
      n = 1;
    }
    const pairs = [
      [new Box(), new Box()],
      [new Map([[{}, 1]]), new Map([[{}, 1]])],
      [Object(1), 1],
    ];
    for (const [a, b] of pairs) expect([lodash.isEqual(a, b), equals(a, b)]).toEqual([true, false]);
  });
});

it.each([
  [['__proto__', 'polluted']],
  [['constructor', 'prototype', 'polluted']],
  [['a', '__proto__', '__proto__', 'polluted']],
])('%j is data to every function', (keys) => {
  const text = keys.reduceRight((inner, name) => `{"${name}":${inner}}`, '1');
  const source = JSON.parse(text);
  const results = [
    set({}, keys, 1),
    ((target) => (update(target, keys, () => 1), target))({}),
    withValue({}, keys, 1),
    withValue(set({}, keys, 2), keys, 1),
    without({ ...source, extra: 1 }, 'extra'),
    clone(source),
    merge({}, source),
    merge(source, {}),
    mergeAll([source, source]),
    fromLeaves(leaves(source)),
    unflatten(flatten(source)),
    applyPatch({}, diff({}, source)),
  ];
  for (const result of results) {
    expect(JSON.stringify(result)).toBe(text);
    for (const node of containersIn(result))
      expect(Object.getPrototypeOf(node)).toBe(Object.prototype);
  }
  expect([get(source, keys), [...match(source, keys)], equals(source, {})]).toEqual([
    1,
    [[keys, 1]],
    false,
  ]);
  expect([has({}, [keys[0]]), remove({}, keys), [...match({}, [keys[0]])]]).toEqual([
    false,
    false,
    [],
  ]);
  expect(failure(() => applyPatch({}, [{ op: 'add', path: keys, value: 1 }])).code).toBe(
    'PATCH_FAILED',
  );
  expect(Object.keys(flatten(JSON.parse('{"__proto__":1}')))).toEqual(['__proto__']);
  expect({}).not.toHaveProperty('polluted');
});

it('data from another realm is plain data', () => {
  const local = { a: [{ b: 1 }], m: new Map([[1, { d: new Date(0), s: new Set([/a/]) }]]) };
  const foreign = structuredClone(local);
  expect(foreign).not.toBeInstanceOf(Object);
  expect([equals(foreign, local), diff(foreign, local), [...leaves(foreign)].length]).toEqual([
    true,
    [],
    3,
  ]);
  expect(clone(foreign).m.get(1)).not.toBe(foreign.m.get(1));
  expect(get(withValue(merge(foreign, { m: new Map([[2, {}]]) }), 'a[0].b', 2), 'm[1].d')).toEqual(
    new Date(0),
  );
});

it.each([
  ['objects and arrays', () => ({})],
  ['Maps', () => new Map()],
])('every function works on 100,000 levels of %s', (_, root) => {
  const keys = Array.from({ length: DEEP }, (_, i) => (i % 2 ? 0 : 'k'));
  const a: any = set(root() as any, keys, 1);
  const b = withValue(a, keys, 2);
  expect([get(a, keys), has(b, keys), update(b, keys, (n: any) => n + 1)]).toEqual([1, true, 3]);
  expect([equals(a, clone(a)), equals(a, b), has(without(a, keys), keys)]).toEqual([
    true,
    false,
    false,
  ]);
  const results = [
    merge(a, b),
    mergeAll([a, b], { arrays: { by: 'x' }, nulls: 'delete' }),
    applyPatch(a, diff(a, b)),
    unflatten(flatten(b)),
  ];
  expect(results.map((result) => [...leaves(result)].at(-1)?.[1])).toEqual([3, 3, 3, 3]);
  expect([...match(a, '**.missing')]).toEqual([]);
  let deepest = 0;
  walk(a, ({ depth }) => (deepest = depth));
  expect([deepest, formatTree(a).includes('cut short')]).toEqual([DEEP, true]);
  expect([remove(a, keys, { prune: true }), a]).toEqual([true, root()]);
});
