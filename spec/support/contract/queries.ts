import { ANY, ANY_DEPTH } from '../../../lib/index.js';
import { SAMPLE, valuesOf, type Subject } from './subject.js';

export function queries({ onEmpty, onSample }: Subject) {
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

  onSample('entries sorts, and keeps within its bounds', (map) => {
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

  onSample('longestPrefix and prefixes find the entries on the way to a path', (map) => {
    expect(map.longestPrefix('b.y.z.z')).toEqual([['b', 'y'], 1]);
    expect(map.longestPrefix('a')).toEqual([['a'], 4]);
    expect(map.longestPrefix('b.x')).toBeUndefined();
    expect([...map.prefixes('c.x.y')]).toEqual([[['c', 'x'], 5]]);
  });

  onSample('match lists the entries that fit a pattern', (map) => {
    map.set(['c', '*'], 6);
    const match = (pattern) => valuesOf(map.match(pattern));
    expect([match('*.x'), match([ANY, 'x', ANY]), match('b.x[*]')]).toEqual([[5], [2, 3], [2, 3]]);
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
}
