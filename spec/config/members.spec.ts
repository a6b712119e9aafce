// with, locate, describe and toJSON.
import { rmSync } from 'node:fs';
import { z } from 'zod';
import { createConfig } from '../../lib/config/index.js';
import { DELETE, Node } from '../../lib/index.js';
import { app, load, workingFolder } from '../support/config.js';
import { codeOf, failure } from '../support/helpers.js';

const cwdWith = workingFolder();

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

describe('locate', () => {
  const at = (config, ...paths) =>
    paths.map((path) => config.locate(path)).map((it) => it && `${it.line}:${it.column}`);

  it.each<[string, string, Record<string, string>]>([
    [
      'json',
      '{\n  // c\n  "a": {"b": [1, "x"]}\n}',
      { a: '3:8', 'a.b': '3:14', 'a.b[1]': '3:18', 'a.b.0': '3:15' },
    ],
    [
      'yaml',
      'a: &a\n  b: "x"\n  c:\n    - 1\n    - k: |\n        t\nd:\n  <<: *a\n  e: *a\nf: [\n  1,\n]\ng: {h: é, i: }',
      {
        a: '1:1',
        'a.b': '2:6',
        'a.c[0]': '4:7',
        'a.c[1].k': '5:7',
        'd.b': '2:6',
        'd.e': '9:6',
        'd.e.b': '2:6',
        'f[0]': '11:3',
        'g.h': '13:8',
        'g.i': '13:11',
      },
    ],
    [
      'toml',
      's = """\nn = 1\n"""\nn = 2\n[a."b.c"] # [x]\nd.e = [\n 1]\n[[t]]\n[[t]]\nk = {x = 1}\n[t.u]\nv = 1',
      {
        n: '4:5',
        'a["b.c"]': '5:1',
        'a["b.c"].d.e': '6:7',
        't[1]': '9:1',
        't[1].k': '10:5',
        't[1].u.v': '12:5',
        't[1].k.x': 'undefined:undefined',
      },
    ],
    ['env', 'A=1\nB="x\ny"\nexport A = 2', { A: '4:12', B: '2:3' }],
  ])('finds the values of %s', (format, text, expected) => {
    cwdWith({ [`config/default.${format}`]: text.replaceAll('\n', '\r\n') });
    const config = load({});
    rmSync('config', { recursive: true });
    expect(at(config, ...Object.keys(expected))).toEqual(Object.values(expected));
    expect(config.locate(Object.keys(expected)[0]).file).toBe(`config/default.${format}`);
  });

  it('finds the value in effect, if a file gave it', () => {
    cwdWith({ 'config/default.yaml': 'a: 1\nb: 1\nc: 1\nlist: x,y\n---\nb: 2' });
    const schema = z.looseObject({
      list: z.string().transform((text) => text.split(',')),
      e: z.int().default(1),
    });
    const config = load({
      schema,
      defaults: { d: 1 },
      files: { documents: 'merge' },
      env: app({ APP_C: '2' }),
    });
    expect(at(config, 'a', 'b', 'list[1]')).toEqual(['1:4', '6:4', '4:7']);
    expect(at(config, 'c', 'd', 'e', 'nothing')).toEqual(Array(4).fill(undefined));
  });

  it.each<[unknown, string]>([
    ['concat', 'list[3].n'],
    [{ by: 'id' }, 'list[0].n'],
  ])('follows lists merged by %j', (arrays, path) => {
    cwdWith({ 'config/default.yaml': 'list:\n- {id: 3}\n- {id: 1, n: 9}' });
    const defaults = { list: [{ id: 1, old: 1 }, { id: 2 }] };
    expect(at(load({ defaults, merge: { arrays } }), path)).toEqual(['3:14']);
  });

  it('shows in errors', () => {
    cwdWith({ 'config/default.yaml': 'db:\n  port: high' });
    const error = failure(() => load({ schema: z.object({ db: z.object({ port: z.int() }) }) }));
    expect(error.message).toContain('db.port (from config/default.yaml:2:9)');
    expect(error.issues).toMatchObject([{ path: ['db', 'port'], source: 'config/default.yaml' }]);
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

  it('gives only names that work', () => {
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

it('toJSON gives the data, masked and whole', () => {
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
