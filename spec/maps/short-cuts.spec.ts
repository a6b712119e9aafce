// The quick ways through common cases give what the long ways do.
import { produce } from '../../lib/immer/index.js';
import { ANY, ANY_DEPTH, CompositeKeyMap, nested, withValue } from '../../lib/index.js';
import fc from '../support/fast-check.js';
import { codeOf, KINDS } from '../support/helpers.js';

describe.each(KINDS)('patternsFor on a %s', (_, make) => {
  const valuesFor = (map, path) => [...map.patternsFor(path)].map(([, value]) => value);

  it('interleaves what is below two literals after **', () => {
    const map = make([
      [[ANY_DEPTH, 'a', ANY, ANY], 3],
      [[ANY_DEPTH, 'b', 'c'], 1],
      [[ANY_DEPTH, 'a', 'b', ANY], 2],
    ]);
    expect(valuesFor(map, 'a.b.c')).toEqual([2, 1, 3]);
  });

  it.each([26, 27, 28, 29, 30, 61, 62, 63, 64, 65, 200])(
    'keeps its order %i keys down',
    (depth) => {
      const start = Array(depth).fill('k');
      const ends = [['a', 'b'], ['a', ANY], [ANY, 'b'], [ANY, ANY], [ANY_DEPTH]];
      const map = make(ends.map((end, rank) => [[...start, ...end], rank]).reverse());
      expect(valuesFor(map, [...start, 'a', 'b'])).toEqual([0, 1, 2, 3, 4]);
    },
  );

  it('gives a long path the same patterns, in the same order, as a short one', () => {
    const keys = (...kinds) => fc.array(fc.constantFrom('a', 'b', 'c', ...kinds), { maxLength: 5 });
    const start = Array(40).fill('k');
    fc.assert(
      fc.property(fc.array(keys(ANY, ANY_DEPTH), { size: 'medium' }), keys(), (patterns, path) => {
        const found = (head) => {
          const map = make(patterns.map((pattern, id) => [[...head, ...pattern, 'end'], id]));
          return valuesFor(map, [...head, ...path, 'end']);
        };
        expect(found(start)).toEqual(found([]));
      }),
    );
  });

  it('finds a pattern that is far longer than the path', () => {
    expect(valuesFor(make([[[...Array(100).fill(ANY_DEPTH), 'a'], 1]]), 'a')).toEqual([1]);
  });

  it.each<[string, (map) => unknown, unknown[]]>([
    ['set', (map) => map.set([ANY, 'b'], 3), [3]],
    ['delete', (map) => map.delete([ANY, 'b']), []],
    ['deletePrefix of the entry', (map) => map.deletePrefix([ANY, 'b']), []],
    ['deletePrefix above it', (map) => map.deletePrefix([ANY]), []],
    ['delete and set', (map) => map.delete([ANY, 'b']) && map.set([ANY, 'b'], 3), [3]],
  ])('reads a value late enough to see a %s', (_, change, expected) => {
    const map = make().set('a.b', 1).set([ANY, 'b'], 2);
    const found = map.patternsFor('a.b');
    found.next();
    change(map);
    expect([...found].map(([, value]) => value)).toEqual(expected);
  });
});

it('patternsFor sees a change made straight to the Maps, and a cycle in them', () => {
  const view = nested().set([ANY, 'b'], 2);
  const found = view.patternsFor('a.b');
  view.root.delete(ANY);
  expect([...found]).toEqual([]);
  view.root.set(ANY_DEPTH, view.root);
  expect(codeOf(() => view.patternsFor('a'))).toBe('CYCLE');
});

describe('update of a CompositeKeyMap', () => {
  const start = () => new CompositeKeyMap<any, number>().set('a', 1).set('b', 2);

  it.each<[string, (map, path) => unknown, string]>([
    ['deletes the entry', (map) => map.delete('a'), '[[["b"],2],[["a"],11]]'],
    ['clears the map', (map) => map.clear(), '[[["a"],11]]'],
    ['changes the path', (_, path) => path.fill('b'), '[[["a"],11],[["b"],2]]'],
  ])('stores its result when fn %s', (_, meddle, expected) => {
    const [map, path] = [start(), ['a']];
    map.update(path, (old) => (meddle(map, path), old! + 10));
    expect([JSON.stringify(map), map.size]).toEqual([expected, JSON.parse(expected).length]);
  });

  it('changes no other version, and no frozen one', () => {
    const base = start();
    const drafted = produce(base, (draft) => draft.update('a', (old) => old! + 10));
    const copied = withValue(base, 'b', 0);
    base.update('a', (old) => old! + 20);
    expect([base, drafted, copied].map((map) => map.get('a'))).toEqual([21, 11, 1]);
    expect(codeOf(() => drafted.update('a', () => 0))).toBe('INVALID_VALUE');
  });
});

it.each([[[]], [[1]], [[1, 2, 3]]])(
  'a CompositeKeyMap keeps its pairs when the tuple %j is added',
  (odd) => {
    const pairs = Array.from({ length: 100 }, (_, i): [number[], number] => [[i, 2], i]);
    const map = new CompositeKeyMap(pairs);
    expect(map.has(odd)).toBe(false);
    const all = [...pairs, [odd, -1], [[0, 0], -2]] as [number[], number][];
    expect([...map.merge(all.slice(100))]).toEqual(all);
    expect(all.map(([path]) => map.get(path))).toEqual(all.map(([, value]) => value));
  },
);
