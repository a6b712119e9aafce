import { configureStore, createSlice } from '@reduxjs/toolkit';
import { current, produce as theirProduce, setAutoFreeze } from 'immer';
import { produce, produceWithPatches } from '../../lib/immer/index.js';
import { applyPatch, CompositeKeyMap, nested, Node, set } from '../../lib/index.js';
import { codeOf, KINDS } from '../support/helpers.js';

describe.each(KINDS)('produce on a %s', (_, make) => {
  const sample = () =>
    make([
      [['a', 1], { n: 1 }],
      [['b', 2], { n: 2 }],
    ]);

  it('edits a stored value in the result only, and shares the rest', () => {
    const base = sample();
    const next = produce(base, (draft) => draft.get('a[1]').n++);
    expect([base.get('a[1]'), next.get('a[1]')]).toEqual([{ n: 1 }, { n: 2 }]);
    expect(next.get('b[2]')).toBe(base.get('b[2]'));
    expect(next.constructor).toBe(base.constructor);
  });

  it('leaves a structure inside plain data untouched', () => {
    const tree = make();
    const next = produce({ tree }, (draft) => {
      draft.tree.set(['k'], 1);
    });
    expect([tree.count(), next.tree.get('k')]).toEqual([0, 1]);
  });

  it('returns the base if nothing changes', () => {
    const base = sample();
    const recipes = [
      (draft) => draft.delete('missing'),
      (draft) => draft.update('a[1]', (value) => value),
      (draft) => draft.deletePrefix('c') + draft.deleteWhere(() => false),
      (draft) => [...draft.match('**'), draft.merge([]).toString()],
    ];
    for (const recipe of recipes) expect(produce(base, recipe)).toBe(base);
    expect(produceWithPatches(base, recipes[0]).slice(1)).toEqual([[], []]);
    const empty = make();
    expect(produce(empty, (draft) => draft.clear())).toBe(empty);
  });

  it('gives a result that reads, and refuses every write', () => {
    const next: any = produce(sample(), (draft) => draft.set('c', { n: 3 }));
    const before = JSON.stringify(next);
    const writes = [
      () => next.set('a[1]', 1),
      () => next.set('a[1]', next.get('a[1]')),
      () => next.set('x.y', 1),
      () => next.update('c', () => 1),
      () => next.getOrInsert('x', 1),
      () => next.delete('c'),
      () => next.delete('missing'),
      () => next.deletePrefix('missing'),
      () => next.deleteWhere(() => false),
      () => next.merge([]),
      () => next.applyPatch([]),
      () => next.clear(),
      ...('ensure' in next ? [() => next.ensure('x')] : []),
    ];
    for (const write of writes) expect(codeOf(write)).toBe('INVALID_VALUE');
    expect(() => next.get('c').n++).toThrow(TypeError);
    expect([JSON.stringify(next), next.count('a'), next.getOrInsert('c', 0)]).toEqual([
      before,
      1,
      { n: 3 },
    ]);
    expect(next.clone().set('a[1]', 0).get('a[1]')).toBe(0);
  });

  it('lets the base be written to, also during an iteration', () => {
    const base = make([
      ['a.x', 1],
      ['a.y', 2],
      ['a.z', 3],
    ]);
    const next = produce(base, (draft) => draft.set('b', 4));
    const seen = Array.from(
      base.values({ prefix: 'a' }),
      (value) => (base.set('a.z', 30).delete('a.y'), value),
    );
    expect([seen, [...next.values()]]).toEqual([
      [1, 30],
      [1, 2, 3, 4],
    ]);
  });

  it('reports patches in the keys of the user', () => {
    const key = { id: 1 };
    const [, patches, inverse] = produceWithPatches(sample(), (draft) => {
      draft.get('a[1]').n = 5;
      draft.set([key, 1n], 0).delete('b[2]');
    });
    expect(patches).toEqual([
      { op: 'remove', path: ['b', 2] },
      { op: 'replace', path: ['a', 1], value: { n: 5 } },
      { op: 'add', path: [key, 1n], value: 0 },
    ]);
    expect(inverse[0].path[0]).toBe(key);
    expect(Object.isFrozen(key)).toBe(false);
  });

  it('takes snapshots with current', () => {
    produce(sample(), (draft) => {
      const snapshot: any = current(draft.set('c', 1) as any);
      draft.set('d', 1).delete('c');
      expect(snapshot.childKeys()).toEqual(['a', 'b', 'c']);
    });
  });

  it('works in a Redux Toolkit store', () => {
    const slice = createSlice({
      name: 'counts',
      initialState: { map: sample() as any },
      reducers: {
        count(state, { payload }: { payload: string }) {
          state.map.getOrInsertComputed(payload, () => ({ n: 0 })).n++;
        },
      },
    });
    const store = configureStore({
      reducer: slice.reducer,
      middleware: (usual) => usual({ serializableCheck: false }),
    });
    const states = ['a[1]', 'c.d', 'c.d'].map(
      (path) => (store.dispatch(slice.actions.count(path)), store.getState()),
    );
    expect(
      states.map(({ map }) => Array.from(map.values({ prefix: [] }), ({ n }: any) => n)),
    ).toEqual([
      [2, 2],
      [2, 2, 1],
      [2, 2, 2],
    ]);
  });
});

describe('produce', () => {
  it('shares untouched subtrees', () => {
    const [tree, view] = [
      Node.from([
        ['a.x', 1],
        ['b.x', 2],
      ]),
      nested().set('a.x', 1).set('b.x', 2),
    ];
    expect(produce(tree, (draft) => draft.set('a.x', 0)).getNode('b')).toBe(tree.getNode('b'));
    expect(produce(view, (draft) => draft.set('a.x', 0)).root.get('b')).toBe(view.root.get('b'));
    expect([tree.ensure('b').set('x', 3).get('x'), view.ensure('b').set('x', 3).get('x')]).toEqual([
      3, 3,
    ]);
  });

  it('lets a base be written to when only its own value was changed', () => {
    for (const write of [
      (base) => base.set('c', 3),
      (base) => base.delete('a'),
      (base) => base.clear(),
    ]) {
      const base = Node.from([
        ['a', 1],
        ['b', 2],
      ]);
      const next = produce(base, (draft) => draft.set([], 0));
      write(base);
      expect([base.count() === 2, ...next.values()]).toEqual([false, 0, 1, 2]);
    }
  });

  it('drafts the subtrees of a Node', () => {
    const base = Node.from([['a.b', 1]]);
    const next = produce(base, (draft) => {
      draft.children.get('a')!.value = 0;
      draft.ensure('c').add('d', 2);
    });
    expect([[...base.values()], [...next.values()]]).toEqual([[1], [0, 1, 2]]);
  });

  it('keeps no draft in a map that the recipe made', () => {
    const next = produce({ value: { n: 1 }, map: new CompositeKeyMap() }, (draft) => {
      draft.map = new CompositeKeyMap<unknown[]>([['a', draft.value]]);
      draft.value.n = draft.map.count('a') + 1;
    });
    expect([...next.map.match('*')]).toEqual([[['a'], { n: 2 }]]);
  });

  it('patches through plain data into structures, and replaces one whole when it must', () => {
    const base: any = {
      list: [{ map: new CompositeKeyMap() }],
      root: new Node(1),
      kind: Node.from([['a', 1]]),
      m: new Map(),
    };
    const [next, patches, inverse] = produceWithPatches(base, (draft) => {
      draft.list[0].map.set([1, true], 'x');
      draft.root.value = 2;
      draft.kind = nested();
      draft.m.set(7, 1);
    });
    expect((patches as any[]).map(({ path }) => path)).toEqual([
      ['list', 0, 'map', 1, true],
      ['root'],
      ['kind'],
      ['m', 7],
    ]);
    expect([applyPatch(base, patches as any), applyPatch(next, inverse as any)]).toEqual([
      next,
      base,
    ]);
    expect(codeOf(() => set(next, 'm[8]', 1))).toBe('INVALID_VALUE');
  });

  it('takes a replacement, and a draft as its base', () => {
    expect(produce(new Node(1), () => new Node(2)).value).toBe(2);
    produce({ n: 1 }, (draft) => {
      draft.n = 2;
      expect(produceWithPatches(draft, () => ({ n: 3 }))[2]).toEqual([
        { op: 'replace', path: ['n'], value: 2 },
      ]);
    });
  });

  it('refuses a recipe that is async or no function', () => {
    expect(
      codeOf(() => produce(new Node(), async (draft) => draft.set('a', await Promise.resolve(1)))),
    ).toBe('INVALID_VALUE');
    expect(codeOf(() => produce({}, undefined as any))).toBe('INVALID_VALUE');
  });

  it("neither follows nor changes the settings of the user's Immer", () => {
    setAutoFreeze(false);
    const results = [produce, theirProduce as any].map((update) => update({}, () => ({})));
    setAutoFreeze(true);
    expect(results.map(Object.isFrozen)).toEqual([true, false]);
  });
});
