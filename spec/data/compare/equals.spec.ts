import { CompositeKeyMap, equals, merge, Node } from '../../../lib/index.js';
import { codeOf } from '../../support/helpers.js';

describe('equals', () => {
  const symbol = Symbol();
  const makers: (() => unknown)[] = [
    () => undefined,
    () => null,
    () => NaN,
    () => 1,
    () => '1',
    () => ({}),
    () => ({ a: undefined }),
    () => ({ b: undefined }),
    () => ({ 0: 1 }),
    () => ({ [symbol]: 1 }),
    () => ({ [symbol]: 2 }),
    () => [],
    () => [1],
    () => [1, 2],
    () => [2, 1],
    () => new Map(),
    () => new Map([[1, undefined]]),
    () => new Map([['1', undefined]]),
    () => new Map([[1, {}]]),
    () => new Date(0),
    () => new Date(1),
    () => new Date(NaN),
    () => /a/,
    () => /a/g,
    () => /b/,
    () => new Set(),
    () => new Set([1, 2]),
    () => new Set([3, 4]),
    () => new Set([1, [1]]),
    () => new Set([[1], [1], [2]]),
    () => new Set([[1], [2], [2]]),
    () => new Uint8Array([1]),
    () => new Uint8Array([2]),
    () => new Int8Array([1]),
    () => new Float64Array([NaN]),
    () => new Uint8Array([1]).buffer,
    () => new Uint8Array([2]).buffer,
    () => new ArrayBuffer(0),
    () => new DataView(new Uint8Array([1, 2]).buffer, 1),
    () => new DataView(new Uint8Array([1, 2]).buffer, 0, 1),
    () => new URL('a:b'),
    () => new URL('a:c'),
    () => new URLSearchParams('a=1&b=2'),
    () => new URLSearchParams('b=2&a=1'),
    ...[1, 2, NaN, '1', true, false, 1n, symbol].map((value) => () => Object(value)),
    () => new Node(),
    () => Node.from([['a', undefined]]),
    () => Node.from([['b', undefined]]),
    () => Node.from([['a', [1]]]),
  ];

  it('is false for any two different samples, and true for a sample and its copy', () => {
    makers.forEach((a, i) => {
      expect(makers.flatMap((b, j) => (equals([a()], [b()]) ? [j] : []))).toEqual([i]);
    });
  });

  it('does the same for the members of Sets, and for a union', () => {
    const samples = () => makers.map((make) => [make()]);
    expect(equals(new Set(samples()), new Set(samples().reverse()))).toBe(true);
    expect(merge(samples(), samples(), { arrays: 'union' })).toHaveLength(makers.length);
  });

  it('compares shared buffers by their bytes, and a transferred one as empty', () => {
    const shared = (byte) => new Uint8Array(new SharedArrayBuffer(1)).fill(byte).buffer;
    expect([equals(shared(1), shared(1)), equals(shared(1), shared(2))]).toEqual([true, false]);
    const gone = new ArrayBuffer(1);
    structuredClone(gone, { transfer: [gone] });
    expect(equals(gone, new ArrayBuffer(0))).toBe(true);
  });

  it('tells a Set from a larger one that holds it', () => {
    expect(equals(new Set([[1]]), new Set([[1], [2]]))).toBe(false);
  });

  it('knows the members of Sets in any key order, and instances among them by identity', () => {
    const [a, b, c] = [new Error(), new Error(), new Error()];
    const [ab, ba] = [
      { a: 1, b: 2 },
      { b: 2, a: 1 },
    ];
    expect(equals(new Set([ab, [a]]), new Set([[a], ba]))).toBe(true);
    expect(equals(new Set([a, [1]]), new Set([b, [1]]))).toBe(false);
    expect(merge([ab, a, b], [ba, b, c], { arrays: 'union' })).toHaveLength(4);
  });

  it('pairs each member of a Set once, also where members hold a cycle', () => {
    const loop: any[] = [];
    loop.push(loop);
    const setOf = (...numbers) => new Set(numbers.map((n) => [n, loop]));
    expect(equals(setOf(1, 1, 2), setOf(2, 1, 1))).toBe(true);
    expect(equals(setOf(1, 1, 2), setOf(1, 2, 2))).toBe(false);
  });

  it('never takes raw buffers for equal without looking', () => {
    const [a, b] = [1, 2].map((byte) => new Uint8Array([byte]).buffer);
    expect([equals(a, b), equals(new DataView(a), new DataView(b)), equals(a, a)]).toEqual([
      false,
      false,
      true,
    ]);
  });

  it('ignores order, prototype and the kind of PathMap', () => {
    expect(equals({ a: 0, b: 2 }, Object.assign(Object.create(null), { b: 2, a: -0 }))).toBe(true);
    expect(equals(new Set([[1], [2], 3]), new Set([3, [2], [1]]))).toBe(true);
    expect(equals(Node.from([['a', {}]]), new CompositeKeyMap([['a', {}]]))).toBe(true);
  });

  it('compares instances by identity, unless told how', () => {
    const [a, b] = [
      { error: new Error('a'), n: 1 },
      { error: new Error('a'), n: '1' },
    ];
    expect([equals(a.error, b.error), equals(a, b, (x, y) => String(x) === String(y))]).toEqual([
      false,
      true,
    ]);
    expect([equals(a, a, () => false), equals({ a: 1 }, { a: {} }, () => true)]).toEqual([
      false,
      false,
    ]);
    expect(equals(new Map([['a', 1]]), new Map([['b', 1]]), () => true)).toBe(false);
    expect(equals(Node.from([['a', 1]]), Node.from([['a', '1']]), (x, y) => x == y)).toBe(true);
    expect(codeOf(() => equals(1, 1, 1 as any))).toBe('INVALID_VALUE');
  });
});
