import { CompositeKeyMap } from '../../../lib/index.js';
import { codeOf, failure } from '../helpers.js';
import type { Subject } from './subject.js';

export function order({ given, onSample }: Subject) {
  const onLetters = given(['a', 'b', 'c'].map((key) => [[key], key]));
  const keysOf = (map, prefix = '') => map.childKeys(prefix).join('');
  const isFlat = (map) => map instanceof CompositeKeyMap;

  onLetters('rename keeps the place of a child in a tree, and returns the structure', (map) => {
    expect(map.rename('a', 'z')).toBe(map);
    expect([keysOf(map), map.get('z'), map.has('a')]).toEqual([
      isFlat(map) ? 'bcz' : 'zbc',
      'a',
      false,
    ]);
  });

  onSample('rename takes along all that is below, and any key as the new name', (map) => {
    const name = {};
    map.rename('b.x', name).rename('c.x', undefined).rename('b', 'x.y');
    expect([map.get(['x.y', name, 2]), map.get(['c', undefined]), map.count()]).toEqual([2, 5, 5]);
  });

  onLetters('rename has the errors of move, and then changes nothing', (map) => {
    const calls = [
      () => map.rename('a', 'b'),
      () => map.rename('x', 'y'),
      () => map.rename('', 'y'),
    ];
    expect(calls.map(codeOf)).toEqual(['PATH_EXISTS', 'PATH_CONFLICT', 'PATH_CONFLICT']);
    expect(keysOf(map)).toBe('abc');
  });

  onLetters('move and rename to a path that is taken each name themselves', (map) => {
    expect([() => map.move('a', 'b'), () => map.rename('a', 'b')].map(failure)).toMatchObject([
      { message: 'Cannot move a to b: that path is taken. Choose another.' },
      { message: 'Cannot rename a to b: that path is taken. Choose another.' },
    ]);
  });

  onLetters('move and rename do nothing if the path stays the same', (map) => {
    map.move('a', 'a').move('', '').rename('b', 'b');
    expect([keysOf(map), ...map.values()]).toEqual(['abc', 'a', 'b', 'c']);
  });

  onLetters('move puts a child at an index, unless the structure is flat', (map) => {
    if (isFlat(map)) {
      expect(codeOf(() => map.move('c', 'c', { index: 0 }))).toBe('INVALID_VALUE');
      expect(codeOf(() => map.move('c', 'd', { index: 0 }))).toBe('INVALID_VALUE');
      expect(keysOf(map)).toBe('abc');
      return;
    }
    expect(keysOf(map.move('c', 'c', { index: 0 }))).toBe('cab');
    expect(keysOf(map.move('c', 'c', { index: 1 }))).toBe('acb');
    expect(keysOf(map.move('a', 'z', { index: 99 }))).toBe('cbz');
    expect(keysOf(map.move('b', 'in.b').move('z', 'in.z', { index: 0 }), 'in')).toBe('zb');
  });

  onLetters('move refuses an unknown option and an index that is no place', (map: any) => {
    for (const options of [{ typo: 0 }, { index: -1 }, { index: 0.5 }, { index: '0' }, 'first']) {
      expect(codeOf(() => map.move('a', 'm.a', options))).toBe('INVALID_VALUE');
    }
    expect(keysOf(map)).toBe('abc');
  });

  onSample('options count when more arguments follow them', (map: any) => {
    map.delete('c.x', { prune: false }, undefined);
    map.deletePrefix('b.x', { prune: false }, 0, []);
    map.deletePrefix('b.y', { prune: false }, 'more');
    expect(keysOf(map)).toBe('bac');
    expect(codeOf(() => map.move('a', 'z', { typo: 0 }, undefined))).toBe('INVALID_VALUE');
  });

  onLetters('move and filter work as the callback of a loop', (map: any) => {
    new Map([['z', 'a']]).forEach(map.move.bind(map));
    const [filtered] = [(value) => value === 'a'].map<any>(map.filter.bind(map));
    expect([...filtered]).toEqual([[['z'], 'a']]);
  });
}
