import { z } from 'zod';
import { createConfig } from '../../../lib/config/index.js';
import { Node, set } from '../../../lib/index.js';
import { configOf, env, layer, sourcesOf } from '../../support/config.js';
import { boom, codeOf, DEEP, failure } from '../../support/helpers.js';

describe('layers', () => {
  it('merge in order, each seeing the frozen result below', () => {
    const read = jest.fn((below) => ({ b: below.a + 1 }));
    const config = configOf({
      defaults: { a: 1, b: 1 },
      layers: [layer('x', { a: 2 }), layer('none', undefined), { name: 'y', read }],
    });
    expect(config.value).toEqual({ a: 2, b: 3 });
    expect(Object.isFrozen(read.mock.calls[0][0])).toBe(true);
    expect([createConfig().value, createConfig().toString()]).toEqual([{}, '(root): {}']);
  });

  it("freeze the value deeply, and none of the caller's objects", () => {
    const inner = { n: 1 };
    const defaults = {
      list: [inner],
      map: new Map([[1, inner]]),
      set: new Set([inner]),
      tree: new Node(inner),
      date: new Date(0),
    };
    for (const schema of [undefined, z.any()]) {
      const config = configOf({ defaults, schema });
      config.update((draft) => void (draft.more = defaults));
      for (const { list, map, set, tree } of [config.value, config.value.more]) {
        for (const write of [
          () => list.push(1),
          () => list[0].n++,
          () => map.clear(),
          () => set.clear(),
          () => [...set][0].n++,
          () => tree.value.n++,
        ]) {
          expect(write).toThrow();
        }
      }
      expect([defaults, inner, ...Object.values(defaults)].filter(Object.isFrozen)).toEqual([]);
    }
  });

  it.each<[unknown, string]>([
    [() => [], 'top level is an array'],
    [() => null, 'top level is null'],
    [() => new Map(), 'instance of a class'],
    [() => Promise.resolve({}), 'promise'],
    [boom, 'boom'],
    [() => new Node().get(1 as any), 'Expected an array of keys'],
  ])('are named when they fail: %s', (read, reason) => {
    const { code, message } = failure(() => configOf({ layers: [{ name: 'vault\u001b', read }] }));
    expect([code, message]).toEqual([
      'CONFIG_SOURCE',
      expect.stringMatching(`vault\\\\u001b: .*${reason}`),
    ]);
  });

  it('may be 100,000 levels deep', () => {
    const path = Array(DEEP).fill('k');
    const config = configOf({ defaults: set({}, path, 1), layers: [layer('x', set({}, path, 2))] });
    expect(config.explain(path)).toMatchObject({ value: 2, overridden: [{ value: 1 }] });
  });

  it('are named for a cycle', () => {
    const loop: any = {};
    loop.up = loop;
    expect(failure(() => configOf({ layers: [layer('mine', loop)] }))).toMatchObject({
      code: 'CYCLE',
      message: expect.stringMatching(/mine.*up/),
    });
  });

  it.each([
    null,
    { default: {} },
    { layers: {} },
    { layers: [{ a: 1 }] },
    { layers: [null] },
    { schema: {} },
    { schema: null },
    { merge: { arrays: 1 } },
    { secrets: 'a' },
  ])('refuse the options %j', (options) =>
    expect(codeOf(() => configOf(options))).toBe('INVALID_VALUE'),
  );
});

it("with nulls: 'delete', only the first layer that has data keeps its nulls", () => {
  const merge = { nulls: 'delete' };
  const layers = [layer('none', undefined), env({}), layer('x', { a: null })];
  expect(configOf({ layers, merge }).value).toEqual({ a: null });
  expect(configOf({ layers: [env({ APP_A: '1' }), ...layers], merge }).value).toEqual({});
});

it('explain does not name a layer that gives undefined, or lacks the path', () => {
  const layers = [layer('x', { a: undefined, db: {} })];
  const config = configOf({ defaults: { a: 1, db: { port: 1 } }, layers });
  expect(sourcesOf(config, 'a', 'db.port')).toEqual(['defaults', 'defaults']);
});
