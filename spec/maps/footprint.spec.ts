// What the structures promise about their insides. The benchmarks measure what that comes to.
import { produce } from '../../lib/immer/index.js';
import { CompositeKeyMap, Node, withValue } from '../../lib/index.js';
import { SEED } from '../../lib/maps/composite/tuple-hash.js';
import { toKeys } from '../../lib/path/parse.js';
import { TextCache } from '../../lib/path/text-cache.js';

it('a Node has a Map only for two children or more', () => {
  const root = Node.from([
    ['a.b', 1],
    ['c', 2],
    ['d', 3],
  ]);
  const hasMap = () => ['', 'a', 'a.b'].map((path) => root.getNode(path)?.below instanceof Map);
  root.delete('d');
  expect(hasMap()).toEqual([true, false, false]);
  expect(root.children).toBe(root.children);
  root.delete('c');
  expect(hasMap()).toEqual([false, false, false]);
});

describe('a CompositeKeyMap', () => {
  it('builds its index for the first prefix query, and only then', () => {
    const map = new CompositeKeyMap([['a.b', 1]]);
    const copy = map.merge([['c', 2]]).mapValues((n) => n + 1);
    map.applyPatch(map.diff(copy)).filter(Boolean).deleteWhere(Boolean);
    expect([map.equals(copy), map.count(), map.toJSON().length]).toEqual([true, 2, 2]);
    expect([map.last(), map.keySet.index]).toEqual([[['c'], 3], undefined]);
    map.hasPrefix('a');
    const { index } = map.keySet;
    map.set('d.e', 1).delete('c');
    expect([map.childKeys(), map.keySet.index === index]).toEqual([['a', 'd'], true]);
  });

  it('gives back slots once half are deleted, and not sooner', () => {
    const map = new CompositeKeyMap<number[], number>();
    const lengths = new Set<number>();
    for (let i = 0; i < 1000; i++) {
      map.set([i], i).delete([i - 10]);
      lengths.add(map.keySet.list.length);
    }
    expect(Math.max(...lengths)).toBe(20);
    map.clear();
    expect(map.keySet.list.length).toBe(0);
  });

  it('does not copy a long tuple for each short one that comes and goes', () => {
    const map = new CompositeKeyMap<number[], number>([[Array(1000).fill(0), 0]]);
    const tables = new Set();
    for (let i = 0; i < 100; i++) {
      map.set([i], i).delete([i]);
      tables.add(map.keySet);
    }
    expect(tables.size).toBe(4);
  });

  const sheet = () =>
    new CompositeKeyMap<number[], number>(
      Array.from({ length: 4000 }, (_, i) => [[i >> 5, i & 31], i]),
    );

  it.each([
    ['withValue', (map) => withValue(map, [40, 0], -1)],
    ['produce', (map) => produce(map, (draft) => draft.set([40, 0], -1))],
  ])('shares its keys, its index and all pages but one with a version from %s', (_, edit) => {
    const base = sheet();
    const next = edit(base);
    expect(next.keySet === base.keySet).toBe(true);
    expect(next.pages.map((page, at) => page === base.pages[at])).toEqual([
      true,
      false,
      true,
      true,
    ]);
  });

  it('shares the untouched branches of its index with a version that has a new key', () => {
    const base = sheet();
    base.count([0]);
    const next = withValue(base, [40, 32], -1);
    const isShared = (row) => base.shape.child(base, row) === next.shape.child(next, row);
    expect([39, 40, 41].map(isShared)).toEqual([true, false, true]);
  });

  it('seeds its hash anew in each process', async () => {
    await jest.isolateModulesAsync(async () => {
      expect((await import('../../lib/maps/composite/tuple-hash.js')).SEED).not.toBe(SEED);
    });
  });
});

describe('the cache of path strings', () => {
  const ask = (cache: TextCache<string>, text: string) => {
    const isHit = cache.get(text) !== undefined;
    if (!isHit) cache.offer(text, text);
    return isHit;
  };
  const askNew = (cache: TextCache<string>, count: number, start: string) => {
    for (let i = 0; i < count; i++) ask(cache, `${start}${i}`);
  };

  it('serves toKeys, and holds no long text', () => {
    const [short, long] = ['k'.repeat(200), 'k'.repeat(201)];
    expect([toKeys(short) === toKeys(short), toKeys(long) === toKeys(long)]).toEqual([true, false]);
  });

  it('holds 2,048 strings', () => {
    const cache = new TextCache<string>();
    askNew(cache, 2050, 'k');
    expect(['k0', 'k2047', 'k2048'].map((text) => cache.get(text))).toEqual([
      'k0',
      'k2047',
      undefined,
    ]);
  });

  it('soon finds its strings again after a flood of others', () => {
    const cache = new TextCache<string>();
    askNew(cache, 10_000, 'k');
    const hits = Array.from({ length: 100 }, () => ask(cache, 'k0'));
    expect(hits.slice(32)).not.toContain(false);
  });

  it('makes room in the end for a string that keeps coming', () => {
    const cache = new TextCache<string>();
    askNew(cache, 2048, 'k');
    const hits = Array.from({ length: 40_000 }, () => ask(cache, 'late'));
    expect([hits[1], hits.at(-1), cache.get('k0')]).toEqual([false, true, undefined]);
  });
});
