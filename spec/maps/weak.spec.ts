import { reactive } from 'vue';
import { CompositeKeyMap, WeakCompositeKeyMap } from '../../lib/index.js';
import fc from '../support/fast-check.js';
import { boom, codeOf, DEEP, failure, ROOT } from '../support/helpers.js';
import { output } from '../support/shell.js';

const KEYS = [{}, {}, boom, 'a', 1, '1', NaN, -0, null, undefined, Symbol.iterator];
const tuple = fc.array(fc.constantFrom<unknown>(...KEYS), { maxLength: 3 });

it('gives the same results as a CompositeKeyMap, for any calls', () => {
  const calls = {
    set: (map, keys, value) => map.set(keys, value) === map,
    update: (map, keys, value) => map.update(keys, (old) => [old, value]),
    getOrInsert: (map, keys, value) => map.getOrInsert(keys, value),
    getOrInsertComputed: (map, keys) => map.getOrInsertComputed(keys, (given) => given.length),
    delete: (map, keys) => map.delete(keys),
    deletePrefix: (map, keys) => void map.deletePrefix(keys),
    clear: (map) => map.clear(),
  };
  const call = fc.tuple(
    fc.constantFrom(...Object.values(calls)),
    fc.nat(),
    fc.option(fc.nat(), { nil: undefined }),
  );
  fc.assert(
    fc.property(
      fc.array(tuple, { minLength: 1 }),
      fc.array(call, { size: 'medium' }),
      (tuples, steps) => {
        const known = tuples.flatMap((keys) => [keys, keys.slice(0, -1)]);
        const [weak, model] = [new WeakCompositeKeyMap(), new CompositeKeyMap()];
        const contentOf = (map) => known.map((keys) => [map.has(keys), map.get(keys)]);
        for (const [run, at, value] of steps) {
          const keys = known[at % known.length];
          expect([run(weak, keys, value), contentOf(weak)]).toEqual([
            run(model, keys, value),
            contentOf(model),
          ]);
        }
      },
    ),
  );
});

it('deletePrefix returns nothing', () => {
  const map: any = new WeakCompositeKeyMap().set([1], 1);
  expect(map.deletePrefix([1])).toBeUndefined();
});

it.each([
  'get',
  'has',
  'set',
  'update',
  'getOrInsert',
  'getOrInsertComputed',
  'delete',
  'deletePrefix',
])('%s refuses a path string, and a key that is not in an array', (method) => {
  for (const wrong of ['a.b', {}, undefined]) {
    const { code, message } = failure(() => new WeakCompositeKeyMap()[method](wrong, boom));
    expect([code, message]).toEqual(['INVALID_PATH', expect.stringContaining('an array of keys')]);
  }
});

it.each(['update', 'getOrInsertComputed'])(
  '%s stores nothing if its function throws or is none',
  (method) => {
    const map = new WeakCompositeKeyMap();
    expect(() => map[method]([Math, 1], boom)).toThrow('boom');
    expect(codeOf(() => map[method]([Math, 1], 5))).toBe('INVALID_VALUE');
    expect(map.has([Math, 1])).toBe(false);
  },
);

it.each(['update', 'getOrInsertComputed'])(
  'the function of %s may change the map and the tuple',
  (method) => {
    const map = new WeakCompositeKeyMap().set([Math, 0], 0);
    const keys = [Math, 1];
    map[method](keys, () => {
      map.deletePrefix([Math]);
      keys.pop();
      return 'made';
    });
    expect([map.get([Math, 1]), map.has([Math])]).toEqual(['made', false]);
  },
);

it('takes a tuple of 100,000 keys', () => {
  const keys = Array.from({ length: DEEP }, (_, i) => (i % 2 ? i : {}));
  const map = new WeakCompositeKeyMap().set(keys, 1);
  expect([map.get(keys), map.delete(keys), map.has(keys)]).toEqual([1, true, false]);
});

it('works inside the reactive state of Vue', () => {
  const { cache } = reactive({ cache: new WeakCompositeKeyMap() });
  expect(cache.set([Math], 1).get([Math])).toBe(1);
});

describe('in a process that can collect garbage', () => {
  const script = `
    const { WeakCompositeKeyMap } = require('nestmap');
    const map = new WeakCompositeKeyMap();
    const [kept, refs, bytes] = [{}, {}, {}];
    function store(name, make, tupleOf) {
      const key = make();
      const value = { key, kept };
      map.set(tupleOf(key), value);
      refs[name] = [new WeakRef(key), new WeakRef(value)];
    }
    store('first', Object, (key) => [key, 'a', kept]);
    store('middle', Object, (key) => ['a', key, 1]);
    store('last', Object, (key) => [kept, 'a', key]);
    store('twice', Object, (key) => [key, key]);
    store('function', () => () => {}, (key) => [1, key]);
    store('kept', () => kept, (key) => ['b', key]);

    const heap = () => (gc(), process.memoryUsage().heapUsed);
    function measure(name, run) {
      const before = heap();
      for (let id = 0; id < 20000; id++) run([name, id, kept, 'x']);
      bytes[name] = (heap() - before) / 20000;
    }
    setTimeout(() => {
      measure('set', (keys) => map.set(keys, 1));
      measure('delete', (keys) => map.set(keys, 1).delete(keys));
      measure('deletePrefix', (keys) => map.set(keys, 1).deletePrefix(keys.slice(0, 3)));
      const alive = Object.entries(refs).map(([name, both]) => [name, both.filter((it) => it.deref()).length]);
      console.log(JSON.stringify({ alive: Object.fromEntries(alive), bytes, has: map.has(['b', kept]) }));
    });
  `;
  let seen;
  beforeAll(() => {
    seen = JSON.parse(output(ROOT, [process.execPath, '--expose-gc', '-e', script]));
  });

  it('a key and its value go once the key object is dropped, although the value refers to it', () => {
    expect(seen.alive).toEqual({ first: 0, middle: 0, last: 0, twice: 0, function: 0, kept: 2 });
    expect(seen.has).toBe(true);
  });

  it.each(['delete', 'deletePrefix'])('%s leaves no empty branches behind', (method) => {
    expect(seen.bytes[method]).toBeLessThan(seen.bytes.set / 20);
  });
});
