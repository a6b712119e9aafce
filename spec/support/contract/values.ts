import { ANY, formatPath } from '../../../lib/index.js';
import { boom, codeOf } from '../helpers.js';
import { SAMPLE, type Subject } from './subject.js';

export function values({ given, onEmpty, onSample }: Subject) {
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

  onSample('update and getOrInsert store and return a value', (map) => {
    expect([map.update('a', (n) => n + 1), map.get('a')]).toEqual([5, 5]);
    expect(map.update('d', (n) => [n])).toEqual([undefined]);
    expect([map.getOrInsert('e', 7), map.get('e')]).toEqual([7, 7]);
    expect(map.getOrInsertComputed('a', boom)).toBe(5);
    expect(map.getOrInsertComputed('f.g', (path) => path.join('+'))).toBe('f+g');
  });

  onSample('refuses what is no path, function, option or entry', (map: any) => {
    for (const bad of [undefined, null, 1, {}, 'a..b']) {
      for (const method of ['get', 'has', 'set', 'delete', 'deletePrefix', 'hasPrefix', 'match']) {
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
}
