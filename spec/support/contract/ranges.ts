import { codeOf } from '../helpers.js';
import type { Subject } from './subject.js';

export function ranges({ given, onSample }: Subject) {
  const onSeries = given([20, 10, 30].map((time) => [['s', time], time]).concat([[['t', 5], 5]]));
  const listed = (map, options) => [...map.values(options)];
  const prefix = ['s'];

  onSeries('after leaves its bound out, and through takes it in', (map) => {
    expect(listed(map, { after: ['s', 10], through: ['s', 30] })).toEqual([20, 30]);
    expect(listed(map, { from: ['s', 10], to: ['s', 30] })).toEqual([10, 20]);
  });

  onSeries('reverse turns the order round, and limit counts from its start', (map) => {
    expect(listed(map, { reverse: true })).toEqual([5, 30, 10, 20]);
    expect(listed(map, { prefix, to: ['s', 30], reverse: true })).toEqual([20, 10]);
    expect(listed(map, { prefix, sort: true, reverse: true, limit: 2 })).toEqual([30, 20]);
    expect([listed(map, { limit: 1 }), listed(map, { limit: 0 })]).toEqual([[20], []]);
  });

  onSeries('count with options gives the number of entries that are listed', (map) => {
    const cases = [
      {},
      { prefix },
      { prefix: 'none' },
      { prefix, sort: true, reverse: true },
      { after: ['s', 10] },
      { prefix, from: ['s', 20], to: ['s', 30] },
      { limit: 2 },
      { prefix, limit: 9 },
    ];
    expect(cases.map((options) => map.count(options))).toEqual([4, 3, 0, 3, 3, 1, 2, 3]);
    expect(cases.map((options) => listed(map, options).length)).toEqual([4, 3, 0, 3, 3, 1, 2, 3]);
    expect(codeOf(() => map.count({ form: ['s'] } as any))).toBe('INVALID_VALUE');
  });

  onSeries('first and last give the two ends of what entries lists', (map) => {
    expect([map.first()?.[1], map.last()?.[1], map.last({ limit: 2 })?.[1]]).toEqual([20, 5, 10]);
    expect(map.last({ prefix, through: ['s', 25] })).toEqual([['s', 20], 20]);
    expect([map.last({ prefix, through: ['s', 9] }), map.first({ prefix: 'u' })]).toEqual([
      undefined,
      undefined,
    ]);
  });

  onSeries('a comparator for numbers is not asked about the key of the prefix', (map) => {
    expect(listed(map, { prefix, from: ['s', 25], sort: (a, b) => b - a })).toEqual([20, 10]);
  });

  onSeries('a bound that cannot be placed throws INVALID_KEY', (map) => {
    const unplaceable = [
      { from: ['s', {}] },
      { through: [Symbol()] },
      { to: ['s', new Date(NaN)] },
      { from: ['s', 25], sort: (a, b) => a - b },
    ];
    for (const options of unplaceable)
      expect(codeOf(() => listed(map, options))).toBe('INVALID_KEY');
  });

  onSeries('two bounds for one end, or a limit that is no count, throw', (map) => {
    const wrong = [
      { from: 's', after: 's' },
      { to: 't', through: 't' },
      { limit: -1 },
      { limit: 1.5 },
      { reverse: 1 },
    ];
    for (const options of wrong) expect(codeOf(() => listed(map, options))).toBe('INVALID_VALUE');
  });

  given([3, 1, 2].map((second) => [[new Date(second * 1000)], second]))(
    'Dates are sorted and bounded by their time',
    (map) => {
      expect(listed(map, { from: [new Date(2000)] })).toEqual([2, 3]);
      expect(map.last({ to: [new Date(2500)] })?.[1]).toBe(2);
      map.set([{}], 'object').set([null], 'null');
      expect(listed(map, { sort: true })).toEqual(['null', 1, 2, 3, 'object']);
    },
  );

  const sensor = {};
  given([sensor, {}].flatMap((id) => [1, 2].map((time) => [[id, time], time])))(
    'an object in the prefix may start a bound',
    (map) => {
      expect(map.last({ prefix: [sensor], to: [sensor, 2] })).toEqual([[sensor, 1], 1]);
    },
  );

  onSeries('deleteRange deletes what entries lists, prunes, and counts', (map) => {
    expect(map.deleteRange({ prefix, sort: true, limit: 2 })).toBe(2);
    expect([map.deleteRange({ to: ['s', 30] }), ...map.values()]).toEqual([0, 30, 5]);
    expect([map.deleteRange({ to: ['t'] }), ...map.childKeys()]).toEqual([1, 't']);
  });

  onSeries('deleteRange refuses options that select everything', (map: any) => {
    for (const options of [
      undefined,
      {},
      { to: undefined },
      { prefix: [] },
      { from: '' },
      { sort: true },
    ]) {
      expect(codeOf(() => map.deleteRange(options))).toBe('INVALID_VALUE');
    }
    expect(map.count()).toBe(4);
  });

  onSample('walk takes a prefix and an order of siblings, and gives whole paths', (map) => {
    const walked = (order) => {
      const paths: string[] = [];
      map.walk(({ path }) => paths.push(path.join('')), { prefix: 'b', sort: true, order });
      return paths.join(' ');
    };
    expect(['pre', 'post', 'level'].map(walked)).toEqual([
      'b bx bx1 bx2 by',
      'bx1 bx2 bx by b',
      'b bx by bx1 bx2',
    ]);
    for (const order of ['pre', 'post', 'level'] as const) {
      const visitor = jest.fn();
      map.walk(visitor, { prefix: 'b.none', order });
      expect(visitor).not.toHaveBeenCalled();
    }
    expect(codeOf(() => map.walk(String, { limit: 1 } as any))).toBe('INVALID_VALUE');
  });
}
