import { inspect } from 'node:util';
import { ANY, ANY_DEPTH, formatPath, Node, parsePath } from '../../lib/index.js';
import { boom, codeOf, failure, KINDS, type AnyMap } from './helpers.js';
import { describeTreeContract } from './tree-contract.js';

/** Runs `body` on a structure that holds `entries`. */
export type Using = (entries: any[], body: (map: AnyMap) => void) => void;

const SAMPLE = [
  ['b.y', 1],
  ['b.x[2]', 2],
  ['b.x[1]', 3],
  ['a', 4],
  ['c.x', 5],
].map(([path, value]) => [parsePath(path as string), value] as const);

const valuesOf = (entries: Iterable<any>) => Array.from(entries, ([, value]) => value);

/** What every PathMap must do. */
export function describeContract(name: string, using: Using) {
  const given = (entries: any[]) => (title: string, body: (map: AnyMap) => void) =>
    it(title, () => using(entries, body));
  const onEmpty = given([]);
  const onSample = given(SAMPLE);

  describeTreeContract(name, onSample);

  describe(`${name}: values`, () => {
    onEmpty('stores falsy values like any other', (map) => {
      for (const value of [undefined, 0, '', null, false, NaN]) {
        expect(map.set(['k', value], value)).toBe(map);
        expect(map.has(['k', value])).toBe(true);
        expect(map.get(['k', value])).toBe(value);
        expect(map.getOrInsert(['k', value], 'other')).toBe(value);
      }
      expect(map.count()).toBe(6);
    });

    const object = { id: 1 };
    given([[[object, object], 'object']])('compares keys as Map does', (map) => {
      const keys = [
        1,
        '1',
        1n,
        1.5,
        2 ** 30,
        -(2 ** 30),
        2 ** 31,
        true,
        '__proto__',
        Symbol(),
        ANY,
        {},
      ];
      keys.forEach((key, i) => map.set([key], i));
      expect(keys.map((key) => map.get([key]))).toEqual(keys.map((_, i) => i));
      expect(map.get([object, object])).toBe('object');
      expect(map.has([object, { id: 1 }])).toBe(false);
      expect(map.childKeys([object])[0]).toBe(object);
      expect(map.set(['z', -0], 'zero').get(['z', 0])).toBe('zero');
      expect(map.childKeys(['z'])).toEqual([0]);
      expect(map.set(['n', NaN], 'nan').get(['n', NaN])).toBe('nan');
    });

    onSample('creates nothing on a read', (map) => {
      expect([map.get('q.r'), map.get('b'), map.get('a.b'), map.get('')]).toEqual(
        Array(4).fill(undefined),
      );
      expect([map.has('q.r'), map.has('b'), map.delete('q.r'), map.delete('b')]).toEqual(
        Array(4).fill(false),
      );
      expect([map.count('q'), map.childKeys('q'), [...map.match('q.*')]]).toEqual([0, [], []]);
      expect(map.childKeys()).toEqual(['b', 'a', 'c']);
    });

    onEmpty('keeps no array that it is given or gives', (map) => {
      const path = ['a', 'b'];
      map.set(path, 1);
      const [lazy, above] = [map.keys({ prefix: path }), map.prefixes(path)];
      path[1] = 'z';
      for (const keys of [...lazy, ...map.keys(), map.childKeys('a')]) keys.pop();
      expect([...above]).toEqual([[['a', 'b'], 1]]);
      map.getOrInsertComputed(path, (keys) => (keys.pop(), path.pop(), 2));
      expect(map.filter((_, keys) => keys.pop()).equals(map)).toBe(true);
      expect(map.mapValues((value, keys) => (keys.pop(), value)).equals(map)).toBe(true);
      expect([...map.keys()].map(formatPath)).toEqual(['a.b', 'a.z']);
      expect(map.deleteWhere((_, keys) => keys.pop())).toBe(2);
    });

    onSample('updates and inserts', (map) => {
      expect([map.update('a', (n) => n + 1), map.get('a')]).toEqual([5, 5]);
      expect(map.update('d', (n) => [n])).toEqual([undefined]);
      expect([map.getOrInsert('e', 7), map.get('e')]).toEqual([7, 7]);
      expect(map.getOrInsertComputed('a', boom)).toBe(5);
      expect(map.getOrInsertComputed('f.g', (path) => path.join('+'))).toBe('f+g');
    });

    onSample('refuses what is no path, function, option or entry', (map: any) => {
      for (const bad of [undefined, null, 1, {}, 'a..b']) {
        for (const method of [
          'get',
          'has',
          'set',
          'delete',
          'deletePrefix',
          'hasPrefix',
          'match',
        ]) {
          expect(codeOf(() => map[method](bad))).toBe('INVALID_PATH');
        }
      }
      const calls = [
        ...[
          'forEach',
          'walk',
          'filter',
          'mapValues',
          'deleteWhere',
          'merge',
          'diff',
          'applyPatch',
        ].map((method) => () => map[method](1)),
        () => map.update('a', 1),
        () => map.getOrInsertComputed('a', 1),
        () => map.entries('a'),
        () => map.entries(['a']),
        () => map.entries({ prefx: 'a' }),
        () => map.entries({ sort: 'asc' }),
        () => map.walk(boom, { order: 'in' }),
        () => map.walk(boom, 'post'),
        () => map.merge({ a: 1 }),
        () => map.merge(['ab']),
        () => map.merge([], 1),
        () => map.equals(map, 1),
      ];
      for (const call of calls) expect(codeOf(call)).toBe('INVALID_VALUE');
      expect([...map]).toEqual(SAMPLE);
    });
  });

  describe(`${name}: removal`, () => {
    onSample('prunes the branches that a delete empties', (map) => {
      expect(map.delete('b.x[2]')).toBe(true);
      expect(map.hasPrefix('b.x')).toBe(true);
      map.delete('b.x[1]');
      expect([map.hasPrefix('b.x'), map.childKeys('b')]).toEqual([false, ['y']]);
    });

    onSample('deletes by prefix, by test and wholly', (map) => {
      expect([map.deletePrefix('b.x'), map.deletePrefix('q'), map.deletePrefix('c.x')]).toEqual([
        2, 0, 1,
      ]);
      expect(map.childKeys()).toEqual(['b', 'a']);
      expect(map.deleteWhere((value, path) => value === 1 && path[1] === 'y')).toBe(1);
      expect(map.deletePrefix([])).toBe(1);
      map.set('z.z', 1).clear();
      expect([map.count(), map.childKeys(), map.hasPrefix('')]).toEqual([0, [], true]);
    });

    for (const options of [undefined, { prefix: [] }, { sort: true }]) {
      onSample(`yields nothing deleted while iterating with ${JSON.stringify(options)}`, (map) => {
        const seen: unknown[] = [];
        for (const [path, value] of map.entries(options)) {
          seen.push(value);
          if (path[1] === 'x') map.deletePrefix('b');
          else map.delete(path);
        }
        expect(seen).toEqual(options?.sort ? [4, 3, 5] : [1, 2, 4, 5]);
      });
    }

    onSample('ends an iteration that clear interrupts', (map) => {
      const iterators = [map.values(), map.match('**'), map.prefixes('a'), map.patternsFor('a')];
      iterators[0].next();
      iterators[1].next();
      map.clear();
      expect(iterators.flatMap((items) => [...items])).toEqual([]);
    });
  });

  describe(`${name}: queries`, () => {
    onSample('iterates depth first in insertion order', (map) => {
      expect([...map]).toEqual(SAMPLE);
      expect([...map.keys()]).toEqual(SAMPLE.map(([path]) => path));
      expect([...map.values({ prefix: 'b.x' })]).toEqual([2, 3]);
      expect([...map.entries({ prefix: 'a' })]).toEqual([[['a'], 4]]);
      expect([map.count(), map.count('b'), map.count('a')]).toEqual([5, 3, 1]);
      const seen: unknown[] = [];
      map.forEach(function (this: unknown[], value, path, self) {
        if (self === map) this.push([path, value]);
      }, seen);
      expect(seen).toEqual(SAMPLE);
    });

    onSample('iterates lazily, resumes after a break and stays finished', (map) => {
      const values = map.values();
      const [first] = values;
      map.set('c.x', 50);
      expect([first, ...values]).toEqual([1, 2, 3, 4, 50]);
      map.set('z', 1);
      expect(values.next()).toEqual({ done: true, value: undefined });
    });

    onSample('sorts and bounds', (map) => {
      expect([...map.values({ sort: true })]).toEqual([4, 3, 2, 1, 5]);
      expect([...map.values({ sort: (a, b) => (a < b ? 1 : -1) })]).toEqual([5, 1, 2, 3, 4]);
      expect([...map.values({ from: 'b.x[2]', to: 'c.x' })]).toEqual([2, 1]);
      expect([...map.values({ from: 'a.a', prefix: 'b' })]).toEqual([3, 2, 1]);
      expect([...map.values({ to: 'b' })]).toEqual([4]);
      expect([...map.values({ to: [] })]).toEqual([]);
    });

    onEmpty('sorts keys of every type', (map) => {
      const [object, symbol] = [{}, Symbol()];
      for (const key of [
        undefined,
        object,
        'a',
        10n,
        true,
        NaN,
        10,
        null,
        symbol,
        'B',
        false,
        2n,
        -Infinity,
        9,
      ]) {
        map.set([key], key);
      }
      const sorted = [
        -Infinity,
        9,
        10,
        NaN,
        'B',
        'a',
        2n,
        10n,
        false,
        true,
        null,
        object,
        symbol,
        undefined,
      ];
      expect([...map.values({ sort: true })]).toEqual(sorted);
      expect([...map.values({ from: [null], to: [undefined] })]).toEqual([null, object, symbol]);
    });

    onSample('finds prefixes', (map) => {
      expect(map.longestPrefix('b.y.z.z')).toEqual([['b', 'y'], 1]);
      expect(map.longestPrefix('a')).toEqual([['a'], 4]);
      expect(map.longestPrefix('b.x')).toBeUndefined();
      expect([...map.prefixes('c.x.y')]).toEqual([[['c', 'x'], 5]]);
    });

    onSample('matches patterns', (map) => {
      map.set(['c', '*'], 6);
      const match = (pattern) => valuesOf(map.match(pattern));
      expect([match('*.x'), match([ANY, 'x', ANY]), match('b.x[*]')]).toEqual([
        [5],
        [2, 3],
        [2, 3],
      ]);
      expect([match('**.x.**'), match(['a', ANY_DEPTH]), match('**.**.*.**')]).toEqual([
        [2, 3, 5],
        [4],
        [1, 2, 3, 4, 5, 6],
      ]);
      expect([match('c.*'), match('c["*"]'), match('c.\\*')]).toEqual([[5, 6], [6], [6]]);
    });

    onEmpty('matches many ** in polynomial time', (map) => {
      map.set(Array(200).fill('a'), 1);
      const pattern = Array(60).fill([ANY_DEPTH, 'a']).flat();
      expect(valuesOf(map.match(pattern))).toEqual([1]);
      expect(valuesOf(map.match([...pattern, 'b']))).toEqual([]);
      expect(valuesOf(map.set(pattern, 2).patternsFor(Array(200).fill('a')))).toEqual([1, 2]);
    });

    onEmpty('lists the patterns for a path, most specific first', (map) => {
      const ranked = [
        ['a', 'b'],
        ['a', ANY],
        ['a', ANY_DEPTH],
        [ANY, 'b'],
        [ANY, ANY, ANY_DEPTH],
        [ANY_DEPTH, 'b'],
      ];
      for (const pattern of [['a', '*'], ['b', ANY], ...[...ranked].reverse()]) map.set(pattern, 0);
      expect(Array.from(map.patternsFor('a.b'), ([path]) => path)).toEqual(ranked);
    });

    onSample('walks in three orders', (map) => {
      const walk = (order, signals = {}) => {
        const seen: unknown[] = [];
        map.walk(({ key = '^' }) => (seen.push(key), signals[key]), { order });
        return seen.join('');
      };
      expect([walk(undefined), walk('post'), walk('level')]).toEqual([
        '^byx21acx',
        'y21xbaxc^',
        '^bacyxx21',
      ]);
      expect(['pre', 'post', 'level'].map((order) => walk(order, { b: 'skip' }))).toEqual([
        '^bacx',
        'y21xbaxc^',
        '^bacx',
      ]);
      expect(['pre', 'post', 'level'].map((order) => walk(order, { y: 'stop' }))).toEqual([
        '^by',
        'y',
        '^bacy',
      ]);
      expect([walk('level', { '^': 'skip' }), walk('level', { '^': 'stop' })]).toEqual(['^', '^']);
    });

    onSample('describes each stop of a walk, also afterwards', (map) => {
      const visits: any[] = [];
      map.walk((visit) => visits.push(visit));
      expect(visits[0]).toMatchObject({
        key: undefined,
        depth: 0,
        hasValue: false,
        value: undefined,
        path: [],
      });
      expect(visits[4]).toMatchObject({
        key: 2,
        depth: 3,
        hasValue: true,
        value: 2,
        path: ['b', 'x', 2],
      });
    });

    for (const order of ['pre', 'post', 'level'] as const) {
      onSample(`leaves deleted parts out of a ${order}-order walk`, (map) => {
        const seen: unknown[] = [];
        map.walk(
          ({ value, hasValue }) => {
            if (hasValue) seen.push(value);
            if (value === 2) map.deletePrefix('b');
          },
          { order },
        );
        expect(seen.sort()).toEqual([1, 2, 4, 5]);
      });
    }
  });

  describe(`${name}: whole structures`, () => {
    onSample('clones, maps and filters into its own kind', (map) => {
      const value = {};
      const copies = [
        map.set('a', value).clone(),
        map.mapValues((_, path) => path.length),
        map.filter((n) => n > 2),
      ];
      for (const copy of copies) expect(copy.constructor).toBe(map.constructor);
      expect(copies.map((copy) => [...copy.values()])).toEqual([
        [1, 2, 3, {}, 5],
        [2, 3, 3, 1, 2],
        [3, 5],
      ]);
      expect(copies[0].get('a')).toBe(value);
      expect(copies[2].childKeys()).toEqual(['b', 'c']);
      copies[0].set('b.y', 9);
      expect(map.get('b.y')).toBe(1);
    });

    onSample('merges', (map) => {
      expect(
        map.merge(
          Node.from([
            ['a', 40],
            ['d', 6],
          ]),
        ),
      ).toBe(map);
      map.merge(
        [
          ['d', 1],
          ['e', 2],
          ['e', 3],
        ],
        (mine, theirs, path) => `${path}:${mine}+${theirs}`,
      );
      expect(['a', 'd', 'e'].map((path) => map.get(path))).toEqual([40, 'd:6+1', 'e:2+3']);
      expect(map.merge(map, (mine, theirs) => mine + theirs).get('a')).toBe(80);
    });

    onSample('compares, diffs and patches across kinds', (map) => {
      for (const [, make] of KINDS) {
        const other = make([...SAMPLE].reverse());
        expect([map.equals(other), map.diff(other)]).toEqual([true, []]);
        expect([map.equals(other.set('a', '4')), map.equals(other, (a, b) => a == b)]).toEqual([
          false,
          true,
        ]);
        other.delete('c.x');
        expect(other.equals(map, () => true)).toBe(false);
        expect(map.equals(other.set('c', undefined), () => true)).toBe(false);
        expect(map.diff(other)).toEqual([
          { op: 'remove', path: ['c', 'x'] },
          { op: 'replace', path: ['a'], value: '4' },
          { op: 'add', path: ['c'], value: undefined },
        ]);
        const undo = other.diff(map);
        expect(map.applyPatch(map.diff(other)).equals(other)).toBe(true);
        map.applyPatch(undo);
      }
      expect(map.equals(null as any)).toBe(false);
    });

    onSample('applies all patches or none', (map) => {
      const good = [
        { op: 'remove', path: 'b.y' },
        { op: 'add', path: 'n', value: 1 },
      ];
      const bad = [
        { op: 'remove', path: 'b.y' },
        { op: 'replace', path: 'q', value: 1 },
        { op: 'move', path: 'a' },
        { op: 'add', path: 'q' },
        { op: 'replace', path: 'a' },
        { op: 'add', value: 1 },
        null,
      ];
      for (const patch of bad) {
        const error = failure(() => map.applyPatch([...good, patch] as any));
        expect(error).toMatchObject({
          code: 'PATCH_FAILED',
          message: expect.stringContaining('index 2'),
        });
        expect([...map]).toEqual(SAMPLE);
      }
    });

    onSample('round-trips through JSON, or refuses the key', (map) => {
      map.set([null, true, -1.5], 'x');
      for (const [, make] of KINDS)
        expect(make(JSON.parse(JSON.stringify(map))).equals(map)).toBe(true);
      for (const key of [undefined, NaN, Infinity, 1n, {}, ANY]) {
        expect(codeOf(() => map.set(['k', key], 1).toJSON())).toBe('INVALID_KEY');
        map.deletePrefix('k');
      }
    });

    onSample('draws itself', (map) => {
      map.set(['\u001b[0m'], 'a\nb\u009b');
      expect(map.toString().split('\n')).toEqual([
        '(root)',
        '├─ b',
        '│  ├─ y: 1',
        '│  └─ x',
        '│     ├─ [2]: 2',
        '│     └─ [1]: 3',
        '├─ a: 4',
        '├─ c',
        '│  └─ x: 5',
        '└─ ["\\u001b[0m"]: "a\\nb\\u009b"',
      ]);
      for (let i = 0; i < 1100; i++) map.set([i], i);
      const lines = map.toString().split('\n');
      expect([lines.length, lines.at(-1)]).toEqual([1001, expect.stringContaining('cut short')]);
    });

    onSample('shows its entries to console.log and Jest', (map) => {
      const copy = map.clone();
      expect(inspect(copy)).toMatch(/^\w+\(5\) {\n {2}\[ 'b', 'y' \] => 1,.*=> 5\n}$/s);
      expect(inspect(copy, { maxArrayLength: 2 })).toMatch(/ 3 more items/);
      expect(inspect([copy], { depth: 0 })).toBe(`[ [${map.constructor.name}] ]`);
      expect(inspect([copy], { depth: 1 })).toContain("[ 'a' ] => 4");
      copy.set('c.z', 0).delete('c.z');
      expect(copy).toEqual(map.clone());
      expect(copy).not.toEqual(map.clone().set('a', 0));
      expect(copy.set('k', 1)).not.toEqual(map.clone().set('l', 1));
    });
  });

  describe(`${name}: callbacks`, () => {
    onSample('changes nothing when one throws', (map) => {
      const late = (value) => (value > 3 ? boom() : true);
      function* broken() {
        yield ['n', 1] as const;
        boom();
      }
      const calls = [
        () => map.update('n.m', boom),
        () => map.getOrInsertComputed('n.m', boom),
        () => map.deleteWhere(late),
        () =>
          map.merge(
            [
              ['n', 0],
              ['b.y', 0],
              ['a', 0],
            ],
            late,
          ),
        () => map.merge(broken()),
        () => [...map.keys({ sort: boom })],
      ];
      for (const call of calls) expect(call).toThrow('boom');
      expect([[...map], map.hasPrefix('n')]).toEqual([SAMPLE, false]);
    });

    onEmpty('lets one use the structure', (map) => {
      const fib = (n) =>
        map.getOrInsertComputed(['fib', n], () => (n < 2 ? n : fib(n - 1) + fib(n - 2)));
      expect(fib(70)).toBe(190392490709135);
      map.update(['fib', 3], (old) => (map.clear(), old + 1));
      map.getOrInsertComputed('x', () => (map.set('x', 'inner'), 'outer'));
      expect([...map]).toEqual([
        [['fib', 3], 3],
        [['x'], 'outer'],
      ]);
      expect(map.deleteWhere((_, path) => path[0] === 'fib' || map.delete(['fib', 3]))).toBe(1);
    });
  });
}
