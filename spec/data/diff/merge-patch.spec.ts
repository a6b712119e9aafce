import { apply } from 'json-merge-patch';
import { diffMergePatch, equals, get, merge, set } from '../../../lib/index.js';
import fc from '../../support/fast-check.js';
import { codeOf, dataJson, DEEP, failure, itWithData } from '../../support/helpers.js';

const viaJson = (value) => JSON.parse(JSON.stringify(value));

/** JSON with few different keys, so that two values overlap. A `null` may be a field's value. */
const json = (field: unknown[]) =>
  fc
    .letrec((tie) => ({
      value: fc.oneof(
        { maxDepth: 3 },
        fc.constantFrom(0, 'text', false, [], [null, { a: null }], ...field),
        { arbitrary: fc.dictionary(fc.constantFrom('a', 'b', 'c'), tie('value')), weight: 3 },
      ),
    }))
    .value.map(viaJson);

it('gives a patch that another library and merge both apply', () => {
  fc.assert(
    fc.property(json([null]), json([]), (a, b) => {
      const patch = diffMergePatch(a, b);
      expect(apply(viaJson(a), viaJson(patch))).toEqual(b);
      expect(merge(a, patch, { nulls: 'delete' })).toEqual(b);
    }),
    { numRuns: 1000 },
  );
});

itWithData('gives a patch with the same result as each example of RFC 7396', () => {
  const cases = dataJson('standards/rfc7396.json');
  expect(cases).toHaveLength(15);
  for (const { original, result } of cases) {
    expect(apply(viaJson(original), diffMergePatch(original, result))).toEqual(result);
  }
});

it.each<[string, unknown, unknown, unknown]>([
  ['equal objects', { a: { b: [1], c: null } }, { a: { b: [1], c: null } }, {}],
  [
    'a change far down',
    { a: { b: 1, c: 1 }, d: {} },
    { a: { b: 1, c: 2 }, d: {} },
    { a: { c: 2 } },
  ],
  ['a key that goes', { a: 1, b: null }, {}, { a: null, b: null }],
  ['undefined', { a: 1, b: undefined }, { a: undefined, c: undefined }, { a: null }],
  ['a changed array', { a: [1, 2] }, { a: [1, null] }, { a: [1, null] }],
  ['a new empty object', { a: 1 }, { a: {}, b: {} }, { a: {}, b: {} }],
  ['equal arrays at the root', [1], [1], [1]],
  ['null at the root', { a: 1 }, null, null],
  [
    'Dates',
    { a: new Date(1), b: new Date(1) },
    { a: new Date(1), b: new Date(2) },
    { b: new Date(2) },
  ],
  [
    'Maps',
    {
      a: new Map([
        [1, 1],
        [2, 2],
      ]),
      b: new Map(),
    },
    { a: new Map([[1, 1]]), b: new Map() },
    { a: new Map([[2, null]]) },
  ],
])('for %s', (_, a, b, patch) => {
  expect(diffMergePatch(a, b)).toStrictEqual(patch);
});

it('holds copies of the new values', () => {
  const b = { tags: ['a'] };
  expect(diffMergePatch({}, b).tags).not.toBe(b.tags);
});

it('takes __proto__ and toString for ordinary keys', () => {
  const patch = diffMergePatch({ toString: 1 }, JSON.parse('{ "__proto__": { "a": 1 } }'));
  expect(JSON.stringify(patch)).toBe('{"__proto__":{"a":1},"toString":null}');
});

it.each([{ a: { b: 1 } }, { a: {} }, { a: 1 }, {}])('refuses a new null, over %j', (a) => {
  expect(failure(() => diffMergePatch(a, { a: { b: null } }))).toMatchObject({
    code: 'INVALID_VALUE',
    path: ['a', 'b'],
  });
});

it('refuses undefined, a cycle, and subtrees that double at each level', () => {
  const loop: any = {};
  loop.self = loop;
  const doubling = Array.from({ length: 40 }).reduce((it) => ({ a: it, b: it }), {});
  const codes = [undefined, loop, doubling].map((b) => codeOf(() => diffMergePatch({}, b)));
  expect(codes).toEqual(['INVALID_VALUE', 'CYCLE', 'LIMIT']);
});

it('works at a depth of 100,000', () => {
  const path = Array(DEEP).fill('k');
  const [a, same, b] = [1, 1, 2].map((value) => set({}, path, value));
  expect(get(diffMergePatch(a, b), path)).toBe(2);
  expect(equals(diffMergePatch(a, same), {})).toBe(true);
});
