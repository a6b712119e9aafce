import { produce } from '../../../lib/immer/index.js';
import { CompositeKeyMap, Node } from '../../../lib/index.js';
import fc from '../../support/fast-check.js';
import { codeOf, DEEP, failure, KINDS, ROOT } from '../../support/helpers.js';
import { output, scratchFolder } from '../../support/shell.js';

const folderWith = scratchFolder();
const BY_ID = { id: 'id', parent: 'parent' } as const;
const rowsOf = (...pairs) => pairs.map(([id, parent, name]) => ({ id, parent, name }));
const pathsIn = (tree) => Array.from(tree.keys(), (path: any) => path.join('/'));

describe.each([Node, CompositeKeyMap])('%p.groupBy', (Kind: any) => {
  it('groups by a path of any length, and passes the index', () => {
    const groups = Kind.groupBy(new Set(['ab', 'a', 'b', 'abc']), (word, index) =>
      index === 3 ? 'a.b' : Array.from(word),
    );
    expect(groups).toBeInstanceOf(Kind);
    expect([...Kind.groupBy([1, 2], () => [])]).toEqual([[[], [1, 2]]]);
    expect([groups.get('a.b'), groups.get('a'), groups.count()]).toEqual([['ab', 'abc'], ['a'], 3]);
  });

  it('refuses bad input', () => {
    const calls = [
      () => Kind.groupBy([1]),
      () => Kind.groupBy({}, String),
      () => Kind.groupBy([1], Number),
    ];
    expect(calls.map(codeOf)).toEqual(['INVALID_VALUE', 'INVALID_VALUE', 'INVALID_PATH']);
  });
});

describe('fromRows', () => {
  it('takes rows in any order, and holds each as it is', () => {
    const rows = rowsOf(
      [3, 0, 'c'],
      [0, null, 'a'],
      [2, 0, 'b'],
      ['', undefined, 'd'],
      [4, '', 'c'],
    );
    expect(pathsIn(Node.fromRows(rows, BY_ID))).toEqual(['0', '0/3', '0/2', '', '/4']);
    const tree = Node.fromRows(rows.values(), {
      id: (row) => row.id,
      parent: (row) => row.parent,
      key: 'name',
    });
    expect(pathsIn(tree)).toEqual(['a', 'a/c', 'a/b', 'd', 'd/c']);
    expect([tree.get('a.c') === rows[0], tree.hasValue]).toEqual([true, false]);
  });

  it('puts orphans under the root, or leaves them out with all below them', () => {
    const rows = rowsOf([3, 2], [1, null], [2, 9], [4, 9]);
    expect(pathsIn(Node.fromRows(rows, { ...BY_ID, orphans: 'root' }))).toEqual([
      '1',
      '2',
      '2/3',
      '4',
    ]);
    expect(pathsIn(Node.fromRows(rows, { ...BY_ID, orphans: 'skip' }))).toEqual(['1']);
  });

  it.each<[any[], object, string, string]>([
    [rowsOf([1], [2], [1]), {}, 'PATH_EXISTS', 'index 0 and 2 both have the id 1'],
    [
      rowsOf([1], [2, 1, 'x'], [3, 1, 'x']),
      { key: (row) => row.name ?? '' },
      'PATH_EXISTS',
      'rows 2 and 3 have one parent and both have the key "x"',
    ],
    [rowsOf([0], [4, 1], [1, 2], [2, 3], [3, 1]), {}, 'CYCLE', ': 1 → 2 → 3 → 1.'],
    [rowsOf([1, 1], [2, 9]), { orphans: 'skip' }, 'CYCLE', ': 1 → 1.'],
    [rowsOf([NaN, NaN]), {}, 'CYCLE', ': NaN → NaN.'],
    [
      rowsOf(['\u001b', 9]),
      {},
      'INVALID_VALUE',
      'row "\\u001b" has the parent 9, which is no row. Add',
    ],
    [rowsOf([1], [2, '1']), {}, 'INVALID_VALUE', 'There is the id 1, of another type'],
    [rowsOf([1]), { id: 'ID' }, 'INVALID_VALUE', 'the id of the row at index 0'],
    [rowsOf([1]), { key: 'name' }, 'INVALID_VALUE', 'the key of the row at index 0'],
    [[null], {}, 'INVALID_VALUE', 'the item at index 0'],
    [[], { parent: undefined }, 'INVALID_VALUE', 'parent'],
    [[], { orphans: 'keep' }, 'INVALID_VALUE', 'orphans'],
    [[], { parentId: 'x' }, 'INVALID_VALUE', 'parentId'],
  ])('refuses %j with %j', (rows, options, code, words) => {
    expect(failure(() => Node.fromRows(rows, { ...BY_ID, ...options }))).toMatchObject({
      code,
      message: expect.stringContaining(words),
    });
  });
});

describe('fromChildren', () => {
  const options = { key: 'name', children: 'kids' } as const;
  const item = (name, ...kids): any => ({ name, kids });

  it('takes one item or a list, and comes back by fold', () => {
    const shared = item('s', { name: 't' });
    const items = [item('a', shared, item('b', shared)), item('c')];
    const tree = Node.fromChildren(items, options);
    expect(pathsIn(tree)).toEqual(['a', 'a/s', 'a/s/t', 'a/b', 'a/b/s', 'a/b/s/t', 'c']);
    expect(
      tree.fold(({ value }, kids) => (value?.kids ? { ...value, kids } : (value ?? kids))),
    ).toEqual(items);
    expect(
      pathsIn(
        Node.fromChildren(shared, {
          key: (_, index) => index,
          children: (it: any) => new Set(it.kids),
        }),
      ),
    ).toEqual(['0', '0/0']);
  });

  it('refuses bad input, and names its path', () => {
    const loop = item('a', item('b'));
    loop.kids[0].kids.push(loop);
    const doubling = Array.from({ length: 60 }).reduce(
      (below: any) => item('x', below, { ...below, name: 'y' }),
      item('x'),
    );
    for (const [items, code, words] of [
      [item('a', item('b'), item('b')), 'PATH_EXISTS', 'a.b'],
      [loop, 'CYCLE', 'a.b.a'],
      [item('a', {}), 'INVALID_VALUE', 'the key of child 0 of a'],
      [{ name: 'a', kids: 'bc' }, 'INVALID_VALUE', 'the children of a'],
      [null, 'INVALID_VALUE', 'an object'],
      [doubling, 'LIMIT', 'same subtrees'],
    ]) {
      expect(failure(() => Node.fromChildren(items, options))).toMatchObject({
        code,
        message: expect.stringContaining(words),
      });
    }
  });
});

it('fromRows, fromChildren and groupBy work on drafts', () => {
  const rows = [
    { id: 2, parent: 1, kids: [] },
    { id: 1, kids: [{ id: 3 }] },
  ];
  const next = produce<any>({ rows }, (draft) => {
    draft.byRows = Node.fromRows<any, 'id'>(draft.rows, BY_ID);
    draft.byKids = Node.fromChildren<any, 'id'>(draft.rows, { key: 'id', children: 'kids' });
    draft.groups = CompositeKeyMap.groupBy(draft.rows, (row: any) => [row.parent]);
    draft.totals = draft.byRows.rollup((a) => a);
  });
  expect([
    next.byRows.get([1, 2]),
    next.byKids.get([1, 3]),
    next.groups.get([1]),
    next.totals.value,
  ]).toEqual([rows[0], { id: 3 }, [rows[0]], rows[1]]);
});

describe('100,000 levels', () => {
  const path = Array.from({ length: DEEP }, (_, i) => i);

  it('are built from rows, children and groups', () => {
    const rows = path.map((id) => ({ id, parent: id > 0 ? id - 1 : null })).reverse();
    const top = path.reduceRight<any>((below, id) => ({ id, kids: below && [below] }), undefined);
    expect(Node.fromRows(rows, BY_ID).get(path)).toBe(rows[0]);
    expect(Node.fromChildren<any, 'id'>(top, { key: 'id', children: 'kids' }).get(path)).toEqual({
      id: DEEP - 1,
    });
    expect(Node.groupBy([1, 2], () => path).get(path)).toEqual([1, 2]);
    rows[DEEP - 1].parent = DEEP - 1;
    expect(failure(() => Node.fromRows(rows, BY_ID)).message).toMatch(/^.{50,200}$/);
  });

  it.each(KINDS)('of %s fold, roll up, move and stay', (_, make) => {
    const map = make([[path, 1]]).move([0], ['new']);
    const moved = ['new', ...path.slice(1)];
    expect([map.fold<number>((_, [below = 0]) => below + 1), map.rollup(Math.max).get([])]).toEqual(
      [DEEP + 1, 1],
    );
    expect([map.delete(moved, { prune: false }), map.hasPrefix(moved.slice(0, -1))]).toEqual([
      true,
      true,
    ]);
  });
});

it('fromRows, groupBy and rollup agree with d3 on the same rows', () => {
  const row = fc.record({
    parent: fc.nat(),
    rank: fc.nat(),
    a: fc.constantFrom('x', 'y', 1),
    b: fc.nat(3),
    n: fc.nat(99),
  });
  const tables = fc
    .sample(fc.array(row, { minLength: 1, maxLength: 40, size: 'max' }), 100)
    .map((rows) =>
      rows
        .map((it, at) => ({ ...it, id: `r${at}`, parent: at > 0 ? `r${it.parent % at}` : null }))
        .sort((x, y) => x.rank - y.rank),
    );
  // d3 comes only as ES modules, which Jest cannot load.
  const script = `
    import { readFileSync } from 'node:fs';
    import { group, rollup, sum } from 'd3-array';
    import { stratify } from 'd3-hierarchy';
    const flat = (groups) => [...groups].flatMap(([a, below]) => [...below].map(([b, it]) => [[a, b], it]));
    console.log(JSON.stringify(JSON.parse(readFileSync(process.argv[1] + '/tables')).map((rows) => {
      const sums = [];
      const root = stratify().parentId((row) => row.parent)(rows).sum((row) => row.n);
      root.eachBefore((node) => sums.push([node.ancestors().map(({ id }) => id).reverse(), node.value]));
      const total = (list) => sum(list, (row) => row.n);
      return {
        sums,
        groups: flat(group(rows, (row) => row.a, (row) => row.b)),
        subtotals: [...rollup(rows, total, (row) => row.a)],
      };
    })));`;
  const folder = folderWith({ tables: JSON.stringify(tables) });
  const theirs = JSON.parse(
    output(ROOT, [process.execPath, '--input-type=module', '-e', script, folder]),
  );

  const add = (a, b) => a + b;
  for (const Kind of [Node, CompositeKeyMap] as any[]) {
    const ours = tables.map((rows) => {
      const groups = Kind.groupBy(rows, ({ a, b }) => [a, b]);
      const totals = groups.mapValues((list) => list.map(({ n }) => n).reduce(add)).rollup(add);
      return {
        sums: [
          ...Node.fromRows(rows, BY_ID)
            .mapValues(({ n }) => n)
            .rollup(add),
        ].slice(1),
        groups: [...groups.entries({ prefix: [] })],
        subtotals: totals.childKeys().map((key) => [key, totals.get([key])]),
      };
    });
    expect(ours).toEqual(theirs);
  }
});
