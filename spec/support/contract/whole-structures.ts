import { inspect } from 'node:util';
import { ANY, Node } from '../../../lib/index.js';
import { codeOf, failure, KINDS } from '../helpers.js';
import { SAMPLE, type Subject } from './subject.js';

export function wholeStructures({ onSample }: Subject) {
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

  onSample('merge adds entries, and asks resolve about a path that has a value', (map) => {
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

  onSample('toString draws the tree', (map) => {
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
}
