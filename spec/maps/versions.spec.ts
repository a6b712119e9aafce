import { inspect } from 'node:util';
import { produce } from '../../lib/immer/index.js';
import {
  applyPatch,
  CompositeKeyMap,
  nested,
  Node,
  remove,
  set,
  without,
  withValue,
} from '../../lib/index.js';
import { codeOf, DEEP, failure, KINDS } from '../support/helpers.js';

const ENTRIES = [
  ['x.y', 1],
  ['z.w', 2],
];

/** Each makes a version of `map` in which `x.y` has changed or gone. None freezes it. */
const VERSIONS: [string, (map) => any][] = [
  ['withValue', (map) => withValue<any, any>(map, 'x.y', 5)],
  ['withValue through plain data', (map) => withValue<any, any>({ map }, 'map.x.y', 5).map],
  ['without', (map) => without<any, any>(map, 'x.y')],
  ['applyPatch', (map) => applyPatch(map, [{ op: 'replace', path: ['x', 'y'], value: 5 }])],
  [
    'produce inside a recipe',
    (map) => {
      let next;
      produce({}, () => void (next = produce(map, (draft) => draft.set('x.y', 5))));
      return next;
    },
  ],
];

const WRITES = [
  (map) => map.set('z.w', 99),
  (map) => map.set('z.new', 99),
  (map) => map.delete('z.w'),
  (map) => map.deletePrefix('z.w', { prune: false }),
  (map) => map.deleteRange({ prefix: 'z' }),
  (map) => map.move('z.w', 'z.v'),
  (map) => map.move('z', 'q').set('q.w', 99),
  (map) => map.rename('z.w', 'v'),
  (map) => map.move('z.w', { into: [] }),
  (map) => map.applyPatch([{ op: 'remove', path: 'z.w' }]),
  (map) => map.clear(),
  (map) => set(map, 'z.w', 99),
  (map) => remove(map, 'z.w'),
];

describe.each(KINDS)('a %s', (_, make) => {
  it.each(VERSIONS)('and its version from %s do not see each other’s writes', (_, derive) => {
    for (const write of WRITES) {
      for (const written of [0, 1]) {
        const base = make(ENTRIES);
        const pair = [base, derive(base)];
        const before = pair.map(String);
        write(pair[written]);
        expect(pair.map((map, at) => String(map) === before[at])).toEqual([
          written !== 0,
          written !== 1,
        ]);
      }
    }
  });

  it('that is a draft stays apart from the versions that the recipe makes of it', () => {
    produce(make(ENTRIES), (draft) => {
      const versions = [
        withValue<any, any>(draft, 'x.y', 5),
        produce(draft, (inner) => inner.set('x.y', 6)),
      ];
      draft.set('z.w', 3);
      versions.forEach((version, at) => version.set('z.more', at));
      expect([draft, ...versions].map((map) => [...map.values()])).toEqual([
        [1, 3],
        [5, 2, 0],
        [6, 2, 1],
      ]);
    });
  });

  it('keeps an emptied branch under without and remove with prune: false', () => {
    const tree = make([['docs.a', 1]]);
    expect(without<any, any>(tree, 'docs.a').childKeys()).toEqual([]);
    expect(without<any, any>(tree, 'docs.a', { prune: false }).childKeys()).toEqual(['docs']);
    remove<any, any>({ tree }, 'tree.docs.a', { prune: false });
    expect([tree.childKeys(), tree.count()]).toEqual([['docs'], 0]);
  });

  it('leaves stored values writable when it gets a version', () => {
    const value = { n: 1 };
    const next = withValue<any, any>(make([['z.w', value]]), 'x.y', 1);
    set(next.get('z.w'), 'n', 2);
    expect(value).toEqual({ n: 2 });
  });

  it('compares only what it does not share with another version', () => {
    const base = make(Array.from({ length: 4096 }, (_, n) => [[n >> 5, n], n]));
    const same = jest.fn(() => true);
    expect(base.equals(withValue<any, any>(base, [0, 0], -1), same)).toBe(true);
    expect(same.mock.calls).toContainEqual([0, -1]);
    expect(same.mock.calls.length).toBeLessThanOrEqual(1024);
  });
});

describe.each([
  ['Node', KINDS[0][1], (tree, key) => tree.getNode([key]), (node) => node],
  ['nested view', KINDS[1][1], (view, key) => view.root.get(key), nested],
])('a subtree of a %s', (_, make: any, subtreeOf, writerOf: any) => {
  it('is the same object in both versions, and refuses writes with advice', () => {
    const base = make([
      ['z.w', 2],
      ['z.deep.v', 3],
    ]);
    const early = subtreeOf(base, 'z');
    const deep = base.ensure('z.deep');
    const next = withValue<any, any>(base, 'x', 1);
    expect(subtreeOf(next, 'z')).toBe(early);

    const [z, inner] = [writerOf(early), writerOf(deep)];
    const writes = [
      () => z.set('w', 9),
      () => z.set('deep.new', 9),
      () => z.delete('w'),
      () => z.rename('w', 'v'),
      () => z.ensure('new'),
      () => z.clear(),
      () => inner.set('v', 9),
      () => set(early, 'w', 9),
    ];
    for (const write of writes) {
      expect(failure(write)).toMatchObject({
        code: 'INVALID_VALUE',
        message: expect.stringContaining('Write through the root'),
      });
    }
    expect([[...base.values()], [...next.values()]]).toEqual([
      [2, 3],
      [2, 3, 1],
    ]);
  });

  it('stays as it is in a snapshot from withValue, after produce has frozen a part of it', () => {
    const live = make([
      ['a.x.k', 1],
      ['a.y.k', 2],
      ['b.k', 3],
    ]);
    produce(live, (draft: any) => draft.set('a.x.k', 10));
    const snapshot = withValue<any, any>(live, 'b.k', 30);
    expect(codeOf(() => writerOf(subtreeOf(snapshot, 'a')).set('y.k', 99))).toBe('INVALID_VALUE');
    live.delete('a.y.k');
    expect([live.get('a.y.k'), snapshot.get('a.y.k')]).toEqual([undefined, 2]);
  });

  it('can be written to once ensure has given it to one version', () => {
    const base = make(ENTRIES);
    const next = withValue<any, any>(base, 'x.y', 5);
    writerOf(next.ensure('z')).set('w', 9);
    expect([base.get('z.w'), next.get('z.w')]).toEqual([2, 9]);
  });

  it('is protected at a depth of 100,000 keys', () => {
    const path = Array(DEEP).fill('k');
    const base = make([[path, 1]]);
    withValue<any, any>(base, 'x', 1).set(path, 2);
    expect(base.get(path)).toBe(1);
  });
});

it('a version of a nested view leaves the Maps of the user as they were', () => {
  const inner = new Map([['w', 2]]);
  const root = new Map([['z', inner]]);
  const next = withValue(nested(root), 'x.y', 5);
  expect([Object.isExtensible(inner), Reflect.ownKeys(inner)]).toEqual([true, []]);
  set(root, 'z.w', 3);
  expect([root.get('z')?.get('w'), next.get('z.w')]).toEqual([3, 2]);
});

it('a recipe that moves a child to the place that it has returns the base', () => {
  const base = Node.from<string>(ENTRIES as any);
  expect(produce(base, (draft) => draft.move('z', 'z', { index: 5 }))).toBe(base);
});

it('after produce, a base that is plain data refuses a write to what it shares', () => {
  const base = { o: { x: 1 }, n: 1 };
  produce(base, (draft) => {
    draft.n++;
  });
  expect(codeOf(() => set(base, 'o.x', 2))).toBe('INVALID_VALUE');
});

it.each([
  ['nothing', () => undefined],
  ['toString', String],
  ['inspect', inspect],
  ['a prefix query', (map) => map.count('a')],
])('the tree order of a CompositeKeyMap after a delete is the same after %s', (_, look) => {
  const map = new CompositeKeyMap<unknown[], string>();
  map.set(['a', 1], 'a1').set(['b', 1], 'b1').set(['a', 2], 'a2');
  look(map);
  map.delete(['a', 1]);
  expect([...map.values({ prefix: [] })]).toEqual(['b1', 'a2']);
});
