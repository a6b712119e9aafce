// with, describe and toJSON.
import { z } from 'zod';
import { createConfig } from '../../lib/config/index.js';
import { DELETE, Node } from '../../lib/index.js';
import { app, env, layer, load } from '../support/config.js';
import { codeOf, failure } from '../support/helpers.js';

describe('with', () => {
  const schema = z.object({
    ms: z.int().transform((s) => s * 1000),
    db: z.object({ host: z.string(), n: z.int().optional() }),
  });
  const make = () => {
    const read = jest.fn(() => ({ ms: 1, db: { host: 'h', n: 1 } }));
    return [createConfig({ schema, layers: [{ name: 'x', read }] }), read] as const;
  };

  it('gives a new config, and reads nothing again', () => {
    const [config, read] = make();
    const data = { db: { host: 'tenant', n: DELETE } };
    const tenant = config.with(data);
    expect([tenant.value, config.get('db.host')]).toEqual([
      { ms: 1000, db: { host: 'tenant' } },
      'h',
    ]);
    expect(tenant.explain('db.host')).toMatchObject({
      source: 'with',
      overridden: [{ source: 'x' }],
    });
    expect([read.mock.calls.length, Object.isFrozen(data.db)]).toEqual([1, false]);
  });

  it('keeps its place among updates, through reloads too', () => {
    const [config] = make();
    config.update((draft) => void (draft.db = { host: 'updated', n: 2 }));
    const child = config.with({ db: { host: 'with' }, ms: 2 });
    config.update((draft) => void (draft.db.n = 3));
    child.update((draft) => void (draft.ms = 4));
    child.reload();
    expect(child.value).toEqual({ ms: 4000, db: { host: 'with', n: 2 } });
  });

  it('validates', () => {
    const [config] = make();
    expect(failure(() => config.with({ ms: 'x' })).issues).toMatchObject([
      { path: ['ms'], source: 'with' },
    ]);
    expect(codeOf(() => config.with([]))).toBe('CONFIG_SOURCE');
    // @ts-expect-error There is no such key.
    config.with({ db: { hots: 'h' } });
  });
});

describe('describe', () => {
  const tree = z.object({
    get child() {
      return tree.optional();
    },
  });
  const schema = z.object({
    port: z.int().default(3000).describe('Where to listen'),
    db: z.object({ poolSize: z.int(), password: z.string(), url: z.string().nullable() }),
    log: z.object({ level: z.string() }).default({ level: 'info' }),
    cache: z.object({ size: z.int() }).optional(),
    hosts: z.array(z.string()).optional(),
    tree: tree.optional(),
  });
  const config = load({
    schema,
    defaults: { db: { password: 'hunter2' }, extra: true },
    secrets: ['**.password'],
    env: app({ APP_DB__POOL_SIZE: '1', APP_DB__URL: 'u' }, { names: { PORT: 'port' } }),
    flags: [],
  });

  it('has a row for each setting', () => {
    expect(
      config.describe().map((row) => [row.path.join('.'), row.type, row.required, row.default]),
    ).toEqual([
      ['db.password', 'string', false, '[secret]'],
      ['db.poolSize', 'number', true, undefined],
      ['db.url', 'string | null', true, undefined],
      ['extra', 'boolean', false, true],
      ['port', 'number', false, 3000],
      ['log.level', 'string', false, 'info'],
      ['cache.size', 'number', false, undefined],
      ['hosts', 'list', false, undefined],
      ['tree.child', 'object', false, undefined],
    ]);
    expect(config.describe()).toMatchObject({
      0: { secret: true },
      1: { secret: false, variable: 'APP_DB__POOL_SIZE', flag: '--db.pool-size' },
      4: { description: 'Where to listen', variable: 'PORT', flag: '--port' },
    });
  });

  const rowsOf = (options, field) =>
    Object.fromEntries(
      load(options)
        .describe()
        .map((row) => [row.path.join('.'), row[field]]),
    );

  it('takes a setting for required only if every valid config needs it', () => {
    const [a, b] = [z.object({ a: z.int() }), z.object({ b: z.int() })];
    const schema = z.object({
      both: z.intersection(a, b),
      either: z.union([a, a.extend(b.shape)]),
      optional: a.optional(),
      begun: a.extend(b.shape).optional(),
    });
    const given = { both: { a: 1, b: 1 }, either: { a: 1 }, begun: { b: 1 } };
    const options = { schema, defaults: { begun: { a: 1 } }, layers: [layer('x', given)] };
    expect(rowsOf(options, 'required')).toEqual({
      'both.a': true,
      'both.b': true,
      'either.a': true,
      'either.b': false,
      'optional.a': false,
      'begun.a': false,
      'begun.b': true,
    });
  });

  it('marks a secret by its path or its variable, and makes up no default for it', () => {
    const text = z.string().optional();
    const schema = z.object({ pin: text, dbPassword: text, host: text });
    const options = { schema, secrets: ['pin', '**.password'] };
    expect(rowsOf(options, 'secret')).toEqual({ pin: true, dbPassword: false, host: false });
    expect(rowsOf({ ...options, env: app() }, 'secret').dbPassword).toBe(true);
    expect(rowsOf(options, 'default').pin).toBeUndefined();
  });

  it('has the variables of an envLayer, and takes no layer for the defaults', () => {
    const options = { schema: z.object({ a: z.int() }), layers: [env({ APP_A: '1' })] };
    expect([rowsOf(options, 'variable'), rowsOf(options, 'default')]).toEqual([
      { a: 'APP_A' },
      { a: undefined },
    ]);
    expect(load({}).describe()).toEqual([]);
  });

  it('lists only variables and flags that really set the setting', () => {
    const defaults = {
      dbHost: 1,
      db: { host: 1 },
      baseURL: 1,
      s3Bucket: 1,
      'a.b': 1,
      x_y: 1,
      xY: 1,
    };
    const rows = load({ defaults, env: app(), flags: [] }).describe();
    expect(rows.map(({ variable }) => variable)).toEqual([
      ...['APP__DB_HOST', 'APP_DB__HOST', 'APP_BASE_URL', 'APP_S3_BUCKET', 'APP_A_B'],
      ...[undefined, undefined],
    ]);
    for (const { path, variable, flag } of rows.slice(0, 5)) {
      expect(load({ defaults, env: app({ [variable]: '2' }) }).get(path)).toBe(2);
      expect(load({ defaults, flags: [flag, '2'] }).get(path)).toBe(2);
    }
    expect(load({ defaults: { a: null } }).describe()).toMatchObject([
      { type: 'any', variable: undefined, flag: undefined },
    ]);
  });
});

it('toJSON gives all the data, with secrets masked', () => {
  const defaults = {
    n: 2n ** 64n,
    key: 'hunter2',
    map: new Map([[1, new Set([{ n: 1n }])]]),
    tree: new Node().set('key', 'x'),
  };
  const config = load({ defaults, secrets: ['key'] });
  expect(JSON.parse(JSON.stringify(config))).toEqual({
    n: '18446744073709551616',
    key: '[secret]',
    map: { 1: [{ n: '1' }] },
    tree: defaults.tree.toJSON(),
  });
  expect(config.get('n')).toBe(2n ** 64n);
});
