// A walk reacts to a cut in its own lineage, and to nothing else.
import { produce } from '../../../lib/immer/index.js';
import {
  get,
  has,
  leaves,
  match,
  nested,
  Node,
  remove,
  set,
  walk,
  withValue,
  type Visitor,
} from '../../../lib/index.js';
import fc from '../../support/fast-check.js';
import { KINDS } from '../../support/helpers.js';

const ORDERS = ['pre', 'post', 'level'] as const;

const sample = new Node().set('a.b', 1).set('c.d', 2);
const frozen = produce(sample, (draft) => draft.set('e', 3));

/** Makes each kind of write on structures of its own, and then more cuts, up to `times`. */
function writeElsewhere(times = 1) {
  if (times === 0) return;
  const tree = withValue(frozen, 'e', 4);
  tree.ensure('c.x');
  tree.deletePrefix('a');
  tree.delete('e');
  tree.clear();
  for (let time = 0; time < times; time++) remove({ list: [{}, {}] }, 'list[0]');
}

it('a getter that gives a new object each time is walked to its end', () => {
  const data: any = {
    get o() {
      return { a: 1, b: 2, c: 3 };
    },
    other: { x: 1 },
  };
  const values = Array.from(leaves(data), ([, value]) => {
    writeElsewhere();
    remove(data, 'other');
    return value;
  });
  expect(values).toEqual([1, 2, 3]);
});

describe.each(ORDERS)('walk in %s order', (order) => {
  const path = fc.array(fc.constantFrom('a', 'b', 'c'), { minLength: 1, maxLength: 4 });
  const action = fc.record({
    own: fc.constantFrom('none', 'none', 'delete', 'cut', 'set', 'by hand'),
    path,
    elsewhere: fc.constantFrom(0, 1, 1, 20),
  });
  const scenario = [
    fc.array(path, { minLength: 4, maxLength: 20 }),
    fc.array(action, { maxLength: 20, size: 'max' }),
  ] as const;

  /** What a walk needs of plain data, in the words of a structure. */
  const plain = () => {
    const data: any = {};
    return {
      set: (keys, value) => set(data, keys, value),
      delete: (keys) => remove(data, keys, { prune: true }),
      deletePrefix: (keys) => remove(data, keys),
      hasPrefix: (keys) => has(data, keys),
      byHand: (keys) => Reflect.deleteProperty(Object(get(data, keys.slice(0, -1))), keys.at(-1)),
      walk: (visitor: Visitor, options) => walk(data, visitor, options),
    };
  };

  function visits(map, paths, actions, writesElsewhere: boolean) {
    const trySet = (keys) => {
      try {
        map.set(keys, 1);
      } catch (error: any) {
        if (error.code !== 'PATH_CONFLICT') throw error;
      }
    };
    paths.forEach(trySet);
    const seen: [unknown[], boolean][] = [];
    const visitor = ({ path }) => {
      const { own, path: keys, elsewhere = 0 } = actions[seen.length] ?? {};
      seen.push([path, map.hasPrefix(path)]);
      if (own === 'delete') map.delete(keys);
      if (own === 'cut') map.deletePrefix(keys);
      if (own === 'set') trySet(keys);
      if (own === 'by hand') (map.byHand ?? (([key]) => map.root?.delete(key)))(keys);
      if (writesElsewhere) writeElsewhere(elsewhere);
    };
    map.walk(visitor, { order });
    return seen;
  }

  describe.each([...KINDS, ['plain data', plain] as any])('a walk of %s', (_, make) => {
    it('yields the same with and without writes to other structures', () => {
      fc.assert(
        fc.property(...scenario, (paths, actions) => {
          expect(visits(make(), paths, actions, true)).toEqual(
            visits(make(), paths, actions, false),
          );
        }),
      );
    });

    it('visits nothing that has been removed, and all that stays', () => {
      fc.assert(
        fc.property(...scenario, (paths, actions) => {
          const removals = actions.filter(({ own }) => own !== 'set' && own !== 'by hand');
          const map = make();
          const seen = visits(map, paths, removals, true);
          expect(seen.filter(([, exists]) => !exists)).toEqual([]);
          expect(seen).toEqual(expect.arrayContaining(visits(map, [], [], false)));
        }),
      );
    });
  });

  it('cuts elsewhere, also in the same tree, make a deep walk read no more', () => {
    function reads(cuts: number) {
      let count = 0;
      class Counted extends Map {
        override get(key) {
          count++;
          return super.get(key);
        }
      }
      const root: any = new Counted();
      for (let node = root, depth = 0; depth < 300; depth++) node.set(0, (node = new Counted()));
      const side = new Map();
      root.set('side', side);
      nested(root).walk(
        () => {
          for (let i = 0; i < cuts; i++) nested(side).set('a.b', 1).deletePrefix('a');
        },
        { order },
      );
      return count;
    }
    expect([reads(1), reads(40)]).toEqual([reads(0), reads(0)]);
  });

  it.each([1, 10, 50, 500])('a cut far above is seen among %i others', (others) => {
    const tree = new Node().set(Array(100).fill(0), 1).set([...Array(60).fill(0), 1], 2);
    const depths: number[] = [];
    const visitor = ({ depth }) => {
      if (depths.push(depth) === 30) tree.deletePrefix([0, 0]);
      for (let i = 0; i < others; i++) new Node().set('a.b', 1).deletePrefix('a');
    };
    tree.walk(visitor, { order });
    expect(depths.slice(30)).toEqual(order === 'post' ? [0] : []);
  });
});

it('a walk does not list a write to a node that was pruned while the walk stood in it', () => {
  const tree = new Node().set('a.x', 1).set('b', 2);
  const values = Array.from(tree, ([path, value]) => {
    const node = tree.getNode(path)!;
    tree.delete(path);
    node.set('ghost', 0);
    return value;
  });
  expect(values).toEqual([1, 2]);
});

it.each([0, 1])('a walk leaves an array item that has shifted, after %i earlier cuts', (cuts) => {
  const data = { list: [0, { a: 1, b: 2, c: 3 }] };
  const found = match(data, 'list.*.*');
  found.next();
  writeElsewhere(cuts);
  expect(found.next().value).toEqual([['list', 1, 'b'], 2]);
  remove(data, 'list[0]');
  expect([...found]).toEqual([]);
});
