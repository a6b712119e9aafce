// Versions of a CompositeKeyMap that is large enough to have several pages, tables and a wide index.
import { deepStrictEqual as same } from 'node:assert';
import { produce } from '../../lib/immer/index.js';
import { CompositeKeyMap, without, withValue } from '../../lib/index.js';
import fc from '../support/fast-check.js';

const tupleOf = (n) => [n % 100, n];

const step = fc.record({
  version: fc.nat(),
  how: fc.constantFrom('in place', 'withValue', 'without', 'produce'),
  adds: fc.boolean(),
  start: fc.nat(3000),
  length: fc.oneof(fc.nat(3), fc.nat(400)),
  isQueried: fc.boolean(),
});

function expectSame(map, native: Map<number, number>, isQueried) {
  same(
    [...map],
    Array.from(native, ([n, value]) => [tupleOf(n), value]),
  );
  const numbers = [...native.keys()];
  same([map.size, map.last()?.[0][1]], [native.size, numbers.at(-1)]);
  for (let n = 0; n < 3400; n += 7) same(map.get(tupleOf(n)), native.get(n));
  if (!isQueried) return;
  same(map.childKeys(), [...new Set(numbers.map((n) => n % 100))]);
  same(
    map.childKeys([7]),
    numbers.filter((n) => n % 100 === 7),
  );
}

it('each version of a large CompositeKeyMap holds what its own copy of a Map holds', () => {
  fc.assert(
    fc.property(fc.array(step, { maxLength: 14, size: 'max' }), (steps) => {
      const numbers = Array.from({ length: 2000 }, (_, n) => n);
      const first = new CompositeKeyMap<any, any>(numbers.map((n) => [tupleOf(n), n]));
      const versions = [{ map: first, native: new Map(numbers.map((n) => [n, n])) }];
      steps.forEach(({ version, how, adds, start, length, isQueried }, value) => {
        const base = versions[version % versions.length];
        const isInPlace = how === 'in place' && !Object.isFrozen(base.map);
        const next = isInPlace ? base : { map: base.map, native: new Map(base.native) };
        const edit = (map) => {
          for (let n = start; n < start + length; n++) {
            if (adds) map.set(tupleOf(n), next.native.set(n, -1 - value).get(n));
            else same(map.delete(tupleOf(n)), next.native.delete(n));
          }
        };
        if (how === 'withValue') {
          next.map = withValue(
            base.map,
            tupleOf(start),
            next.native.set(start, 0.5 + value).get(start),
          );
        } else if (how === 'without' && next.native.delete(start)) {
          next.map = without(base.map, tupleOf(start));
        }
        if (isInPlace || next.map !== base.map) edit(next.map);
        else next.map = produce(base.map, edit);
        if (next.map !== base.map) versions.push(next);
        expectSame(next.map, next.native, isQueried);
      });
      for (const { map, native } of versions) expectSame(map, native, true);
    }),
    { numRuns: Math.ceil(fc.readConfigureGlobal().numRuns! / 8) },
  );
});

it('a CompositeKeyMap stays right when it is undone and added to, again and again', () => {
  let map = new CompositeKeyMap<any, any>();
  const native = new Map<number, number>();
  for (let round = 0; round < 12; round++) {
    // This version takes the next slot of the table, so that the map has to go on in another.
    withValue(map, ['undone'], round);
    map = withValue(map, tupleOf(0), native.set(0, -round).get(0));
    for (let n = round * 300 + 1; n <= round * 300 + 300; n++)
      map.set(tupleOf(n), native.set(n, n).get(n));
  }
  expectSame(map, native, true);
  expect(map.has(['undone'])).toBe(false);
});

it('a loop over a CompositeKeyMap follows its writes after a version was made meanwhile', () => {
  for (const options of [{}, { reverse: true }, { prefix: [] }, { sort: true, reverse: true }]) {
    const map = new CompositeKeyMap<any, any>(
      Array.from({ length: 2400 }, (_, n) => [[n >> 2, n], n]),
    );
    const expected = [...map.values(options)].filter((_, at) => at % 5 === 0);
    const seen = Array.from(map.values(options), (n) => {
      withValue(map, [0, 0], 'another version');
      for (let next = 0; next < 5; next++) {
        const doomed = options.reverse ? n - next : n + next;
        map.delete([doomed >> 2, doomed]);
      }
      return n;
    });
    expect(seen).toEqual(expected);
  }
});
