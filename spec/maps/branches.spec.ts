import { ANY, ANY_DEPTH, nested, Node } from '../../lib/index.js';
import { DEEP, KINDS } from '../support/helpers.js';

describe.each(KINDS.filter(([kind]) => kind !== 'nested'))(
  '%s with values on branches',
  (_, make) => {
    it('keeps apart nine paths that would look alike as text', () => {
      const paths = [[1], ['1'], [1n], [NaN], [null], [undefined], ['a_b'], ['a', 'b'], []];
      const map = make(paths.map((path, i) => [path, i]));
      expect([map.count(), ...paths.map((path) => map.get(path))]).toEqual([
        9, 0, 1, 2, 3, 4, 5, 6, 7, 8,
      ]);
    });

    it('deletes one value only', () => {
      const map = make([
        [['a'], 0],
        [['a', 'b'], 1],
        [[], 2],
      ]);
      expect([...map.prefixes('a.b.c')].map(([, value]) => value)).toEqual([2, 0, 1]);
      expect([map.delete(['a', 'b']), map.get(['a'])]).toEqual([true, 0]);
      expect([map.delete([]), [...map]]).toEqual([true, [[['a'], 0]]]);
    });

    it('ranks a pattern that ends between the two wildcards', () => {
      const ranked = [
        ['a'],
        ['a', ANY_DEPTH],
        [ANY_DEPTH, 'a'],
        [ANY_DEPTH, ANY],
        [ANY_DEPTH],
        [ANY_DEPTH, ANY_DEPTH],
      ];
      const map = make([...ranked].reverse().map((path) => [path, 0]));
      expect(Array.from(map.patternsFor('a'), ([path]) => path)).toEqual(ranked);
    });
  },
);

describe.each([
  ['Node', () => new Node()],
  ['nested', () => nested()],
])('an empty branch of %s', (_, make) => {
  it('counts as a branch and not as an entry', () => {
    const map = make();
    const branch = map.ensure('a.b');
    expect(map.ensure('a.b')).toBe(branch);
    const depths: number[] = [];
    map.clone().walk(({ depth }) => depths.push(depth));
    expect([map.hasPrefix('a.b'), map.childKeys('a'), depths]).toEqual([true, ['b'], [0, 1, 2]]);
    expect([[...map], map.count(), map.equals(make())]).toEqual([[], 0, true]);
    expect([map.deletePrefix('a.b'), map.hasPrefix('a')]).toEqual([0, false]);
  });

  it('may be 100,000 keys deep', () => {
    const map = make();
    map.ensure(Array(DEEP).fill(0));
    expect(map.hasPrefix(Array(DEEP).fill(0))).toBe(true);
  });
});
