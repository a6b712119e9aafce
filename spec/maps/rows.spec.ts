// A `Node` whose keys are the ids of rows.
import { enableMapSet, isDraft, produce as theirProduce } from 'immer';
import { draftsOf } from '../../lib/engine/objects/drafts.js';
import { produce } from '../../lib/immer/index.js';
import { Node, withValue } from '../../lib/index.js';
import { nodeShape } from '../../lib/maps/node/node.js';
import fc from '../support/fast-check.js';
import { codeOf, DEEP, ROOT } from '../support/helpers.js';
import { output } from '../support/shell.js';

enableMapSet();
afterEach(() => jest.restoreAllMocks());

/** Rows 1 to `count`. The parent of row 123 is row 12. */
const treeOf = (count) =>
  Node.fromRows(
    Array.from({ length: count }, (_, i) => ({
      id: i + 1,
      parentId: Math.floor((i + 1) / 10) || null,
    })),
    { id: 'id', parent: 'parentId' },
  );

describe('pathOf', () => {
  it('finds a row, also an empty branch, and gives a path of its own each time', () => {
    const tree = treeOf(200);
    tree.ensure([1, 12, 999]);
    tree.pathOf(123)!.length = 0;
    expect([123, 2, 999, 201].map((id) => tree.pathOf(id))).toEqual([
      [1, 12, 123],
      [2],
      [1, 12, 999],
      undefined,
    ]);
  });

  it('starts at the subtree that it is called on', () => {
    const tree = treeOf(200);
    for (let id = 100; id < 110; id++) {
      const subtree = tree.getNode([1])!;
      expect([subtree.pathOf(id), tree.pathOf(id)]).toEqual([
        [10, id],
        [1, 10, id],
      ]);
      expect([subtree.pathOf(1), subtree.pathOf(20)]).toEqual([undefined, undefined]);
    }
  });

  it('takes any key, as a Map does', () => {
    const keys = [undefined, NaN, {}, '1', 1];
    const tree = new Node().set(['top', ...keys], 1);
    for (const [at, key] of [...keys.entries(), ...keys.entries()]) {
      expect(tree.pathOf(key)).toEqual(['top', ...keys.slice(0, at + 1)]);
    }
    expect(tree.pathOf({})).toBeUndefined();
  });

  it('finds the end of a path of 100,000 keys', () => {
    const path = Array.from({ length: DEEP }, (_, i) => i);
    const tree = new Node().set(path, 1);
    expect([tree.pathOf(DEEP - 1), tree.pathOf(DEEP - 1)].map((it) => it!.join())).toEqual([
      path.join(),
      path.join(),
    ]);
  });

  it('is right in two versions in which a row and its parent have changed places', () => {
    const first = treeOf(200);
    const second = produce(first, (draft) => {
      draft.move(draft.pathOf(123)!, { after: [1, 12] }).move([1, 12], { into: [1, 123] });
    });
    for (let turn = 0; turn < 10; turn++) {
      expect([first.pathOf(123), second.pathOf(124)]).toEqual([
        [1, 12, 123],
        [1, 123, 12, 124],
      ]);
    }
  });

  it.each(Object.entries<any>({ our: produce, "the user's": theirProduce }))(
    'in %s produce finds a row that the recipe has set, and drafts no other rows',
    (_, update) => {
      update(treeOf(2000), (draft) => {
        draft.set([1, 19, 199, 1999, 5000], {});
        const before = draftsOf(draft)!.length;
        for (let turn = 0; turn < 5; turn++) expect(draft.pathOf(7777)).toBeUndefined();
        expect(draft.pathOf(5000)).toEqual([1, 19, 199, 1999, 5000]);
        expect(draftsOf(draft)!.length).toBe(before);
      });
    },
  );

  it('takes the draft of an object that is a key', () => {
    const owner = { name: 'ann' };
    produce({ owner, tree: new Node().set(['a', owner], 1) }, (draft) => {
      expect(isDraft(draft.owner)).toBe(true);
      expect(draft.tree.pathOf(draft.owner)![1]).toBe(owner);
    });
  });

  it('searches no more after its first calls, through versions, moves and new rows', () => {
    let tree = treeOf(5000);
    for (let id = 1000; id < 1400; id += 100) tree.pathOf(id);
    const listed = jest.spyOn(nodeShape, 'children');
    for (let id = 2000; id < 2010; id++) {
      tree = produce(tree, (draft) => {
        draft.move(draft.pathOf(id)!, { before: draft.pathOf(id + 2000)! });
        draft.add([...draft.pathOf(id)!, id + 10_000], { id, parentId: id });
      });
      expect(tree.pathOf(id + 10_000)).toEqual([4, 40, 400, id, id + 10_000]);
    }
    // One search would list all 500 branches.
    expect(listed.mock.calls.length).toBeLessThan(200);
  });

  it('does not keep all deleted keys alive', () => {
    const script = `
      const tree = new (require('nestmap').Node)().set('top', 0);
      const keys = Array.from({ length: 5000 }, () => {
        const key = {};
        tree.add(['top', key], 1);
        tree.delete(tree.pathOf(key));
        return new WeakRef(key);
      });
      setTimeout(() => (gc(), console.log(keys.filter((it) => it.deref()).length, tree.count())));`;
    const [alive] = output(ROOT, [process.execPath, '--expose-gc', '-e', script]).split(' ');
    expect(Number(alive)).toBeLessThan(100);
  });

  it('agrees with a walk in every version, after any writes', () => {
    const id = fc.integer({ min: 1, max: 40 });
    const WRITES = {
      before: (tree, a, b) => tree.move(a, { before: b }),
      into: (tree, a, b) => tree.move(a, { into: b }),
      delete: (tree, a) => tree.deletePrefix(a),
      rename: (tree, a, _, free) => tree.rename(a, free),
      set: (tree, a, _, free) => tree.set([...a, free], {}),
    };
    const step = fc.tuple(fc.constantFrom(...Object.values(WRITES)), id, id, fc.nat(), fc.nat(2));
    const pathsIn = (tree) => {
      const paths = new Map();
      tree.walk(({ key, path }) => void paths.set(key, path));
      return paths;
    };
    const expectRight = (tree, ids) =>
      expect(ids.map((it) => tree.pathOf(it))).toEqual(ids.map((it) => pathsIn(tree).get(it)));
    fc.assert(
      fc.property(fc.array(step, { maxLength: 20 }), (steps) => {
        const versions: any[] = [treeOf(30)];
        for (const [at, [write, a, b, pick, how]] of steps.entries()) {
          const change = (tree) => {
            const [from, to] = [tree.pathOf(a), tree.pathOf(b)];
            if (from && to && (a === b ? write !== WRITES.into : !to.includes(a)))
              write(tree, from, to, 31 + at);
            expectRight(tree, [a, b, 31 + at]);
          };
          const base = versions[pick % versions.length];
          if (how === 0) change(versions[versions.push(withValue<any, any>(base, [99], at)) - 1]);
          else versions.push([produce, theirProduce][how - 1](base, change));
          for (const version of versions) expectRight(version, [a, b]);
        }
      }),
    );
  });
});

describe('add with an index', () => {
  it('puts the new node at that position, and returns the node', () => {
    const tree = new Node<string, number>().set('p.a', 1).set('p.c', 3);
    expect(tree.add('p.b', 2, { index: 1 }).value).toBe(2);
    tree.add('p.z', 4, { index: 99 });
    const next = produce(tree, (draft) => draft.add('p.first', 0, { index: 0 }));
    expect([tree, next].map((it) => it.childKeys('p').join())).toEqual([
      'a,b,c,z',
      'first,a,b,c,z',
    ]);
  });

  it('adds nothing for a wrong option', () => {
    const tree: any = new Node();
    for (const options of [{ index: -1 }, { at: 0 }]) {
      expect(codeOf(() => tree.add('a', 1, options))).toBe('INVALID_VALUE');
    }
    expect(tree.count()).toBe(0);
  });

  it('leaves add fit to be the callback of a loop', () => {
    const tree = new Node<string, unknown>();
    ['a', 'b'].forEach(tree.add.bind(tree));
    new Map([[{ index: 0 }, 'c']]).forEach(tree.add.bind(tree));
    expect([...tree.values()]).toEqual([0, 1, { index: 0 }]);
  });
});

it('a recipe that leaves the order as it is returns the base', () => {
  const base = treeOf(30);
  const next = produce(base, (draft) => {
    draft
      .reorder([1], draft.childKeys([1]))
      .move([1, 10], { before: [1, 11] })
      .move([1, 19], { into: [1] });
  });
  expect(next).toBe(base);
});
