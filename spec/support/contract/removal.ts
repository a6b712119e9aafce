import { type Subject } from './subject.js';

export function removal({ onSample }: Subject) {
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
}
