import { CompositeKeyMap } from '../../../lib/index.js';
import { codeOf, failure } from '../helpers.js';
import type { Subject } from './subject.js';

export function placing({ given }: Subject) {
  const onRows = given(
    [['a'], ['b'], ['c'], ['in', 'x'], ['in', 'y']].map((path) => [path, path.at(-1)]),
  );
  const keysOf = (map, prefix = '') => map.childKeys(prefix).join(' ');
  const isFlat = (map) => map instanceof CompositeKeyMap;
  const UNCHANGED = ['a b c in', 'x y'];
  const orderOf = (map) => [keysOf(map), keysOf(map, 'in')];

  onRows('move puts a node before or after another, unless the structure is flat', (map) => {
    if (isFlat(map)) {
      const calls = [{ before: 'b' }, { after: 'a' }, { into: 'in', index: 0 }].map(
        (to) => () => map.move('a', to),
      );
      expect([calls.map(codeOf), orderOf(map)]).toEqual([
        Array(3).fill('INVALID_VALUE'),
        UNCHANGED,
      ]);
      return;
    }
    expect(keysOf(map.move('a', { after: 'b' }))).toBe('b a c in');
    expect(keysOf(map.move('b', { before: 'in' }))).toBe('a c b in');
    expect(keysOf(map.move('in', { before: 'c' }))).toBe('a in c b');
    expect(keysOf(map.move('c', { before: 'c' }).move('c', { after: 'c' }))).toBe('a in c b');
    map
      .move('a', { after: 'in.x' })
      .move('in.y', { after: 'in' })
      .move('b', { into: 'in', index: 0 });
    expect([orderOf(map), map.get('in.a')]).toEqual([['in y c', 'b x a'], 'a']);
  });

  onRows('move into a node makes the last child, which keeps its key', (map) => {
    expect(map.move('a', { into: 'in' }).move('in.x', { into: [] })).toBe(map);
    expect([orderOf(map), map.get('in.a')]).toEqual([['b c in x', 'y a'], 'a']);
    expect(keysOf(map.move('b', { into: '' }))).toBe(isFlat(map) ? 'b c in x' : 'c in x b');
  });

  onRows('move creates no parent for a target that is not there', (map) => {
    expect(failure(() => map.move('a', { into: 'gone' }))).toMatchObject({
      code: 'PATH_CONFLICT',
      message: 'Cannot move a into gone: there is nothing at gone.',
    });
    const moves = [
      ['a', { before: 'in.gone' }],
      ['a', { after: '' }],
      ['', { into: 'in' }],
      ['gone', { into: 'in' }],
      ['in', { into: 'in' }],
    ] as const;
    for (const [from, to] of moves) expect(codeOf(() => map.move(from, to))).toBe('PATH_CONFLICT');
    expect(orderOf(map)).toEqual(UNCHANGED);
  });

  onRows('move refuses a target that has the key already, or that is not one place', (map: any) => {
    expect(codeOf(() => map.set('in.a', 1).move('a', { into: 'in' }))).toBe('PATH_EXISTS');
    const targets = [
      {},
      { before: undefined },
      { before: 'b', after: 'b' },
      { after: 'b', index: 0 },
      { into: 'in', index: -1 },
      { onto: 'in' },
    ];
    for (const to of targets) expect(codeOf(() => map.move('c', to))).toBe('INVALID_VALUE');
    expect(keysOf(map)).toBe('a b c in');
  });

  onRows('reorder puts the children in the order given, unless the structure is flat', (map) => {
    if (isFlat(map)) {
      expect(codeOf(() => map.reorder('in', ['y', 'x']))).toBe('INVALID_VALUE');
      return;
    }
    expect(map.reorder('in', new Set(['y', 'x'])).reorder('', ['in', 'c', 'a', 'b'])).toBe(map);
    expect([...map.reorder('a', []).reorder('gone', []).values()]).toEqual([
      'y',
      'x',
      'c',
      'a',
      'b',
    ]);
  });

  onRows('reorder changes nothing unless each child is listed exactly once', (map: any) => {
    for (const keys of [
      ['y'],
      ['y', 'y'],
      ['y', 'x', 'y'],
      ['y', 'x', 'z'],
      ['y', 'z'],
      'yx',
      undefined,
    ]) {
      expect(codeOf(() => map.reorder('in', keys))).toBe('INVALID_VALUE');
    }
    expect(codeOf(() => map.reorder('gone', ['x']))).toBe('INVALID_VALUE');
    expect(orderOf(map)).toEqual(UNCHANGED);
  });
}
