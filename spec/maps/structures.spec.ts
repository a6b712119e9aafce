import { runInNewContext } from 'node:vm';
import {
  ANY,
  ANY_DEPTH,
  CompositeKeyMap,
  nested,
  NestError,
  Node,
  type NestedMap,
} from '../../lib/index.js';
import { boom, codeOf, DEEP, failure, KINDS } from '../support/helpers.js';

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

describe.each(KINDS.filter(([kind]) => kind !== 'nested'))(
  '%s with values on branches',
  (_, make) => {
    it('keeps nine look-alike paths apart', () => {
      const paths = [[1], ['1'], [1n], [NaN], [null], [undefined], ['a_b'], ['a', 'b'], []];
      const map = make(paths.map((path, i) => [path, i]));
      expect([map.count(), ...paths.map((path) => map.get(path))]).toEqual([
        9, 0, 1, 2, 3, 4, 5, 6, 7, 8,
      ]);
    });

    it('deletes one value only', () => {
      const map = make([
        [['a'], 0],
        [['a', 'b'], 1],
        [[], 2],
      ]);
      expect([...map.prefixes('a.b.c')].map(([, value]) => value)).toEqual([2, 0, 1]);
      expect([map.delete(['a', 'b']), map.get(['a'])]).toEqual([true, 0]);
      expect([map.delete([]), [...map]]).toEqual([true, [[['a'], 0]]]);
    });

    it('ranks a pattern that ends between the two wildcards', () => {
      const ranked = [
        ['a'],
        ['a', ANY_DEPTH],
        [ANY_DEPTH, 'a'],
        [ANY_DEPTH, ANY],
        [ANY_DEPTH],
        [ANY_DEPTH, ANY_DEPTH],
      ];
      const map = make([...ranked].reverse().map((path) => [path, 0]));
      expect(Array.from(map.patternsFor('a'), ([path]) => path)).toEqual(ranked);
    });
  },
);

describe.each([
  ['Node', () => new Node()],
  ['nested', () => nested()],
])('an empty branch of %s', (_, make) => {
  it('counts as a branch and not as an entry', () => {
    const map = make();
    const branch = map.ensure('a.b');
    expect(map.ensure('a.b')).toBe(branch);
    const depths: number[] = [];
    map.clone().walk(({ depth }) => depths.push(depth));
    expect([map.hasPrefix('a.b'), map.childKeys('a'), depths]).toEqual([true, ['b'], [0, 1, 2]]);
    expect([[...map], map.count(), map.equals(make())]).toEqual([[], 0, true]);
    expect([map.deletePrefix('a.b'), map.hasPrefix('a')]).toEqual([0, false]);
  });

  it('may be 100,000 keys deep', () => {
    const map = make();
    map.ensure(Array(DEEP).fill(0));
    expect(map.hasPrefix(Array(DEEP).fill(0))).toBe(true);
  });
});

describe('nested', () => {
  it('works on the native maps, with no state of its own', () => {
    const map: NestedMap<number, boolean> = new Map();
    const view = nested(map).set([1, 2], true);
    expect(view.root).toBe(map);
    expect(map).toEqual(new Map([[1, new Map([[2, true]])]]));
    view.ensure([1]).set(3, false);
    expect([view.get([1, 3]), nested(map).count()]).toEqual([false, 2]);
  });

  it('takes only Maps for branches, from any realm', () => {
    const view = nested(runInNewContext('new Map([[1, new Map([[2, { a: 1 }]])]])'));
    view
      .set([3], new CompositeKeyMap([['a', 1]]))
      .set([4], Object.create(null, { [Symbol.toStringTag]: { value: 'Map' } }));
    expect([...view.keys()]).toEqual([[1, 2], [3], [4]]);
    expect(codeOf(() => nested({} as any))).toBe('INVALID_VALUE');
  });

  it('refuses a value and a branch in one place, and points to Node', () => {
    const view = nested().set('a.b', undefined);
    const refused = {
      PATH_CONFLICT: [
        ...['a.b.c', 'a.b.c.d', 'a', ''].map((path) => () => view.set(path, 1)),
        () => nested().set([], 1),
        () => view.ensure('a.b'),
        () => view.ensure('a.b.c'),
        () =>
          view.merge([
            ['x', 1],
            ['a.b.c', 1],
          ]),
        () =>
          view.merge([
            ['x', 1],
            ['x.y', 1],
          ]),
      ],
      INVALID_VALUE: [() => view.set('x.y', new Map()), () => view.mapValues(() => new Map())],
    };
    for (const [code, calls] of Object.entries(refused)) {
      for (const call of calls)
        expect(failure(call)).toMatchObject({ code, message: expect.stringContaining('Node') });
    }
    expect(view.root).toEqual(new Map([['a', new Map([['b', undefined]])]]));
  });

  it('lets a value replace an empty branch', () => {
    const view = nested();
    view.ensure('a');
    expect(view.set('a', 1).get('a')).toBe(1);
  });

  it('reports a map that holds itself', () => {
    const view = nested();
    view.ensure('a').set('up', view.root);
    expect(failure(() => view.count())).toMatchObject({ code: 'CYCLE', path: ['a', 'up'] });
  });
});

describe('CompositeKeyMap', () => {
  it('stands in for a Map, without being one', () => {
    const pow: Map<[number, number], number> = new CompositeKeyMap<[number, number], number>();
    expect([pow.set([2, 3], 8).get([2, 3]), pow.size, pow instanceof Map]).toEqual([8, 1, false]);
  });

  it('iterates flat without options, and as a tree with them', () => {
    const map = new CompositeKeyMap([
      ['a.x', 1],
      ['b', 2],
      ['a', 3],
    ]);
    for (const options of [undefined, {}, { prefix: undefined, sort: false }]) {
      expect([...map.values(options)]).toEqual([1, 2, 3]);
    }
    expect([...map.values({ prefix: [] })]).toEqual([3, 1, 2]);
  });

  it('tells long strings apart, also those whose hashes collide', () => {
    const texts = Array.from({ length: 200_000 }, (_, i) => `a string that is long enough: ${i}`);
    const map = new CompositeKeyMap<unknown[], number>([
      [['short'], -1],
      [texts.slice(0, 2), -2],
    ]);
    texts.forEach((text, i) => map.set([text], i));
    expect(texts.every((text, i) => map.get([text]) === i && !map.has([`${text}!`]))).toBe(true);
    const [short, two, one] = map.keys();
    expect([short, two, one, map.has([texts[1], texts[0]])]).toEqual([
      ['short'],
      texts.slice(0, 2),
      [texts[0]],
      false,
    ]);
  });

  it('finds 200,000 tuples, enough for their hashes to collide', () => {
    const tuples = Array.from({ length: 200_000 }, (_, i) => [
      i % 500,
      i >> 8,
      ...(i % 2 ? [`s${i}`] : []),
    ]);
    const map = new CompositeKeyMap(tuples.map((tuple, i) => [tuple, i]));
    expect(tuples.every((tuple, i) => map.get(tuple) === i && !map.has([...tuple, 0]))).toBe(true);
    expect(map.size).toBe(200_000);
  });
});

it('NestError is an Error with a code, a path of its own and a cause', () => {
  const path = ['a'];
  const error = new NestError('LIMIT', 'Too much.', { path, cause: 1 });
  path.pop();
  expect(error).toMatchObject({ name: 'NestError', code: 'LIMIT', path: ['a'], cause: 1 });
  expect([error instanceof Error, new Error() instanceof NestError]).toEqual([true, false]);
});

it('a message about 100,000 keys is short', () => {
  expect(
    failure(() => nested().set('a', 1).set(Array(DEEP).fill('a'), 1)).message.length,
  ).toBeLessThan(250);
});
