import { boom } from '../helpers.js';
import { SAMPLE, type Subject } from './subject.js';

export function callbacks({ onEmpty, onSample }: Subject) {
  onSample('a method changes nothing when its callback throws', (map) => {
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

  onEmpty('a callback may read and write the structure', (map) => {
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
}
