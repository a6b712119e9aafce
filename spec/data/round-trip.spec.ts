import { applyPatch, clone, diff, equals, merge, mergeAll } from '../../lib/index.js';
import fc from '../support/fast-check.js';
import { anyValue, snapshot } from '../support/values.js';

const value = anyValue();

it('applyPatch(a, diff(a, b)) equals b, and changes neither', () => {
  fc.assert(
    fc.property(value, value, fc.constantFrom(0, 0, 0, 63), (left, right, levels) => {
      const wrapped = (data) => Array.from({ length: levels }).reduce((inner) => ({ inner }), data);
      const [a, b] = [wrapped(left), wrapped(right)];
      const before = snapshot([a, b]);
      const patches = diff(a, b);
      expect(equals(applyPatch(a, patches), b)).toBe(true);
      expect(patches.length === 0).toBe(equals(a, b));
      expect([snapshot([a, b]), snapshot([clone(a), clone(b)])]).toEqual([before, before]);
    }),
  );
});

it('mergeAll gives what merging one by one gives, and changes no input', () => {
  const item = fc.record({ id: fc.nat(2), n: fc.nat(2), more: anyValue(1) });
  const layer = fc.record({ list: fc.array(item, { maxLength: 3 }), rest: anyValue(2) });
  const options = fc.record({
    arrays: fc.constantFrom<any>('replace', 'concat', 'union', { by: 'id' }),
    nulls: fc.constantFrom('keep', 'delete'),
    rules: fc.constantFrom<any>({}, { 'rest.*': 'replace' }),
    resolve: fc.constantFrom<any>(
      undefined,
      (a, b) => (typeof a === 'number' && typeof b === 'number' ? a + b : undefined),
      () => SHARED,
    ),
  });
  const SHARED = Object.freeze({ a: Object.freeze({}) });
  fc.assert(
    fc.property(fc.array(layer, { minLength: 2, maxLength: 6 }), options, (list, options) => {
      const before = snapshot(list);
      const expected = list.reduce((a, b) => merge(a, b, options));
      expect(snapshot(mergeAll(list, options))).toEqual(snapshot(expected));
      expect(snapshot(list)).toEqual(before);
    }),
  );
});
