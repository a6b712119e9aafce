import { ANY, ANY_DEPTH, CompositeKeyMap, Node } from '../../lib/index.js';
import { boom, DEEP, failure } from '../support/helpers.js';

describe('Node', () => {
  it('is a tree in which every node is a tree', () => {
    const root = new Node<number, string>('root');
    root.add([0], 'first').add([9], 'second').add([3], 'third');
    expect(root.set([0, 4], 'fourth').get([0, 9, 3])).toBe('third');
    expect([root.value, [...root.children.keys()]]).toEqual(['root', [0]]);
    const first = root.children.get(0)!;
    expect([...first.children.keys()]).toEqual([9, 4]);
    expect(root.getNode([0])).toBe(first);
    expect([root.getNode([1]), first.getNode([4])!.children.size]).toEqual([undefined, 0]);
    first.value = 'changed';
    first.delete([9]);
    expect([...root.values()]).toEqual(['root', 'changed', 'third', 'fourth']);
  });

  it('tells no value from undefined', () => {
    expect([new Node().hasValue, new Node().value, new Node(undefined).hasValue]).toEqual([
      false,
      undefined,
      true,
    ]);
  });

  it('adds only where there is no value', () => {
    const root = Node.from([['a.b', 1]]);
    expect(failure(() => root.add('a.b', 2))).toMatchObject({
      code: 'PATH_EXISTS',
      path: ['a', 'b'],
    });
    expect([...root.add('a', 0).values()]).toEqual([0, 1]);
  });

  it('empties a deleted node that someone still holds', () => {
    const root = new Node();
    const leaf = root.add('a.b', 1);
    root.delete('a.b');
    expect(leaf.hasValue).toBe(false);
  });

  it('counts 100,000 values in one line without building their paths', () => {
    const root = new Node<number, number>();
    for (let i = 0, node = root; i < DEEP; i++) node = node.add([0], i);
    expect([root.clone().count(), [...root.values()].length]).toEqual([DEEP, DEEP]);
    expect(root.longestPrefix(Array(DEEP).fill(0))?.[1]).toBe(DEEP - 1);
  });

  it('visits only the branches that can fit a pattern', () => {
    const root = Node.from([
      ['a.x.y', 1],
      ['b.x.y', 2],
      ['a.z.y', 3],
    ]);
    for (const path of ['b', 'a.z'])
      Object.defineProperty(root.getNode(path), 'below', { get: boom });
    expect([...root.match('a.x.**'), ...root.patternsFor('a.x.y')]).toHaveLength(2);
    expect(() => [...root.match('*.x.y')]).toThrow('boom');
  });

  it('leaves instanceof on a subclass alone', () => {
    class Tree extends Node {}
    expect([
      new Tree() instanceof Tree,
      new Node() instanceof Tree,
      new Tree() instanceof Node,
    ]).toEqual([true, false, true]);
    expect([null, 1, new CompositeKeyMap()].some((value) => value instanceof Node)).toBe(false);
  });

  it('draws keys and values of any type without running their code', () => {
    const wide = Object.assign(Object.create(null), {
      a: [1],
      b: {},
      c: 'x',
      d: 1n,
      e: null,
      toString: boom,
    });
    const values = [
      wide,
      [1, [2]],
      new Date(0),
      new Date(NaN),
      new Set(),
      boom,
      Symbol('\n'),
      'x'.repeat(201),
    ];
    const root = new Node().merge(values.map((value, i) => [[i], value] as const));
    root.set([], 0).set([ANY, ANY_DEPTH, true], undefined);
    expect(root.toString().split('\n')).toEqual([
      '(root): 0',
      '├─ [0]: {"a": […], "b": {}, "c": "x", "d": 1n, "e": null, …}',
      '├─ [1]: [1, […]]',
      '├─ [2]: 1970-01-01T00:00:00.000Z',
      '├─ [3]: Invalid Date',
      '├─ [4]: <Set>',
      '├─ [5]: <Function>',
      '├─ [6]: Symbol(\\u000a)',
      `├─ [7]: "${'x'.repeat(200)}"…`,
      '└─ *',
      '   └─ **',
      '      └─ [true]: undefined',
    ]);
  });
});

describe('equals of two Nodes', () => {
  const treeOf = (...paths) => Node.from(paths.map((path) => [path, 1]));

  it.each([
    [
      ['a.x', 'a.y'],
      ['a.x', 'a.y', 'a.z'],
    ],
    [
      ['a.x', 'a.y'],
      ['a.x', 'a.z'],
    ],
    [['a.x'], ['a.x', 'a']],
    [['a'], ['a', 'a.x.deep']],
  ])('tells %j from %j, from either side', (left, right) => {
    const [a, b] = [treeOf(...left), treeOf(...right)];
    expect([a.equals(b), b.equals(a)]).toEqual([false, false]);
  });

  it('ignores the order of siblings, and empty branches on either side', () => {
    const [a, b] = [treeOf('a.x', 'a.y'), treeOf('a.y', 'a.x')];
    a.ensure('a.empty.too');
    b.ensure('other');
    expect([a.equals(b), b.equals(a)]).toEqual([true, true]);
  });
});
