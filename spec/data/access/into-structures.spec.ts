// Paths that go on into a structure.
import { produce } from '../../../lib/immer/index.js';
import {
  applyPatch,
  clone,
  diff,
  equals,
  get,
  has,
  leaves,
  match,
  merge,
  nested,
  Node,
  remove,
  set,
  update,
  without,
  withValue,
} from '../../../lib/index.js';
import { codeOf, DEEP, failure, KINDS } from '../../support/helpers.js';

describe.each(KINDS)('a %s inside plain data', (_, make) => {
  const entries = () => [
    [['a', 'x'], 1],
    [['a', 'y'], { n: 2 }],
    [['b', 'x'], undefined],
  ];

  describe.each<[string, (map) => any, string]>([
    ['in plain data', (map) => ({ list: [map] }), 'list[0].'],
    ['at the root', (map) => map, ''],
  ])('%s', (_, hold, at) => {
    const mapIn = (data) => data.list?.[0] ?? data;
    const held = (data) => (at ? mapIn(data) : data);

    it('is read by its entries, and never by its fields', () => {
      const data = hold(make(entries()));
      expect([get(data, `${at}a.x`), has(data, `${at}b.x`)]).toEqual([1, true]);
      const fields = [...Object.keys(held(data)), 'size', 'value', 'children', 'shape', 'get'];
      for (const path of ['a', 'a.y.n', ...fields]) expect(has(data, at + path)).toBe(false);
    });

    it('is written in place', () => {
      const data = hold(make(entries()));
      set(data, `${at}root.below`, 3);
      update(data, `${at}a.x`, (n) => n + 1);
      expect(['a.y', 'b.x', 'a', 'c'].map((path) => remove(data, at + path))).toEqual([
        true,
        true,
        false,
        false,
      ]);
      expect([...held(data)]).toEqual([
        [['a', 'x'], 2],
        [['root', 'below'], 3],
      ]);
    });

    it.each([false, true])('gets new versions, frozen: %s', (isFrozen) => {
      const map = isFrozen
        ? produce(make(), (draft) => draft.merge(entries() as any))
        : make(entries());
      const data = hold(map);
      const versions = [
        withValue(data, `${at}a.x`, 5),
        withValue(data, `${at}a.z`, 6),
        without(data, `${at}a.x`),
        without(without(data, `${at}a.x`), `${at}a.y`),
      ].map(held);
      expect(versions.map((next) => [...next.values({ prefix: 'a' })])).toEqual([
        [5, { n: 2 }],
        [1, { n: 2 }, 6],
        [{ n: 2 }],
        [],
      ]);
      expect(versions.every((next) => next.constructor === map.constructor)).toBe(true);
      expect([...map]).toEqual(entries());
      expect(withValue(data, `${at}a.x`, 1)).toBe(data);
      expect(without(data, `${at}a`)).toBe(data);
    });
  });

  it('stays a leaf to the functions on whole structures, and to prune', () => {
    const map = make([['a', 1]]);
    const data = { map };
    expect([clone(data).map, merge(data, {}).map, [...leaves(data)][0][1]]).toEqual([
      map,
      map,
      map,
    ]);
    expect([clone(data).map === map, [...match(data, 'map.*')]]).toEqual([true, []]);
    remove(data, 'map.a', { prune: true });
    expect([data.map === map, map.count()]).toEqual([true, 0]);
  });

  it('takes a path of 100,000 keys', () => {
    const path = Array(DEEP).fill('k');
    const next = withValue({ map: make([[path, 1]]) }, ['map', ...path], 2);
    expect([next.map.get(path), without(next, ['map', ...path]).map.count()]).toEqual([2, 0]);
  });

  it('names the whole path in a refusal', () => {
    const data: any = { map: produce(make(), (draft) => draft.set('a', 1)) };
    for (const write of [() => set(data, 'map.a', 1), () => remove(data, 'map.a')]) {
      expect(failure(write)).toMatchObject({ code: 'INVALID_VALUE', path: ['map', 'a'] });
    }
    expect(failure(() => set({ data }, 'data.map.a', 1)).message).toMatch(/^In data\.map: /);
    expect(failure(() => set(data.map, 'a', 1)).message).not.toMatch(/^In /);
  });

  it('keeps a copy apart from its source within one list of patches', () => {
    const next: any = applyPatch({ o: { map: make(entries()) }, v: { n: 1 } }, [
      { op: 'replace', path: '/o/map/a/x', value: 2 },
      { op: 'replace', path: '/v/n', value: 2 },
      { op: 'move', from: '/v', path: '/o/map/v' },
      { op: 'copy', from: '/o', path: '/p' },
      { op: 'copy', from: '/o/map', path: '/o/twin' },
      { op: 'replace', path: '/o/map/b/x', value: 0 },
      { op: 'replace', path: '/o/map/a/x', value: 3 },
      { op: 'move', from: '/o/map/v', path: '/v' },
      { op: 'replace', path: '/v/n', value: 4 },
    ]);
    const maps = [next.o.map, next.p.map, next.o.twin];
    expect(maps.map((map) => [map.get('a.x'), map.get('v')])).toEqual([
      [3, undefined],
      [2, { n: 2 }],
      [2, { n: 2 }],
    ]);
  });
});

it('versions of a tree share all that is untouched', () => {
  class Tree extends Node<string, number> {}
  const tree = new Tree().set('a.x', 1).set('b.x', 2);
  const patched = applyPatch({ tree }, [{ op: 'add', path: '/tree/a/y', value: 3 }]).tree;
  for (const next of [withValue(tree, 'a.x', 0), without(tree, 'a.x'), patched]) {
    expect(next.getNode('b')).toBe(tree.getNode('b'));
    expect(next).toBeInstanceOf(Tree);
  }
  expect(codeOf(() => set(tree, [], 1 as any))).toBe('PATH_CONFLICT');
});

it('diff and applyPatch lead from any root to any other', () => {
  const roots = [
    new Node(),
    new Node(1),
    new Node(2).set('a', 1),
    ...KINDS.map(([, make]) => make([['a.b', {}]])),
    1,
    undefined,
    { a: 1 },
  ];
  for (const a of roots) {
    for (const b of roots) expect(equals(applyPatch(a, diff(a, b)), b)).toBe(true);
  }
});

it('a patch puts a value in the place of empty branches', () => {
  const make = () => {
    const view = nested().set('a.c', 0);
    view.ensure('a.b.d');
    return view;
  };
  const next = nested().set('a', 1);
  const patches = make().diff(next);
  expect(make().applyPatch(patches).root).toEqual(next.root);
  const view = make();
  expect(applyPatch(view, patches).root).toEqual(next.root);
  expect(codeOf(() => view.applyPatch([patches[1]]))).toBe('PATCH_FAILED');
  expect(view.root).toEqual(make().root);
});
