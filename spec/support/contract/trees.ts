import { Node } from '../../../lib/index.js';
import { codeOf, failure } from '../helpers.js';
import type { Subject } from './subject.js';

export function trees({ onSample }: Subject) {
  const outline = (map, prefix?) =>
    map.fold(
      ({ key, hasValue, value }, below) =>
        hasValue ? `${key}=${value}` : `${key ?? ''}(${below.join(' ')})`,
      prefix,
    );
  const SAMPLE = '(b(y=1 x(2=2 1=3)) a=4 c(x=5))';

  describe('as a tree', () => {
    onSample('folds from the bottom up, with whole paths', (map) => {
      expect([outline(map), outline(map, 'b.x'), outline(map, 'a'), outline(map, 'b.z')]).toEqual([
        SAMPLE,
        'x(2=2 1=3)',
        'a=4',
        undefined,
      ]);
      const visits: unknown[] = [];
      map.fold(({ path, depth }, below) => void visits.push([path, depth, below]), 'c');
      expect(visits).toEqual([
        [['c', 'x'], 2, []],
        [['c'], 1, [undefined]],
      ]);
    });

    onSample('folds only what a deletion on the way has left', (map) => {
      const keys = map.fold<unknown[]>(({ key }, below) => {
        if (key === 2) map.deletePrefix('b');
        return [key, ...below.flat()];
      });
      expect(keys).toEqual([undefined, 'a', 'c', 'x']);
    });

    onSample('rolls up into a new Node, in order', (map) => {
      const totals = map.rollup((a, b) => `${a}+${b}`);
      expect(totals).toBeInstanceOf(Node);
      expect(['', 'b', 'b.x', 'c', 'a'].map((path) => totals.get(path))).toEqual([
        '1+2+3+4+5',
        '1+2+3',
        '2+3',
        5,
        4,
      ]);
      expect(outline(map)).toBe(SAMPLE);
    });

    onSample('moves a subtree or a value, and leaves the old parent', (map) => {
      expect(map.move('b.x', 'c.new.x').move('c.x', 'd').move('b.y', 'b.z').move('b.z', 'e')).toBe(
        map,
      );
      expect(outline(map)).toBe('(b() a=4 c(new(x(2=2 1=3))) d=5 e=1)');
      expect(outline(map.move('b', 'c.b'), 'c')).toBe('c(new(x(2=2 1=3)) b())');
    });

    onSample('refuses a move that cannot be made, and changes nothing', (map) => {
      for (const [from, to, code] of [
        ['b', 'c', 'PATH_EXISTS'],
        ['none', 'none', 'PATH_CONFLICT'],
        ['b.x', 'b', 'PATH_EXISTS'],
        ['a', '', 'PATH_EXISTS'],
        ['b', 'b.x', 'PATH_CONFLICT'],
        ['b', 'b.x.new', 'PATH_CONFLICT'],
        ['', 'new', 'PATH_CONFLICT'],
        ['b.none', 'new', 'PATH_CONFLICT'],
      ]) {
        const message = expect.stringContaining(`${from || 'the root'} to ${to || 'the root'}`);
        expect(failure(() => map.move(from, to))).toMatchObject({ code, message });
      }
      expect(outline(map)).toBe(SAMPLE);
    });

    onSample('deletes without pruning', (map) => {
      expect([
        map.delete('c.x', { prune: false }),
        map.deletePrefix('b.x[2]', { prune: false }),
      ]).toEqual([true, 1]);
      expect([
        map.deletePrefix('b.x[1]', { prune: false }),
        map.delete('d.x', { prune: false }),
      ]).toEqual([1, false]);
      map.delete('b.y');
      expect([outline(map), map.count(), map.rollup(Math.max).has('c')]).toEqual([
        '(b(x()) a=4 c())',
        1,
        false,
      ]);
      map.set('c.y', 1).delete('c.y');
      expect([map.deletePrefix('b.x'), outline(map)]).toEqual([0, '(a=4)']);
    });

    onSample('still deletes as a callback', (map) => {
      ['c.x'].forEach(map.delete.bind(map));
      new Set([['b', 'y']]).forEach(map.delete.bind(map));
      new Map([[{ prune: false }, 'b.x']]).forEach(map.deletePrefix.bind(map));
      expect(outline(map)).toBe('(a=4)');
    });

    onSample('refuses what it does not understand', (map: any) => {
      const calls = [
        () => map.delete('a', { prun: false }),
        () => map.deletePrefix('a', { prune: 0 }),
        () => map.delete('a', false),
        () => map.fold(),
        () => map.rollup(),
      ];
      expect(new Set(calls.map(codeOf))).toEqual(new Set(['INVALID_VALUE']));
      expect(outline(map)).toBe(SAMPLE);
    });
  });
}
