// The schema gives variables their names and types.
import { toStandardJsonSchema } from '@valibot/to-json-schema';
import * as v from 'valibot';
import { z } from 'zod';
import { createConfig, envLayer } from '../../../lib/config/index.js';
import { app, load, loadWarned } from '../../support/config.js';
import { failure, ROOT } from '../../support/helpers.js';
import { output } from '../../support/shell.js';

const S = z.object({
  db: z.object({ host: z.string().default('x'), maxConns: z.int().default(5) }).prefault({}),
});

const SOURCE = {
  APP_DB_HOST: '007',
  APP_DB__MAX_CONNS: '20',
  APP_BASE_URL: 'u',
  APP_POOL_SIZE: '3',
  APP_TLS: 'off',
  APP_BIG: '5',
  APP_LIMIT: 'null',
  APP_WORKERS: '4',
  APP_PORTS: '80, 81',
  APP_NODES__0__MAX_LOAD: '0.5',
  APP_QUOTAS__EU_WEST: '7',
  APP_PAIR: '1,yes',
  APP_SECONDS: '2',
};
const EXPECTED = {
  db: { host: '007', maxConns: 20 },
  baseURL: 'u',
  pool_size: 3,
  tls: false,
  big: 5n,
  limit: null,
  workers: 4,
  ports: [80, 81],
  nodes: [{ max_load: 0.5 }],
  quotas: { euWest: 7 },
  pair: [1, true],
  seconds: 2000,
};

it.each([
  [
    'Zod',
    z.strictObject({
      db: z.object({ host: z.string(), maxConns: z.int() }),
      baseURL: z.string(),
      pool_size: z.int().meta({ id: 'a/size' }),
      tls: z.boolean(),
      big: z.bigint(),
      limit: z.number().nullable(),
      workers: z.union([z.literal('auto'), z.int()]),
      ports: z.array(z.int()),
      nodes: z.array(z.object({ max_load: z.number() })),
      quotas: z.record(z.string(), z.int()),
      pair: z.tuple([z.int(), z.boolean()]),
      seconds: z.string().transform((text) => text.length * 2000),
      when: z.date().optional(),
    }),
  ],
  [
    'Valibot',
    toStandardJsonSchema(
      v.strictObject({
        db: v.object({ host: v.string(), maxConns: v.number() }),
        baseURL: v.string(),
        pool_size: v.pipe(v.number(), v.integer()),
        tls: v.boolean(),
        big: v.bigint(),
        limit: v.nullable(v.number()),
        workers: v.union([v.literal('auto'), v.number()]),
        ports: v.array(v.number()),
        nodes: v.array(v.object({ max_load: v.number() })),
        quotas: v.record(v.string(), v.number()),
        pair: v.tuple([v.number(), v.boolean()]),
        seconds: v.pipe(
          v.string(),
          v.transform((text) => text.length * 2000),
        ),
        when: v.optional(v.date()),
      }),
    ),
  ],
])('%s names and types every variable', (_, schema) => {
  expect(load({ schema, env: app(SOURCE) }).value).toEqual(EXPECTED);
  const layers = [envLayer(app(SOURCE))];
  expect(createConfig({ schema, layers, warnings: 'throw' }).value).toEqual(EXPECTED);
});

// ArkType comes only as an ES module, which Jest cannot load.
it('ArkType names and types every variable', () => {
  const script = `
    import assert from 'node:assert';
    import { type } from 'arktype';
    import { loadConfig } from 'nestmap/config/files';
    const schema = type({
      db: { host: 'string', maxConns: 'number.integer' },
      baseURL: 'string', pool_size: 'number', tls: 'boolean', big: 'bigint',
      limit: 'number | null', workers: "'auto' | number", ports: 'number[]',
      nodes: type({ max_load: 'number' }).array(), quotas: 'Record<string, number>',
      pair: ['number', 'boolean'], seconds: type('string').pipe((text) => text.length * 2000),
      'when?': 'Date', retries: type('number').describe('a count').narrow((n) => n > 0).default(3),
    });
    const load = (more) => loadConfig({
      schema, warnings: 'throw', env: { prefix: 'APP', source: { ...${JSON.stringify(SOURCE)}, ...more } },
    });
    assert.strictEqual(load().value.big, 5n);
    assert.throws(() => load({ APP_DB__HOTS: 'h' }), /Did you mean db.host/);
    assert.throws(() => load({ APP_TLS: 'maybe' }), /tls \\(from env APP_TLS\\)/);
    assert.strictEqual(load().describe().find(({ path }) => path[0] === 'retries').default, 3);
    console.log(JSON.stringify(load()));`;
  const printed = output(ROOT, [process.execPath, '--input-type=module', '-e', script]);
  expect(JSON.parse(printed)).toEqual({ ...EXPECTED, big: '5', retries: 3 });
});

it('a variable finds a key that only the schema has', () => {
  const config = load({ schema: S, env: app({ APP_DB_HOST: 'h', APP_DB__MAX_CONNS: '20' }) });
  expect(config.value).toEqual({ db: { host: 'h', maxConns: 20 } });
  expect(config.explain('db.host').source).toBe('env APP_DB_HOST');
});

it('a variable finds keys in a recursive schema, a union of objects and a record of objects', () => {
  const tree = z.object({
    n: z.int(),
    get kids() {
      return z.array(tree).optional();
    },
  });
  const schema = z.object({
    tree,
    store: z.discriminatedUnion('kind', [
      z.object({ kind: z.literal('disk'), dir: z.string() }),
      z.object({ kind: z.literal('s3'), part_size: z.int() }),
    ]),
    dbs: z.record(z.string(), z.object({ max_conns: z.int() })),
    levels: z.record(z.enum(['HTTP']), z.int()),
  });
  const source = {
    APP_TREE_N: '1',
    APP_TREE_KIDS_0_N: '2',
    APP_STORE_KIND: 's3',
    APP_STORE_PART_SIZE: '8',
    APP_DBS__MAIN__MAX_CONNS: '9',
    APP_LEVELS_HTTP: '3',
  };
  expect(load({ schema, env: app(source) }).value).toEqual({
    tree: { n: 1, kids: [{ n: 2 }] },
    store: { kind: 's3', part_size: 8 },
    dbs: { main: { max_conns: 9 } },
    levels: { HTTP: 3 },
  });
});

describe('a variable under a schema with a JSON Schema', () => {
  const schema = z.looseObject({ db: z.object({ host: z.string() }).optional() });

  it('prefers a key of a lower layer, and then the camelCase key', () => {
    const env = app({ APP_DB_HOST: 'h' });
    expect(load({ schema, env, defaults: { db_host: '' } }).value).toEqual({ db_host: 'h' });
    expect(load({ schema: schema.extend({ dbHost: z.string() }), env }).value).toEqual({
      dbHost: 'h',
    });
    const twice = schema.extend({ db_host: z.string() });
    expect(failure(() => load({ schema: twice, env })).message).toMatch(
      /could mean db_host or db.host/,
    );
  });

  it.each<[any, string, unknown]>([
    [z.preprocess((text: string) => text.split(';'), z.array(z.string())), 'a;b,c', ['a', 'b,c']],
    [z.preprocess((text) => text === 'true', z.boolean()), 'true', true],
    [z.coerce.number(), '0x10', 16],
    [z.coerce.bigint(), '0x10', 16n],
    [z.coerce.date(), '1970-01-01', new Date(0)],
    [z.stringbool(), 'enabled', true],
    [z.string().transform((text) => text.length), '100', 3],
    [z.union([z.number(), z.string()]), '1', '1'],
    [z.string().nullable(), 'null', 'null'],
    [z.number().catch(1), 'x', 1],
    [z.any(), '1', '1'],
  ])('stays text for a schema that takes text: %#', (key, text, expected) => {
    expect(load({ schema: z.object({ key }), env: app({ APP_KEY: text }) }).get('key')).toEqual(
      expected,
    );
  });

  it.each<[any, string, unknown]>([
    [z.preprocess((it) => it, z.int()), '1', 1],
    [z.union([z.url(), z.literal(false)]), 'false', false],
    [z.number().catch(1), '2', 2],
  ])('is converted if that schema refuses the text: %#', (key, text, expected) => {
    expect(load({ schema: z.object({ key }), env: app({ APP_KEY: text }) }).get('key')).toEqual(
      expected,
    );
  });

  it('stays text for a preprocess of a whole section', () => {
    const inner = z.object({ on: z.boolean(), n: z.int() });
    const db = z.preprocess((it: any) => ({ ...it, on: it.on === 'yes' }), inner);
    const env = app({ APP_DB_ON: 'yes', APP_DB_N: '1' });
    expect(load({ schema: z.object({ db }), env }).value).toEqual({ db: { on: true, n: 1 } });
  });
});

it('a variable may have any type that the schema takes, whatever the lower layers have', () => {
  const schema = z.object({ n: z.union([z.int(), z.literal('auto'), z.null()]) });
  const over = (n, APP_N) => load({ schema, defaults: { n }, env: app({ APP_N }) }).value.n;
  expect([over(1, 'auto'), over('auto', '2'), over(1, 'null')]).toEqual(['auto', 2, null]);
});

it('the error lists each variable of the wrong type, and says what it must be', () => {
  const schema = z.object({ port: z.int(), tls: z.boolean(), name: z.string() });
  const error = failure(() => load({ schema, env: app({ APP_PORT: 'eighty', APP_TLS: '2' }) }));
  expect(error.issues).toEqual([
    {
      path: ['port'],
      source: 'env APP_PORT',
      message: expect.stringContaining('must be a number'),
    },
    { path: ['tls'], source: 'env APP_TLS', message: expect.stringContaining('true/false') },
    { path: ['name'], source: 'not set', message: expect.any(String) },
  ]);
});

it('the error says how to add a JSON Schema, or why the schema has failed to give one', () => {
  const plain = v.object({ port: v.number() });
  const jsonSchema = { input: () => JSON.parse('!') };
  for (const [schema, words] of [
    [plain, 'toStandardJsonSchema'],
    [
      { '~standard': { ...plain['~standard'], jsonSchema } },
      'is not valid JSON). Pass one as the jsonSchema option, or give',
    ],
  ]) {
    const env = app({ APP_PORT: '80' });
    expect(failure(() => load({ schema, env })).message).toContain(words);
    expect(load({ schema, env, defaults: { port: 1 } }).value).toEqual({ port: 80 });
  }
});

it('an envLayer inside a wrapper still gets its types from the schema', () => {
  const inner = envLayer(app({ APP_DB_MAX_CONNS: '9', APP_LIST__1: '5' }));
  const options = {
    schema: S.extend({ list: z.array(z.int()) }),
    defaults: { list: [1, 2] },
    merge: { arrays: 'concat' },
  };
  for (const wrapper of [{ name: 'mine', read: (below) => inner.read(below) }, { ...inner }]) {
    const config = load({ ...options, layers: [wrapper] });
    expect(config.value).toEqual({ db: { host: 'x', maxConns: 9 }, list: [1, 5] });
    expect(config.explain('list[1]').source).toBe('env APP_LIST__1');
  }
  const changed = { ...inner, read: (below) => ({ ...inner.read(below), list: undefined }) };
  const { config } = loadWarned({ ...options, layers: [changed] });
  expect(config.value).toEqual({ db: { host: 'x', maxConns: 9 }, list: [1, 2] });
});

it('the error has the message that a transform threw', () => {
  const schema = z.object({ url: z.string().transform((text) => new URL(text)) });
  for (const secrets of [[], ['password']]) {
    const error = failure(() =>
      load({ schema, secrets, defaults: { url: '!', password: 'hunter2' } }),
    );
    expect(error.message).toBe('The schema threw: Invalid URL.');
  }
  const json = z.object({ key: z.string().transform((text) => JSON.parse(text)) });
  const error = failure(() =>
    load({ schema: json, secrets: ['key'], defaults: { key: 'hunter2' } }),
  );
  expect(error.message).toMatch(/^The schema threw: its SyntaxError is withheld/);
});

it('a comma list for a tuple gives each item the type of its position', () => {
  const schema = z.object({ a: z.tuple([z.string(), z.int()], z.boolean()) });
  expect(load({ schema, env: app({ APP_A: '1,1,1,0' }) }).get('a')).toEqual(['1', 1, true, false]);
});

it('a variable stays text for a union that takes anything', () => {
  const schema = z.object({ a: z.union([z.int(), z.unknown()]) });
  expect(load({ schema, env: app({ APP_A: 'x' }) }).get('a')).toBe('x');
});

it.each<[string, any, string]>([
  ['a number that is too large', z.coerce.number().max(1), '5'],
  ['text that is too short', z.string().min(9), 'x'],
])('the error gives no advice on types for %s', (_, a, text) => {
  const { message } = failure(() => load({ schema: z.object({ a }), env: app({ APP_A: text }) }));
  expect(message).toMatch(/Too (big|small)[^.]*$/);
});
