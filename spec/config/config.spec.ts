import { inspect } from 'node:util';
import * as v from 'valibot';
import { z } from 'zod';
import { createConfig, envLayer } from '../../lib/config/index.js';
import { DELETE, Node, set } from '../../lib/index.js';
import { boom, codeOf, DEEP, failure } from '../support/helpers.js';

const layer = (name: string, data: any) => ({ name, read: () => data });
const env = (source) => envLayer({ prefix: 'APP', source });
const configOf = (options: any): any => createConfig(options);
const sourcesOf = (config, ...paths) => paths.map((path) => config.explain(path).source);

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

describe('get', () => {
  const config = configOf({
    defaults: {
      db: { host: 'h', port: 0, tls: null, gone: 1, unset: undefined },
      cache: { size: 1 },
    },
    layers: [layer('local', { db: { gone: DELETE } })],
  });

  it('finds values, or falls back', () => {
    expect([
      config.get('db.port', 1),
      config.get('db.tls', 1),
      config.get('x', 1),
      config.get('x', undefined),
    ]).toEqual([0, null, 1, undefined]);
    expect(['db.tls', 'db.unset', 'toString'].map((path) => config.has(path))).toEqual([
      true,
      false,
      false,
    ]);
  });

  it.each([
    ['db.prot', 'Did you mean db.port?'],
    ['db.HOST', 'Did you mean db.host?'],
    ['cahce.size', 'Did you mean cache.size?'],
    ['cahce.other', 'Did you mean cache?'],
    ['db.gone', 'removed by local'],
    ['db.host.x', 'has no db.host.x. If it is optional'],
  ])('says what is near %s', (path, hint) => {
    for (const method of ['get', 'explain']) {
      expect(failure(() => config[method](path))).toMatchObject({
        code: 'CONFIG_MISSING',
        path: path.split('.'),
        message: expect.stringContaining(hint),
      });
    }
  });
});

describe('explain', () => {
  it('lists what was overridden, nearest first, a repeat included', () => {
    const config = configOf({
      defaults: { db: { port: 1, host: 'h' } },
      layers: [
        layer('a', { db: { port: 2 } }),
        layer('b', { db: { port: 2, host: undefined } }),
        layer('c', { x: 1 }),
        env({ APP_DB__PORT: '3' }),
      ],
    });
    expect(config.explain('db.port')).toEqual({
      path: ['db', 'port'],
      value: 3,
      source: 'env APP_DB__PORT',
      overridden: [
        { source: 'b', value: 2 },
        { source: 'a', value: 2 },
        { source: 'defaults', value: 1 },
      ],
    });
    expect(sourcesOf(config, 'db.host', 'db')).toEqual(['defaults', 'env APP_DB__PORT']);
    expect(config.toString()).toBe(
      '(root)\n├─ db\n│  ├─ port: 3  (env APP_DB__PORT)\n│  └─ host: "h"  (defaults)\n└─ x: 1  (c)',
    );
  });

  it.each<[unknown, string[]]>([
    ['replace', ['b', 'b']],
    ['concat', ['a', 'b', 'b']],
    ['union', ['a', 'b']],
    [{ by: 'id' }, ['a', 'b']],
  ])('follows arrays merged by %j', (arrays, sources) => {
    const config = configOf({
      layers: [layer('a', { list: [{ id: 1 }] }), layer('b', { list: [{ id: 2 }, { id: 1 }] })],
      merge: { arrays },
    });
    expect(config.value.list.map((_, i) => config.explain(['list', i, 'id']).source)).toEqual(
      sources,
    );
  });

  it('follows resolve, and a value that was removed and set again', () => {
    const config = configOf({
      defaults: { high: 5, back: 1, kept: null },
      layers: [layer('a', { high: 3, back: null }), layer('b', { back: 2 })],
      merge: { resolve: (a, b) => Math.max(a, b), nulls: 'delete' },
    });
    expect(sourcesOf(config, 'high', 'kept')).toEqual(['defaults', 'defaults']);
    expect(config.explain('back').overridden).toEqual([{ source: 'defaults', value: 1 }]);
  });
});

describe.each<[string, any, any]>([
  [
    'Zod',
    z.object({
      port: z.number(),
      name: z.string(),
      pin: z.number().optional(),
      tags: z.string().transform((text) => text.split(',')),
      log: z
        .object({ level: z.string(), color: z.boolean() })
        .default({ level: 'info', color: true }),
    }),
    z.object({}).refine(() => Promise.resolve(true)),
  ],
  [
    'Valibot',
    v.object({
      port: v.number(),
      name: v.string(),
      pin: v.optional(v.number()),
      tags: v.pipe(
        v.string(),
        v.transform((text) => text.split(',')),
      ),
      log: v.optional(v.object({ level: v.string(), color: v.boolean() }), {
        level: 'info',
        color: true,
      }),
    }),
    v.objectAsync({}),
  ],
])('a %s schema', (_, schema, asyncSchema) => {
  const defaults = { port: 1, name: 'n', tags: 'a,b', extra: 1 };

  it('gives the value, and is the source only of what it adds', () => {
    const config = configOf({ defaults, schema });
    expect(config.value).toEqual({
      port: 1,
      name: 'n',
      tags: ['a', 'b'],
      log: { level: 'info', color: true },
    });
    expect(sourcesOf(config, 'port', 'tags[1]', 'log.level')).toEqual([
      'defaults',
      'defaults',
      'schema',
    ]);
    expect(failure(() => config.get('extra')).message).toContain(
      'set by defaults, but the schema leaves it out',
    );
  });

  it('lists every problem with its path and source, and no secret', () => {
    const layers = [
      layer('a.yaml', { port: 'high', tags: DELETE, log: { level: 'x' } }),
      env({ APP_PIN: 'hunter2' }),
    ];
    const error = failure(() => configOf({ defaults, layers, schema, secrets: ['pin'] }));
    expect(error).toMatchObject({ code: 'CONFIG_INVALID', path: ['port'] });
    expect(error.message.split('\n').map((line) => line.split(':')[0])).toEqual([
      'The config is not valid',
      '  port (from a.yaml)',
      '  pin (from env APP_PIN)',
      '  tags (removed by a.yaml)',
      '  log.color (not set)',
    ]);
    expect(inspect(error)).not.toContain('hunter2');
  });

  it('checks an update before it takes effect, and keeps the defaults around it', () => {
    const config = configOf({ defaults, schema });
    const before = config.value;
    expect(failure(() => config.update((draft) => void (draft.port = 'x'))).message).toContain(
      'port (from update)',
    );
    expect(config.value).toBe(before);
    config.update((draft) => void (draft.log.level = 'debug'));
    config.reload();
    expect([config.get('log'), config.get('port')]).toEqual([{ level: 'debug', color: true }, 1]);
    expect(sourcesOf(config, 'log.level', 'log.color')).toEqual(['update', 'schema']);
  });

  it('is refused if it is async', () => {
    expect(failure(() => configOf({ schema: asyncSchema }))).toMatchObject({
      code: 'CONFIG_INVALID',
      message: expect.stringContaining('asynchronously'),
    });
  });
});

it('takes its types from Zod and Valibot', () => {
  const ports: number[] = [
    createConfig({ defaults: { port: '1' }, schema: z.object({ port: z.coerce.number() }) }).get(
      'port',
    ),
    createConfig({ schema: v.object({ port: v.optional(v.number(), 2) }) }).value.port,
  ];
  expect(ports).toEqual([1, 2]);
});

describe('secrets', () => {
  const options = {
    defaults: {
      db: { password: 'old-pass', host: 'h' },
      keys: [{ token: 'tok-1' }],
      vault: { a: 987654 },
    },
    layers: [env({ APP_DB__PASSWORD: ' Hunter"2 ' })],
    secrets: ['**.password', 'keys.0.token', ['vault']],
  };
  const LEAK = /old-pass|hunter|tok-1|987654/i;

  it('are masked wherever the config describes itself', () => {
    const config = configOf(options);
    const texts = [
      String(config),
      inspect(config),
      inspect(config, { customInspect: false, showHidden: true }),
      ...['', 'db', 'db.password', 'vault.a'].map((path) => JSON.stringify(config.explain(path))),
    ];
    for (const text of texts) expect(text).not.toMatch(LEAK);
    expect(texts[1]).toContain('password: [secret]  (env APP_DB__PASSWORD)');
    expect([config.explain('db').value, config.explain('db.host').value]).toEqual([
      { password: '[secret]', host: 'h' },
      'h',
    ]);
    expect(config.get('vault.a')).toBe(987654);
  });

  it.each<any>([
    v.object({ db: v.object({ password: v.pipe(v.string(), v.toUpperCase(), v.email()) }) }),
    v.pipe(
      v.any(),
      v.check(
        () => false,
        ({ input }) => JSON.stringify(input),
      ),
    ),
    v.pipe(
      v.any(),
      v.transform((input) => JSON.parse(input.db.password)),
    ),
  ])('are kept out of what a schema says or throws', (schema) => {
    const error = failure(() => configOf({ ...options, schema }));
    expect(error.code).toBe('CONFIG_INVALID');
    expect(inspect(error)).not.toMatch(LEAK);
  });

  it('leave the rest of a message readable', () => {
    const schema = v.pipe(
      v.any(),
      v.check(() => false, 'a pin like e is too easy'),
    );
    const { message } = failure(() =>
      configOf({ defaults: { pin: 'e' }, layers: [layer('x', {})], secrets: ['pin'], schema }),
    );
    expect(message).toContain('the root (from x, defaults): a pin like [secret] is too easy');
    expect(failure(() => configOf({ schema: v.pipe(v.any(), v.transform(boom)) }))).toMatchObject({
      message: 'The schema threw: boom.',
      cause: expect.any(Error),
    });
  });
});

describe('update, reload and subscribe', () => {
  function live(data: any, options = {}) {
    const file = { data };
    return [
      configOf({ layers: [{ name: 'file', read: () => file.data }], ...options }),
      file,
    ] as const;
  }

  it('keep updates on top of whatever the layers give', () => {
    const [config, file] = live(
      { a: { x: 1, y: 1 }, list: [1], gone: 1, b: { x: 1 } },
      { merge: { arrays: 'concat' } },
    );
    config.update((draft) => {
      draft.a.x++;
      draft.list.push(2);
      delete draft.gone;
    });
    config.update((draft) => void (draft.b.x = null));
    expect(sourcesOf(config, 'a.x', 'a.y', 'list[0]', 'list[1]')).toEqual([
      'update',
      'file',
      'file',
      'update',
    ]);
    file.data = { a: { x: 2, y: 5 }, list: [], gone: 2, b: 'text' };
    config.reload();
    expect(config.value).toEqual({ a: { x: 2, y: 5 }, list: [1, 2], b: { x: null } });
    expect(config.explain('a.x').source).toBe('update');
    config.update((draft) => void (draft.a = 7));
    expect(config.get('a')).toBe(7);
  });

  it('keep the last good value on failure', () => {
    const [config, file] = live({ n: 1 }, { schema: z.object({ n: z.number() }) });
    const before = config.value;
    for (const data of [[], { n: 'x' }]) {
      file.data = data;
      expect(() => config.reload()).toThrow('file');
    }
    expect(() => config.update(boom)).toThrow('boom');
    expect(() => config.update((draft) => draft.n)).toThrow('the result of the recipe');
    config.update(() => undefined);
    expect(config.value).toBe(before);
    expect(config.explain('n').value).toBe(1);
  });

  it('call a listener only when its content changes', () => {
    const schema = z.object({
      db: z.object({ url: z.string().transform((text) => new URL(text)) }),
      n: z.number(),
    });
    const [config, file] = live({ db: { url: 'a:1' }, n: 1 }, { schema });
    const listener = jest.fn();
    const stop = config.subscribe('db', listener);
    for (const [url, n] of [
      ['a:1', 2],
      ['a:2', 2],
      ['a:3', 2],
    ]) {
      if (url === 'a:3') stop();
      file.data = { db: { url }, n };
      config.reload();
    }
    expect(JSON.stringify(listener.mock.calls)).toBe('[[{"url":"a:2"},{"url":"a:1"}]]');
    expect(codeOf(() => config.subscribe('db'))).toBe('INVALID_VALUE');
  });

  it('run every listener, whether one throws or updates', () => {
    const [config] = live({ n: 1 });
    const report = jest.spyOn(console, 'error').mockImplementation();
    const last = jest.fn();
    config.subscribe('n', boom);
    config.subscribe('n', () => config.update((draft) => void (draft.n = 3)));
    config.subscribe('n', last);
    config.update((draft) => void (draft.n = 2));
    expect(last.mock.calls).toEqual([[3, 1]]);
    expect(report).toHaveBeenCalledWith(expect.any(String), new Error('boom'));
    report.mockRestore();
  });
});
