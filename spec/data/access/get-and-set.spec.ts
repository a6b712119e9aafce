import { produce } from '../../../lib/immer/index.js';
import { get, has, nested, remove, set, update, without, withValue } from '../../../lib/index.js';
import { boom, codeOf, failure } from '../../support/helpers.js';
import { Point } from '../../support/values.js';

describe('get and has', () => {
  it('read the same keys from a path string, whatever keys the data has', () => {
    const data = { 'ui.size': 1, ui: { size: 2 } };
    expect([get(data, 'ui.size'), get(data, '["ui.size"]'), get(data, '')]).toEqual([2, 1, data]);
  });

  it('read own properties of any object, and entries of Maps', () => {
    const data: any = {
      m: new Map([[7, 'x']]),
      p: new Point(),
      q: [5],
      s: 'text',
      f: Object.assign(
        function () {
          return 1;
        },
        { n: 3 },
      ),
      null: 1,
    };
    expect(
      [['m', 7], 'p.inner.y', 'q.0', 'q.length', 'f.n'].map((path) => get(data, path)),
    ).toEqual(['x', 2, 5, 1, 3]);
    for (const path of ['toString', 'm.7', 'm.size', 'q.00', 's.length', 'f.prototype', [null]]) {
      expect([get(data, path), has(data, path)]).toEqual([undefined, false]);
    }
    expect([get({}, 'toString'), get(null, 'a'), has(undefined, [])]).toEqual([
      undefined,
      undefined,
      true,
    ]);
  });

  it('fall back for undefined, not for null', () => {
    const data: any = { u: undefined, n: null, m: new Map([[1, undefined]]) };
    expect(['u', 'n', 'n.x'].map((path) => get(data, path, 9))).toEqual([9, null, 9]);
    expect([has(data, 'u'), has(data, 'm[1]')]).toEqual([true, true]);
  });
});

describe.each([
  ['set', set],
  ['withValue', withValue],
])('%s', (_, put: any) => {
  it.each([
    [{}, 'orders.9001', { orders: { 9001: 1 } }],
    [{ proxy: null }, 'proxy.port', { proxy: { port: 1 } }],
    [{ a: undefined }, 'a[0].b', { a: [{ b: 1 }] }],
    [{ q: [0] }, 'q.1', { q: [0, 1] }],
    [{ q: {} }, 'q[5]', { q: { 5: 1 } }],
    [{ m: new Map() }, 'm.a[3]', { m: new Map([['a', new Map([[3, 1]])]]) }],
  ])('on %j at %s', (data, path, expected) => expect(put(data, path, 1)).toStrictEqual(expected));

  it.each([
    ['q[2]', 'INDEX_OUT_OF_RANGE'],
    [['q', -1], 'INDEX_OUT_OF_RANGE'],
    ['fresh.list[1].x', 'INDEX_OUT_OF_RANGE'],
    ['q.name', 'INVALID_KEY'],
    [['q', 0.5], 'INVALID_KEY'],
    ['q.length', 'INVALID_KEY'],
    [['fresh', {}], 'INVALID_KEY'],
    ['n.x', 'PATH_CONFLICT'],
    ['n.x.y', 'PATH_CONFLICT'],
    ['f.prototype.x', 'PATH_CONFLICT'],
    ['view.x.y', 'PATH_CONFLICT'],
  ])('refuses %j with %s', (path, code) => {
    const make = () => ({ q: [0], n: 0, f: Point, view: nested().set('x', 1) });
    const data = make();
    expect(failure(() => put(data, path, 7))).toMatchObject({ code, path: expect.any(Array) });
    expect(data).toStrictEqual(make());
  });

  it('tells -0 from 0', () => expect(put({ a: 0 }, 'a', -0).a).toBe(-0));
});

describe('set, update and remove', () => {
  it('return the data, or the new value', () => {
    const data = { n: 1, p: new Point(), bytes: new Uint8Array(1) };
    expect(set(data, 'p.x', 5)).toBe(data);
    expect([update(data, 'n', (n) => n + 1), data.n, data.p.x]).toEqual([2, 2, 5]);
    expect(set(data, 'bytes[0]', 3).bytes[0]).toBe(3);
    expect(() => update(data as any, 'a.b', boom)).toThrow('boom');
    expect(has(data, 'a')).toBe(false);
  });

  it('are never dropped silently', () => {
    const sealed = Object.seal([1, 2]);
    const data: any = { cold: Object.freeze({ a: { b: 1 } }), sealed, bytes: new Uint8Array(1) };
    const refused = {
      INVALID_VALUE: [
        () => set(data, 'cold.a', 1),
        () => set(data, 'cold.x.y', 1),
        () => remove(data, 'cold.a'),
        () => remove(data, 'cold.a.b', { prune: true }),
        () => remove(data, 'sealed[0]'),
        () => remove(Object.defineProperty({}, 'a', { value: 1 }), 'a'),
        () => remove(data, 'cold', { prun: true } as any),
        () => remove(data, 'cold', { prune: 'no' } as any),
        () => without(data, 'cold', { prun: true } as any),
        () => without(data, 'cold', true as any),
        () => update(data, 'a', 1 as any),
      ],
      INDEX_OUT_OF_RANGE: [
        () => set(data, 'bytes[1]', 1),
        () => set(new DataView(new ArrayBuffer(1)) as any, [0], 1),
      ],
      PATH_CONFLICT: [
        () => set(data, [], 1),
        () => set(null, 'a', 1),
        () => set(null, 'a.b', 1),
        () => remove(data, ''),
        () => without(data, ''),
      ],
    };
    for (const [code, calls] of Object.entries(refused))
      for (const call of calls) expect(codeOf(call)).toBe(code);
    expect([data.cold, sealed]).toEqual([{ a: { b: 1 } }, [1, 2]]);
    expect(() => set(Object.defineProperty({}, 'a', { set: boom }), 'a', 1)).toThrow('boom');
  });

  it('may store in frozen data what is there already', () => {
    const data: any = produce({ o: {}, map: new Map() } as any, (draft) => {
      draft.o.a = 1;
      draft.map.set('a', 1);
    });
    for (const path of ['o.a', 'map.a']) {
      expect(set(data, path, 1)).toBe(data);
      expect(failure(() => set(data, path, 2)).message).toContain('frozen');
      expect(failure(() => remove(data, path)).message).toContain('frozen');
    }
  });

  it("pass on what a proxy or a Map of the user's own throws", () => {
    for (const data of [new Proxy({}, { set: boom }), Object.assign(new Map(), { set: boom })]) {
      expect(() => set(data as any, 'a', 1)).toThrow(/^boom$/);
    }
  });

  it('prune only on request', () => {
    const data = { a: { b: 1 } };
    remove(data, 'a.b', {});
    expect(data).toEqual({ a: {} });
  });

  it('splice arrays, and prune on request', () => {
    const data = { q: [10, 20, 30], a: { b: [new Map([[1, 1]])], c: { d: 1 } } };
    expect([remove(data, 'q[1]'), remove(data, 'q[2]'), remove(data, 'a.c.d')]).toEqual([
      true,
      false,
      true,
    ]);
    remove(data, 'a.b[0][1]', { prune: true });
    expect(data).toStrictEqual({ q: [10, 30], a: { c: {} } });
  });
});

describe('withValue and without', () => {
  const data = { a: { b: [1, 2], c: {} }, m: new Map([[1, { x: NaN }]]), p: new Point() };

  it('share all that is untouched', () => {
    for (const next of [withValue(data, 'a.b[0]', 2), without(data, 'a.b[0]')]) {
      expect([next.a.b[0], data.a.b, next.a.c === data.a.c, next.m === data.m]).toEqual([
        2,
        [1, 2],
        true,
        true,
      ]);
    }
    expect([without(data, 'm[1].x').m.get(1), data.m.get(1)]).toEqual([{}, { x: NaN }]);
  });

  it('return the same root if nothing changes', () => {
    expect(withValue(data, 'm[1].x', NaN)).toBe(data);
    expect(without(data, 'a.b[5]')).toBe(data);
    expect(withValue({}, 'a', undefined)).toStrictEqual({ a: undefined });
  });

  it('replace or create the root', () => {
    expect([withValue([1] as unknown, [], 2), withValue(null, '[0].a', 1)]).toEqual([
      2,
      [{ a: 1 }],
    ]);
  });

  it('keep a null prototype, and refuse to copy an instance', () => {
    expect(Object.getPrototypeOf(withValue(Object.create(null), 'a', 1))).toBeNull();
    expect(codeOf(() => withValue(data, 'p.inner.y', 3))).toBe('PATH_CONFLICT');
    expect(data.p.inner.y).toBe(2);
    expect(codeOf(() => withValue({ fn: () => 1 } as any, 'fn.a', 1))).toBe('PATH_CONFLICT');
  });
});
