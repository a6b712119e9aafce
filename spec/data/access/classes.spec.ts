// Objects as they really come: with accessors, odd prototypes and classes of their own.
import { parse } from 'node:querystring';
import { runInNewContext } from 'node:vm';
import {
  applyPatch,
  clone,
  diff,
  equals,
  get,
  has,
  leaves,
  merge,
  mergeAll,
  nested,
  remove,
  set,
  update,
  without,
  withValue,
} from '../../../lib/index.js';
import { boom, codeOf, failure, KINDS, ROOT } from '../../support/helpers.js';
import { output } from '../../support/shell.js';

describe('the accessors of a class', () => {
  class Pool {
    #limits: any = { min: 1, max: 5 };
    get limits() {
      return this.#limits;
    }
    set limits(limits) {
      this.#limits = limits;
    }
    get copied() {
      return { ...this.#limits };
    }
    set copied(limits) {
      this.#limits = { ...limits };
    }
    get snapshot() {
      return { ...this.#limits };
    }
    get trap(): never {
      return boom();
    }
    set trap(_) {
      throw new TypeError('mine');
    }
    drain() {
      this.#limits = {};
    }
  }
  class LargePool extends Pool {}

  it('are read, also from further up', () => {
    expect(get(new URL('https://h.test/'), 'hostname')).toBe('h.test');
    expect([get({ pool: new LargePool() }, 'pool.limits.max'), has(new Pool(), 'limits')]).toEqual([
      5,
      true,
    ]);
  });

  it.each(['drain', 'constructor', '__proto__', 'toString', 'constructor.prototype'])(
    'do not bring %s within reach',
    (path) => {
      for (const root of [new Pool(), runInNewContext('new (class {})')]) {
        expect(has(root, path)).toBe(false);
      }
    },
  );

  it.each(['limits', 'copied'] as const)('keep the rest of %s on a write below it', (name) => {
    const pool: any = new LargePool();
    set(pool, [name, 'max'], 9);
    update(pool, [name, 'min'], (min) => min + 1);
    set(pool, [name, 'idle', 'after'], 3);
    expect(pool.limits).toEqual({ min: 2, max: 9, idle: { after: 3 } });
    for (const path of ['min', 'max', 'idle.after']) {
      expect(remove(pool, `${name}.${path}`, { prune: true })).toBe(true);
    }
    expect([pool.limits, Object.keys(pool)]).toEqual([{}, []]);
  });

  it('stay when pruning takes the last key below them', () => {
    const data: any = { pool: new Pool() };
    for (const key of ['min', 'max']) remove(data, ['pool', 'limits', key], { prune: true });
    expect(data.pool.limits).toEqual({});
  });

  it('refuse a write that would be lost, and no other', () => {
    const pool: any = set(new Pool() as any, 'limits.idle', { after: 1 });
    for (const path of ['snapshot', 'snapshot.max', 'snapshot.fresh.key']) {
      expect(failure(() => set(pool, path, 0))).toMatchObject({
        code: 'INVALID_VALUE',
        message: expect.stringContaining('no setter'),
      });
    }
    set(pool, 'snapshot.idle.after', 2);
    expect(pool.limits).toEqual({ min: 1, max: 5, idle: { after: 2 } });
  });

  it('are not removed, and not read by a write', () => {
    const pool: any = new Pool();
    expect([remove(pool, 'limits'), without(pool, 'limits') === pool]).toEqual([false, true]);
    expect(() => set(pool, 'trap', 1)).toThrow(/^mine$/);
  });

  it('may give a view, which passes a write on by itself', () => {
    const buffer = new ArrayBuffer(1);
    const image = {
      get pixels() {
        return new Uint8Array(buffer);
      },
    };
    expect(set(image, 'pixels[0]', 7).pixels[0]).toBe(7);
  });
});

it('get ignores a getter that is inherited from a plain object', () => {
  const heir = Object.create({
    get a() {
      return 1;
    },
  });
  expect(has(heir, 'a')).toBe(false);
});

it('deep functions skip a symbol key that is not enumerable', () => {
  const marked = Object.defineProperty({}, Symbol(), { value: 1 });
  expect([equals(marked, {}), diff({}, marked)]).toEqual([true, []]);
});

describe('an object with no class', () => {
  function Query() {
    return;
  }
  Query.prototype = Object.create(null);

  it.each<[string, any]>([
    ['a parsed query', parse('b=2')],
    ['one from a constructor without a prototype', Object.assign(new Query(), { b: '2' })],
    ['one with defaults', Object.assign(Object.create({ c: '3' }), { b: '2' })],
  ])('is plain: %s', (_, object) => {
    expect(merge({ a: '1' }, object)).toEqual({ a: '1', b: '2' });
    expect([[...leaves(object)], equals(object, { b: '2' })]).toEqual([[[['b'], '2']], true]);
    const copies = [clone(object), withValue(object, 'b', 0), merge(object, {})];
    for (const copy of copies) expect([copy === object, copy.c]).toEqual([false, object.c]);
    expect(has(object, 'c')).toBe(false);
  });

  it('is plain: process.env and a module namespace', () => {
    const script = `
      import assert from 'node:assert/strict';
      import * as names from 'data:text/javascript,export const b = 2';
      import { clone, merge } from 'nestmap';
      assert.deepEqual(merge({ NESTMAP_A: '1' }, process.env), { NESTMAP_A: '1', ...process.env });
      assert.deepEqual(clone(process.env), { ...process.env });
      console.log(JSON.stringify(merge({ a: 1 }, names)));`;
    expect(output(ROOT, [process.execPath, '--input-type=module', '-e', script])).toBe(
      '{"a":1,"b":2}\n',
    );
  });

  it('is not an instance of a nameless class, or an iterator', () => {
    const Nameless = (() =>
      class {
        a = 1;
      })();
    for (const leaf of [new Nameless(), [].values(), (function* () {})()]) {
      expect(clone({ leaf }).leaf).toBe(leaf);
    }
  });
});

describe('a copy of a subclass', () => {
  class Counts extends Map<string, any> {
    writes = 0;
    constructor(readonly options: { unit: string }) {
      super();
      expect(options.unit).toBe('kg');
    }
    override set(key, value) {
      this.writes++;
      return super.set(key, value);
    }
  }
  class Row extends Array<any> {
    constructor(readonly options: { unit: string }) {
      super();
      expect(options.unit).toBe('kg');
    }
  }
  const samples = () => {
    const row = new Row({ unit: 'kg' });
    row.push({ n: 1 }, { n: 2 });
    return { row, counts: new Counts({ unit: 'kg' }).set('a', { n: 1 }) };
  };

  it.each<[string, (data: any) => any]>([
    ['clone', clone],
    ['merge from the earlier', (data) => merge(data, {})],
    ['merge from the later', (data) => merge({}, data)],
    ['merge of both', (data) => merge(data, { row: [], counts: new Map() }, { arrays: 'concat' })],
    ['mergeAll', (data) => mergeAll([{}, {}, data, data])],
    ['diff', (data) => applyPatch({}, diff({}, data))],
  ])('keeps its class and fields, and shares no container: %s', (_, copyOf) => {
    const data = samples();
    const copy = copyOf(data);
    expect(copy).toStrictEqual(samples());
    for (const name of ['row', 'counts']) {
      expect(copy[name].constructor).toBe(data[name].constructor);
      expect(copy[name].options).toEqual({ unit: 'kg' });
      expect(copy[name].options).not.toBe(data[name].options);
    }
    expect(copy.counts.writes).toBe(1);
  });

  it('keeps them on a write that makes a new version', () => {
    const data: any = samples();
    const rows = [
      withValue(data, 'row[0].n', 5),
      without(data, 'row[0]'),
      applyPatch(data, [{ op: 'add', path: '/row/1', value: { n: 3 } }]),
    ].map(({ row }) => [row.constructor, row.options, Array.from(row, ({ n }) => n)]);
    expect(rows).toEqual([[5, 2], [2], [1, 3, 2]].map((items) => [Row, { unit: 'kg' }, items]));
    const { counts } = withValue(data, 'counts.b', 2);
    expect([counts.constructor, counts.writes, counts.size]).toEqual([Counts, 2, 2]);
    expect(nested(data.counts).clone().root.constructor).toBe(Counts);
    expect(data).toStrictEqual(samples());
  });

  it('is not made of an array or Map from another realm', () => {
    const copy = clone(runInNewContext('[new Map()]'));
    expect([copy.constructor, copy[0].constructor]).toEqual([Array, Map]);
  });
});

it('a proxy that refuses or answers every read is data, or a key, like any other', () => {
  const strict = new Proxy(
    { port: 1 },
    { get: (target, key) => (key in target ? target[key] : boom()) },
  );
  const eager = new Proxy({}, { get: () => ({}) });
  expect(get(set(strict, 'port', 2), 'port')).toBe(2);
  for (const [, make] of KINDS) {
    const map = make([strict, eager, undefined].map((key, i) => [[key], i]));
    expect([map.get([strict]), map.get([eager]), map.count()]).toEqual([0, 1, 3]);
  }
});

describe('prune', () => {
  const hidden = (object, key) =>
    Object.defineProperty(object, key, { value: 1, configurable: true });

  it('is an option of without too', () => {
    const data = { a: { b: 1 }, list: [new Map([[1, 1]]), 2] };
    expect(without({ a: { b: 1 } }, 'a.b', { prune: true })).toEqual({});
    expect(without(data, 'list[0][1]', { prune: true })).toEqual({ a: { b: 1 }, list: [2] });
    expect(data).toEqual({ a: { b: 1 }, list: [new Map([[1, 1]]), 2] });
    expect(['a.b', 'list'].reduce(without, data)).toEqual({ a: {} });
  });

  it('counts the keys that are not enumerable', () => {
    const data: any = { o: hidden({ b: 2 }, 'a'), p: hidden({ b: 2 }, 'a') };
    expect(without(data, 'o.a', { prune: true }).o).toEqual({ b: 2 });
    remove(data, 'o.a', { prune: true });
    remove(data, 'p.b', { prune: true });
    expect([data.o, data.p.a]).toEqual([{ b: 2 }, 1]);
  });

  it('drops a large object with its last key, whatever came and went meanwhile', () => {
    const keys = Array.from({ length: 100 }, (_, i) => `k${i}`);
    const data: any = { o: Object.fromEntries(keys.map((key) => [key, 1])) };
    remove(data, 'o.k99', { prune: true });
    data.o.late = 1;
    for (const key of keys) remove(data, ['o', key], { prune: true });
    expect(data).toEqual({ o: { late: 1 } });
    remove(data, 'o.late', { prune: true });
    expect(data).toEqual({});
  });

  it('changes nothing if a parent cannot go', () => {
    const data: any = Object.defineProperty({}, 'a', { value: { b: 1 }, enumerable: true });
    expect(codeOf(() => remove(data, 'a.b', { prune: true }))).toBe('INVALID_VALUE');
    expect(data.a).toEqual({ b: 1 });
  });
});
