import { applyPatch, diff, equals, invertPatch, Node } from '../../../lib/index.js';
import fc from '../../support/fast-check.js';
import { codeOf, failure } from '../../support/helpers.js';
import { anyValue, snapshot } from '../../support/values.js';

const viaJson = (value) => JSON.parse(JSON.stringify(value));

it('undoes the diff of any two values, and its own result inverts to a redo', () => {
  fc.assert(
    fc.property(anyValue(), anyValue(), (a, b) => {
      const patches = diff(a, b, { previous: true });
      const before = snapshot(patches);
      const undo = invertPatch(patches);
      expect(equals(applyPatch(b, undo), a)).toBe(true);
      expect(equals(applyPatch(a, invertPatch(undo)), b)).toBe(true);
      expect(snapshot(patches)).toEqual(before);
    }),
  );
});

it.each([undefined, 'id'])('undoes edits of lists after a trip through JSON, with by: %p', (by) => {
  const listOf = (fields) => fc.array(fc.record({ id: fc.nat(6), ...fields }), { maxLength: 7 });
  const list = listOf({ note: fc.option(fc.nat(1)), parts: listOf({}) }).map(viaJson);
  fc.assert(
    fc.property(list, list, (a, b) => {
      const stored = viaJson(diff({ list: a }, { list: b }, { previous: true, by }));
      expect(applyPatch({ list: b }, viaJson(invertPatch(stored)))).toEqual({ list: a });
    }),
  );
});

it('turns each patch round, last first', () => {
  expect(
    invertPatch(diff({ a: 1, b: undefined }, { a: 2, c: 3 }, { previous: true })),
  ).toStrictEqual([
    { op: 'remove', path: ['c'], previous: 3 },
    { op: 'add', path: ['b'], value: undefined },
    { op: 'replace', path: ['a'], value: 1, previous: 2 },
  ]);
});

it.each<any>([
  [5, new Node('new')],
  [new Node('old'), 5],
  [new Node('old'), new Node('new')],
])('undoes the replacement of a whole structure that has an entry at []: %#', (a, b) => {
  expect(equals(applyPatch(b, invertPatch(diff(a, b, { previous: true }))), a)).toBe(true);
});

it.each([{ b: 2 }, {}])(
  'refuses a patch without previous, and says how to get one: %p',
  (after) => {
    const patches: any = [{ op: 'add', path: ['a'], value: 1 }, ...diff({ b: 1 }, after)];
    expect(failure(() => invertPatch(patches))).toMatchObject({
      code: 'INVALID_VALUE',
      path: ['b'],
      message:
        'Cannot invert the patch at index 1: it has no previous. Pass { previous: true } to diff.',
    });
  },
);

it.each<any>([
  [{ op: 'add', path: [], value: 1 }],
  [[null]],
  [[{ op: 'copy', from: ['a'], path: ['b'] }]],
  [[{ op: 'add', path: '/tags/-', value: 1 }]],
  [[{ op: 'move', path: [0] }]],
])('refuses what diff does not give: %j', (patches) => {
  expect(codeOf(() => invertPatch(patches))).toBe('INVALID_VALUE');
});
