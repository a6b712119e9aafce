import { inspect } from 'node:util';
import { produceWithPatches } from '../../lib/immer/index.js';
import { ANY, ANY_DEPTH } from '../../lib/index.js';
import { DEEP, KINDS } from '../support/helpers.js';

const path = Array.from({ length: DEEP }, (_, i) => (i % 2 ? i : 'k'));
const parent = path.slice(0, -1);
const sibling = [...parent, 'sibling'];
const lengths = (entries: Iterable<any>) => Array.from(entries, ([keys]) => keys.length);

describe.each(KINDS)('%s on a path of 100,000 keys', (_, make) => {
  it('reads and queries', () => {
    const map = make([[path, 1]]);
    expect([map.get(path), map.has(path), map.hasPrefix(parent), map.count('k')]).toEqual([
      1,
      true,
      true,
      1,
    ]);
    expect(map.childKeys(parent)).toEqual([DEEP - 1]);
    const queries = [
      map,
      map.toJSON(),
      map.entries({ prefix: parent, from: path, to: sibling }),
      map.prefixes(path),
      [map.longestPrefix([...path, 0])],
      map.match(['k', ANY_DEPTH, DEEP - 1]),
      map.match(path.map(() => ANY)),
      map.match(path.map(() => ANY_DEPTH)),
      map.patternsFor(path),
    ];
    for (const query of queries) expect(lengths(query)).toEqual([DEEP]);
    expect(lengths(make([[[ANY_DEPTH, DEEP - 1], 1]]).patternsFor(path))).toEqual([2]);
    for (const order of ['pre', 'post', 'level'] as const) {
      let visits = 0;
      map.walk(() => visits++, { order });
      expect(visits).toBe(DEEP + 1);
    }
    expect(map.toString().split('\n')).toHaveLength(34);
    expect(inspect(map)).toContain('99900 more items');
  });

  it('is updated by a recipe', () => {
    const [next, patches] = produceWithPatches(make([[path, 1]]), (draft) => draft.set(path, 2));
    expect([next.get(path), patches.length]).toEqual([2, 1]);
  });

  it('writes, copies and compares', () => {
    const map = make();
    expect([map.getOrInsert(path, 1), map.update(path, (n) => n + 1)]).toEqual([1, 2]);
    for (const copy of [
      map.clone(),
      map.filter(() => true),
      map.mapValues((n) => n),
      make().merge(map),
    ]) {
      expect(copy.equals(map)).toBe(true);
    }
    const next = map.clone().set(sibling, 3);
    expect(map.applyPatch(map.diff(next)).get(sibling)).toBe(3);
    expect([map.delete(path), map.deleteWhere(() => true), map.childKeys()]).toEqual([true, 1, []]);
    expect([next.deletePrefix(parent), next.childKeys()]).toEqual([2, []]);
    map.set(path, 1).clear();
    expect(map.count()).toBe(0);
  });
});
