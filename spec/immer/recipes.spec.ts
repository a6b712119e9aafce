// What a recipe returns, recipes within recipes, and drafts in odd places.
import { enableMapSet, nothing, produce as theirProduce } from 'immer';
import { produce, produceWithPatches } from '../../lib/immer/index.js';
import {
  applyPatch,
  clone,
  equals,
  get,
  nested,
  Node,
  remove,
  set,
  withValue,
} from '../../lib/index.js';
import fc from '../support/fast-check.js';
import { codeOf, KINDS, ROOT } from '../support/helpers.js';
import { output } from '../support/shell.js';
import { anyValue, snapshot } from '../support/values.js';

enableMapSet();

describe('what a recipe returns', () => {
  const sample = () => new Node<string, any>().set('b', 2).set('c.x', { n: 1 });

  it('does not replace the state with the subtree that it wrote to', () => {
    const next = produce(sample(), (draft) => draft.ensure('a').set('x', 1));
    expect([...next.keys()]).toEqual([['b'], ['c', 'x'], ['a', 'x']]);
    expect(produce(next, (draft) => draft.ensure('a').set('x', 1))).toBe(next);
  });

  it.each<(tree: any) => unknown>([
    (tree) => tree.set('b', 2),
    (tree) => tree.ensure('c'),
    (tree) => tree.getNode('c').merge([]),
    (tree) => tree.getNode('c').applyPatch([]),
    (tree) => tree.getOrInsert('c.x', 0),
    (tree) => tree.update('b', (n) => n),
    (tree) => tree.delete('none'),
    (tree) => tree.deletePrefix('none'),
    (tree) => (tree.deleteWhere(() => false), tree.getNode('c')),
    (tree) => set(tree.get('c.x'), 'n', 1),
    (tree) => (tree.delete('none'), produce({}, () => undefined), tree.getNode('c')),
  ])('is no replacement after a write without effect: %s', (write) => {
    const [tree, state] = [sample(), { tree: sample() }];
    expect(produce(tree, write)).toBe(tree);
    expect(produce(state, (draft): any => write(draft.tree))).toBe(state);
  });

  it.each<(tree: any) => unknown>([
    (tree) => tree.add('new.x', 1),
    (tree) => tree.getOrInsert('new.x', {}),
    (tree) => tree.getOrInsert('new.x', Object.freeze({})),
    (tree) => tree.update('new.x', () => 1),
    (tree) => tree.set('new.x', 1).getNode('new'),
  ])('is no replacement after a write: %s', (write) => {
    const next = produce({ tree: sample() }, (draft): any => write(draft.tree));
    expect([...next.tree.keys()]).toEqual([['b'], ['c', 'x'], ['new', 'x']]);
  });

  it('is the new state if the recipe only read the draft', () => {
    const tree = sample();
    const reads = [
      (draft) => draft.getNode('c'),
      (draft) => (draft.filter(Boolean), new Node().set('a', 1), draft.getNode('c')),
      (draft) => (produce(sample(), (other) => other.clear()), draft.getNode('c')),
    ];
    for (const read of reads) expect(produce(tree, read)).toBe(tree.getNode('c'));
  });

  it('is the new state if it is no part of the draft, unless the draft has changed', () => {
    const state: any = { tree: sample() };
    const after = (result) => produce(state, (draft) => (draft.tree.delete('none'), result));
    expect([{ fresh: 1 }, null, nothing].map(after)).toEqual([{ fresh: 1 }, null, undefined]);
    expect(codeOf(() => produce(sample(), (draft) => (draft.delete('b'), new Node())))).toBe(
      'INVALID_VALUE',
    );
  });
});

describe.each(KINDS)('a %s', (_, make) => {
  it('stays writable after a recipe that changes nothing', () => {
    const state = { map: make([['a.b', { n: 1 }]]) };
    produce(state.map, (draft) => draft.delete('none'));
    produceWithPatches(state, (draft) => void draft.map.get('a.b'));
    state.map.set('c', 1).get('a.b').n++;
    expect([Object.isFrozen(state), [...state.map.values()]]).toEqual([false, [{ n: 2 }, 1]]);
  });

  it.each<any>([produce, theirProduce])('takes a drafted key for its original', (update) => {
    const base = { user: { id: 1 }, tags: new Map(), map: make([['a', 0]]) };
    const next = update(base, (draft) => {
      for (const key of [draft.user, draft.tags]) draft.map.set([key, 'x'], 1).set([key, 'y'], 2);
      draft.map.delete([draft.tags, 'y']);
      expect(draft.map.get([draft.user, 'x'])).toBe(1);
    });
    expect([...next.map.keys()]).toEqual([
      ['a'],
      [{ id: 1 }, 'x'],
      [{ id: 1 }, 'y'],
      [new Map(), 'x'],
    ]);
    expect(next.map.get([next.user, 'y'])).toBe(2);
  });

  it('is in a result that can be read, whatever was read under the key undefined', () => {
    const reads = [
      (map) => [...(map.children?.values() ?? map.ensure?.([]).values() ?? [])],
      (map) => withValue(map, 'b', 1),
      (map) => map.clone(),
      (map) => map.delete('a'),
    ];
    for (const read of reads) {
      const base = make([
        [[undefined, 'x'], { n: 1 }],
        ['a', 0],
      ]);
      const next = produce(base, (draft) => {
        read(draft);
        draft.set('c', 1);
      });
      expect(next.get([undefined, 'x'])).toEqual({ n: 1 });
    }
  });
});

it('a Map under a path keeps no draft as a key, or under the key undefined', () => {
  const base: any = { user: { id: 1 }, map: new Map([[undefined, { n: 1 }]]) };
  const next = produce(base, (draft) => {
    draft.copy = clone(draft.map);
    set(draft, ['map', draft.user], 2);
  });
  expect([...next.map]).toEqual([
    [undefined, { n: 1 }],
    [{ id: 1 }, 2],
  ]);
});

it('a Map that the recipe itself reads under the key undefined keeps no draft', () => {
  const base = { map: new Map<unknown, any>([[undefined, { inner: { n: 1 } }]]) };
  const read = produce(base, (draft) => void draft.map.set(1, [...draft.map].length));
  const edited = produce(base, (draft) => {
    draft.map.get(undefined).inner.n++;
  });
  expect([read, edited].map(({ map }) => map.get(undefined).inner.n)).toEqual([1, 2]);
  expect(produce(base, (draft) => void draft.map.get(undefined))).toBe(base);
});

it('a subclass keeps its class and fields, in a nested recipe too', () => {
  class Counts extends Map<string, number> {
    unit = 'kg';
  }
  class Row extends Array<number> {
    unit = 'kg';
  }
  const base = { counts: new Counts(), row: new Row(), untouched: new Counts() };
  const edit = (draft) => {
    draft.counts.set('a', draft.untouched.size);
    draft.row.push(1);
  };
  const results = [
    produce(base, edit),
    produce({ base }, (draft) => void (draft.base = produce(draft.base, edit))).base,
  ];
  for (const { counts, row, untouched } of results) {
    expect([counts.constructor, counts.unit, counts.size]).toEqual([Counts, 'kg', 1]);
    expect([row.constructor, row.unit, row.length]).toEqual([Row, 'kg', 1]);
    expect(untouched).toBe(base.untouched);
  }
});

it('a draft is replaced wherever it was put, however often', () => {
  const symbol = Symbol();
  const next = produce({ o: { n: 1 } } as any, (draft) => {
    for (const key of 'abc') draft[key] = { list: Array(9).fill(draft.o), [symbol]: draft.o };
  });
  for (const key of 'abc') expect([next[key].list[8].n, next[key][symbol].n]).toEqual([1, 1]);
});

it("the same recipes work with Immer's production build", () => {
  const script = `
    const { enableMapSet, produce } = require('immer');
    const { Node } = require('nestmap');
    enableMapSet();
    const base = { keys: [{}, [], new Map(), new Set()], tree: new Node() };
    const next = produce(base, (draft) => draft.keys.forEach((key) => draft.tree.set([key], 1)));
    const edit = (draft) => void draft.get(undefined).n++;
    const map = require('nestmap/immer').produce(new Map([[undefined, { n: 1 }]]), edit);
    console.log(base.keys.map((key) => next.tree.get([key])).join(), map.get(undefined).n);`;
  expect(output(ROOT, [process.execPath, '-e', script], { NODE_ENV: 'production' })).toBe(
    '1,1,1,1 2\n',
  );
});

describe('a recipe within a recipe', () => {
  it.each<any>([produce, theirProduce])('leaves the outer base alone', (update) => {
    const base = { s: { a: { n: 1 }, b: { n: 1 }, view: nested().set('x.y', 1) } };
    let patches;
    const next = update(base, (draft) => {
      [draft.s, patches] = produceWithPatches(draft.s, (inner: any) => {
        inner.a.n++;
        inner.c = { held: inner.b };
      });
      draft.s.a.n++;
      draft.s.b.n++;
      draft.s.view.set('x.y', 2);
    });
    expect([base.s.a.n, base.s.b.n, base.s.view.get('x.y')]).toEqual([1, 1, 1]);
    expect([next.s.a.n, next.s.b.n, next.s.view.get('x.y')]).toEqual([3, 2, 2]);
    expect(patches).toEqual([
      { op: 'replace', path: ['a', 'n'], value: 2 },
      { op: 'add', path: ['c'], value: { held: { n: 1 } } },
    ]);
  });
});

describe('any recipe', () => {
  const isStructure = (node) => typeof node?.patternsFor === 'function';
  const isContainer = (node) =>
    isStructure(node) ||
    Array.isArray(node) ||
    node instanceof Map ||
    (Object(node) === node && Object.getPrototypeOf(node) === Object.prototype);

  function pathsIn(node): unknown[][] {
    if (isStructure(node)) return [...node.keys()].filter((path: any) => path.length > 0);
    const keys = Array.isArray(node) || node instanceof Map ? node.keys() : Reflect.ownKeys(node);
    return Array.from(keys as any, (key) => [key]).filter(([key]) => key !== '__proto__');
  }

  /** Goes down from `node` as `turns` say, and then edits. Some levels get a recipe of their own. */
  function edit(node, turns: { pick: number; how: string }[]) {
    const [{ pick, how } = { pick: 0, how: 'set' }, ...rest] = turns;
    const paths = pathsIn(node);
    const path = paths[pick % paths.length] ?? [0];
    const child = get(node, path);
    const editChild = (draft) => edit(draft, rest);
    if (how === 'remove') remove(node, path, { prune: true });
    else if (!isContainer(child) || turns.length === 0) set(node, path, pick);
    else if (how === 'produce') set(node, path, produce(child, editChild));
    else if (how === 'with patches') set(node, path, produceWithPatches(child, editChild)[0]);
    else editChild(child);
  }

  const turn = fc.record({
    pick: fc.nat(5),
    how: fc.constantFrom('enter', 'enter', 'produce', 'with patches', 'with patches', 'remove'),
  });
  const edits = fc.array(fc.array(turn, { maxLength: 4 }), { maxLength: 6 });

  it('leaves its base as it was, nested or not, and has patches that lead there and back', () => {
    fc.assert(
      fc.property(anyValue(), anyValue(), edits, (a, b, edits) => {
        const base = { a, b };
        const before = snapshot(base);
        const [next, patches, inverse] = produceWithPatches(base, (draft) => {
          for (const turns of edits) edit(draft, turns);
        });
        expect(snapshot(base)).toEqual(before);
        expect(equals(applyPatch(base, patches), next)).toBe(true);
        expect(equals(applyPatch(next, inverse), base)).toBe(true);
      }),
    );
  });
});

it('produce does not take the false from a remove for the new state', () => {
  const base: any = { a: 1 };
  expect(produce(base, (draft) => remove(draft, 'b'))).toBe(base);
});
