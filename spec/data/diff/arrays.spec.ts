import { applyPatch as applyTheirs } from 'fast-json-patch';
import { produce } from '../../../lib/immer/index.js';
import { clone, diff, diffJson, Node, set } from '../../../lib/index.js';
import { checked } from '../../support/diff.js';
import fc from '../../support/fast-check.js';
import { boom, codeOf, DEEP, failure } from '../../support/helpers.js';

const times = (count, make = (i): any => i) => Array.from({ length: count }, (_, i) => make(i));
const random = (count, max) => fc.sample(fc.noBias(fc.nat(max)), count);

/** `list` with `count` scattered insertions, removals and replacements. */
function edited(list, count, make) {
  const result = [...list];
  random(count, list.length - count).forEach((at, i) =>
    result.splice(at, Math.min(i % 3, 1), ...(i % 3 === 1 ? [] : [make(-1 - i)])),
  );
  return result;
}

describe('diff of an array', () => {
  it('takes two patches for two changes, however far apart', () => {
    const long = times(100_000);
    expect(checked(long, [0, -1, ...long.slice(1, -1), -2, 99_999])).toEqual([
      { op: 'add', path: [1], value: -1 },
      { op: 'add', path: [100_000], value: -2 },
    ]);
    expect(
      checked(
        times(100),
        times(100, (i) => i + 1),
      ),
    ).toEqual([
      { op: 'remove', path: [0] },
      { op: 'add', path: [99], value: 100 },
    ]);
  });

  class Thing {
    constructor(readonly n) {}
  }
  it.each<[string, (i) => unknown, (list) => unknown[]]>([
    ['records', (i) => ({ id: i, name: `n${i}`, tags: [i] }), clone],
    ['what differs only deep down', (i) => set({}, 'a.b.c.d.e.f', i), clone],
    ['two values', (i) => (i * i) % 7 < 2, clone],
    ['instances', (i) => new Thing(i), clone],
    [
      'dates, sets and structures',
      (i) => [new Date(i), new Set([i]), new Node(i)][Math.abs(i) % 3],
      clone,
    ],
  ])('of %s takes about as many as items changed', (_, make, copy) => {
    const list = times(10_000, make);
    expect(checked(list, copy(edited(list, 100, make))).length).toBeLessThanOrEqual(110);
  });

  it.each([1, 99, 1e9])('of numbers up to %i stays short past a thousand edits', (max) => {
    const list = random(30_000, max);
    expect(
      checked(
        list,
        edited(list, 2000, (i) => -i % 2),
      ).length,
    ).toBeLessThan(2400);
  });

  it('gets past a large block that has moved, and through any order', () => {
    const list = times(20_000);
    expect(checked(list, [...list.slice(2000), ...list.slice(0, 2000)])).toHaveLength(4000);
    for (const other of [list.toReversed(), random(20_000, 20_000), list.map(String)]) {
      expect(checked(list, other).length).toBeLessThanOrEqual(list.length);
    }
  });

  it('gets past a large block that has gone, also where items repeat', () => {
    const digits = random(20_000, 9);
    const next = [-1, 1, ...digits.slice(0, 5000), ...digits.slice(8000), 2];
    expect(checked(digits, next).length).toBeLessThan(3010);
  });

  it('takes one patch for one insertion, whatever the items', () => {
    const item = fc.constantFrom<unknown>(0, 1, 2, 3, 'a', 'b', 'c', null, {}, [], new Map(), [[]]);
    fc.assert(
      fc.property(fc.array(item), fc.nat(9), item, (list, at, added) => {
        expect(checked(list, clone(list).toSpliced(at, 0, added))).toHaveLength(1);
      }),
    );
  });

  it('takes no more than the fewest removals and insertions, or than going place by place', () => {
    const list = fc.array(fc.nat(4), { maxLength: 14 });
    fc.assert(
      fc.property(list, list, (a, b) => {
        let row = times(b.length + 1, () => 0);
        for (const x of a)
          row = b.reduce(
            (next, y, j) => [...next, x === y ? row[j] + 1 : Math.max(next[j], row[j + 1])],
            [0],
          );
        const inPlace = Math.max(a.length, b.length) - a.filter((x, at) => x === b[at]).length;
        const limit = Math.min(
          a.length + b.length - 2 * row[b.length],
          a.length === b.length ? inPlace : Infinity,
        );
        expect(checked(a, b).length).toBeLessThanOrEqual(limit);
      }),
    );
  });

  it('reads no item that both have, and minds neither holes nor subclasses', () => {
    const shared = Object.defineProperty({}, 'trap', { get: boom, enumerable: true });
    expect(diff([1, shared, 2], [shared, 2, 3]).map(({ op }) => op)).toEqual(['remove', 'add']);
    class Row extends Array {
      constructor(items) {
        super();
        this.push(...items);
      }
    }
    expect(checked(new Row([1, 2, 3]), new Row([2, 3, 4]))).toHaveLength(2);
    expect(checked(Object.assign(Array(4), { 1: 1, 3: 3 }), [1, undefined, 3, 4])).toHaveLength(2);
  });

  it('follows an edited item past one that has gone', () => {
    const [a, b, c] = times(3, (id) => ({ id, name: `n${id}`, age: id, done: false }));
    expect(checked([a, b, c], [{ ...b, done: true }, c])).toEqual([
      { op: 'remove', path: [0] },
      { op: 'replace', path: [0, 'done'], value: true },
    ]);
  });

  it('is patched right far down too', () => {
    const list = fc.letrec((tie) => ({
      list: fc.array(
        fc.oneof({ maxDepth: 3 }, fc.nat(2), fc.record({ id: fc.nat(3), kids: tie('list') })),
        { maxLength: 6 },
      ),
    })).list;
    const sunk = (value) => set({}, Array(70).fill('k'), value);
    fc.assert(
      fc.property(
        list,
        list,
        fc.constantFrom(undefined, 'id'),
        (a, b, by) => void checked(sunk(a), sunk(b), { by }),
      ),
    );
  });

  it('may be nested 100,000 deep', () => {
    const nest = (leaf) => times(DEEP).reduce((below, i) => [[i], below], leaf);
    for (const by of [undefined, 'id']) expect(diff(nest(1), nest(2), { by })).toHaveLength(1);
  });
});

describe('diff with the option by', () => {
  const items = (ids) => Array.from(ids, (id) => ({ id }));

  it('pairs items by a field, wherever they are', () => {
    const a = {
      list: [{ id: 'a', n: 1 }, { id: 'b' }, { id: 'c' }, { id: 'd' }],
      tags: ['x', 'y'],
    };
    const b = {
      list: [{ id: 'c' }, { id: 'e' }, { id: 'd' }, { id: 'a', n: 2 }],
      tags: ['x', 'z'],
    };
    expect(checked(a, b, { by: 'id' })).toEqual([
      { op: 'remove', path: ['list', 1] },
      { op: 'move', from: ['list', 0], path: ['list', 2] },
      { op: 'add', path: ['list', 1], value: { id: 'e' } },
      { op: 'replace', path: ['list', 3, 'n'], value: 2 },
      { op: 'replace', path: ['tags', 1], value: 'z' },
    ]);
  });

  it('gives the fewest moves', () => {
    fc.assert(
      fc.property(fc.shuffledSubarray(times(12), { minLength: 12 }), (order) => {
        const runs: number[] = [];
        for (const id of order)
          runs.push(1 + Math.max(0, ...runs.filter((_, at) => order[at] < id)));
        const ops = checked(items(times(12)), items(order), { by: 'id' }).map(({ op }) => op);
        expect(ops).toEqual(Array(12 - Math.max(...runs)).fill('move'));
      }),
    );
  });

  it('goes by content for an id that is an object, and for an item with none', () => {
    const list = [{ id: new Date(1), n: 1 }, 'x', { id: [1] }, { id: [1] }];
    const next = [...clone(list.slice(1)), { id: new Date(1), n: 2 }];
    expect(checked(list, next, { by: 'id' }).map(({ op }) => op)).toEqual(['move', 'replace']);
  });

  it('pairs items without the field by their content, not by their order', () => {
    const ops = checked([{ id: 1 }, 'x', 'y'], [{ id: 1 }, 'y'], { by: 'id' });
    expect(ops).toEqual([{ op: 'remove', path: [1] }]);
  });

  it('leaves diff fit to be a callback, and refuses other options', () => {
    expect([[1].map(diff), [1, 2].reduce<unknown>(diff, 1)].map((it: any) => it.length)).toEqual([
      1, 1,
    ]);
    for (const options of [{ by: String }, { key: 'id' }, 'id']) {
      expect(codeOf(() => diff([], [], options as any))).toBe('INVALID_VALUE');
    }
  });
});

describe('diffJson', () => {
  const asJson = (value) => JSON.parse(JSON.stringify(value));

  it('gives what another implementation applies', () => {
    const odd = fc.constantFrom<unknown>(
      undefined,
      NaN,
      -0,
      new Date(0),
      Symbol(),
      String,
      Object(1),
      new Map([[1, 1]]),
      new Node(1),
      { toJSON: (key) => key },
    );
    const { value } = fc.letrec((tie) => ({
      value: fc.oneof(
        { maxDepth: 4 },
        fc.oneof(fc.nat(2), odd),
        fc.array(tie('value'), { maxLength: 5 }),
        fc.dictionary(fc.constantFrom('id', 'a/b', '~0', '', '-', '0'), tie('value')),
      ),
    }));
    const document = fc.oneof(
      fc.array(value),
      fc.record({ a: value, b: fc.array(fc.record({ id: fc.nat(5), value })) }),
    );
    fc.assert(
      fc.property(document, document, fc.constantFrom(undefined, 'id'), (a, b, by) => {
        const patches = diffJson(a, b, { by });
        expect(asJson(patches)).toEqual(patches);
        expect(applyTheirs(asJson(a), patches, true).newDocument).toEqual(asJson(b));
      }),
    );
  });

  it('goes by what JSON has', () => {
    expect(diffJson({ a: 1 }, { a: undefined })).toEqual([{ op: 'remove', path: '/a' }]);
    expect(
      diffJson(
        { day: new Date(0), list: [null] },
        { day: new Date(0).toJSON(), list: [undefined] },
      ),
    ).toEqual([]);
    expect(diffJson(1, 'x')).toEqual([{ op: 'replace', path: '', value: 'x' }]);
  });

  it('takes values out of their boxes, and gives toJSON its key', () => {
    const keyed = { toJSON: (key) => `at ${key}` };
    expect(diffJson([Object('a'), Object(true), keyed], ['a', true, 'at 2'])).toEqual([]);
    expect(diffJson(keyed, 'at ')).toEqual([]);
    expect(codeOf(() => diffJson({}, [Object(1n)]))).toBe('INVALID_VALUE');
  });

  it('takes a bigint once the program has given it a toJSON', () => {
    Object.assign(BigInt.prototype, { toJSON: () => 'big' });
    try {
      expect(diffJson([1n], ['big'])).toEqual([]);
    } finally {
      Reflect.deleteProperty(BigInt.prototype, 'toJSON');
    }
  });

  it('writes both ends of a move as pointers', () => {
    const [a, b, c] = times(3, (id) => ({ id }));
    expect(diffJson({ 'a/b': [a, b, c] }, { 'a/b': [c, a, b] }, { by: 'id' })).toEqual([
      { op: 'move', from: '/a~1b/2', path: '/a~1b/0' },
    ]);
  });

  it('works on a draft, and at 100,000 levels', () => {
    produce({ a: [1] }, (draft) => {
      draft.a.push(2);
      expect(diffJson({ a: [1] }, draft)).toEqual([{ op: 'add', path: '/a/1', value: 2 }]);
    });
    const path = Array(DEEP).fill('k');
    expect(diffJson(set({}, path, 1), set({}, path, 2))).toEqual([
      { op: 'replace', path: '/k'.repeat(DEEP), value: 2 },
    ]);
  });

  it('refuses what has no JSON', () => {
    const loop: any = { toJSON: () => ({ up: loop }) };
    const doubling = times(60).reduce((below) => [below, below], 1);
    expect(failure(() => diffJson({}, { a: [1n] }))).toMatchObject({
      code: 'INVALID_VALUE',
      path: ['a', 0],
    });
    expect([undefined, loop, doubling].map((b) => codeOf(() => diffJson({}, b)))).toEqual([
      'INVALID_VALUE',
      'CYCLE',
      'LIMIT',
    ]);
  });
});
