// A default is what the schema really gives, and is made once for each load.
import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { toStandardJsonSchema } from '@valibot/to-json-schema';
import * as v from 'valibot';
import { z } from 'zod';
import { z as z3 } from 'zod/v3';
import { createConfig, createConfigAsync, envLayer } from '../../../lib/config/index.js';
import { type } from '../../support/arktype.js';
import { app, load, workingFolder } from '../../support/config.js';
import { ms } from '../../support/conversions.js';
import { failure } from '../../support/helpers.js';

const cwdWith = workingFolder();
const DB = { wait: 5000, pool: 1 };
const DB_JSON_SCHEMA = z.toJSONSchema(z.object({ db: z.object({ pool: z.int() }) }));

describe('setting one key keeps the rest of the default of its section', () => {
  const db = z.object({ ssl: z.boolean().default(false), pool: z.int().default(1) });

  describe.each<[string, any]>([
    ['prefault', z.object({ db: db.prefault({ ssl: true }) })],
    ['default', z.object({ db: db.default({ ssl: true, pool: 1 }) })],
    [
      'Valibot',
      toStandardJsonSchema(
        v.object({
          db: v.optional(
            v.object({ ssl: v.optional(v.boolean(), false), pool: v.optional(v.number(), 1) }),
            { ssl: true },
          ),
        }),
      ),
    ],
    [
      'ArkType',
      type({
        db: type({ ssl: 'boolean = false', pool: 'number = 1' }).default(() => ({ ssl: true })),
      }),
    ],
  ])('with %s', (_, schema) => {
    it.each([
      { env: app({ APP_DB__POOL: '4' }) },
      { flags: ['--db.pool=4'] },
      { secretsDir: 'secrets' },
    ])('and %j', (options) => {
      cwdWith({ 'secrets/db.pool': '4' });
      const config = load({ schema, ...options });
      expect(config.value).toEqual({ db: { ssl: true, pool: 4 } });
      expect(config.explain('db.ssl').source).toBe('schema');
    });
  });

  it('and does not convert a finished default a second time', () => {
    const schema = z.object({
      db: z.object({ wait: ms, pool: z.int() }).default({ wait: 5000, pool: 1 }),
    });
    expect(load({ schema, env: app({ APP_DB__POOL: '4' }) }).get('db')).toEqual({
      wait: 5000,
      pool: 4,
    });
  });

  describe.each<[string, (use) => any]>([
    [
      'default in Zod 4',
      (use) => z.object({ db: z.object({ wait: ms, pool: z.int() }).default(DB) }).transform(use),
    ],
    [
      'catch in Zod 3',
      (use) => {
        const wait = z3.number().transform((seconds) => seconds * 1000);
        return z3.object({ db: z3.object({ wait, pool: z3.number() }).catch(DB) }).transform(use);
      },
    ],
    [
      'fallback in Valibot',
      (use) => {
        const wait = v.pipe(
          v.number(),
          v.transform((seconds) => seconds * 1000),
        );
        const db = v.fallback(v.object({ wait, pool: v.number() }), DB);
        return v.pipe(v.object({ db }), v.transform(use));
      },
    ],
  ])('and a transform gets the converted value of a %s', (_, schemaWith) => {
    const layers = () => ({ env: app({ APP_DB__POOL: '4' }), jsonSchema: DB_JSON_SCHEMA });

    it('in a load', () => {
      const schema = schemaWith(({ db }) => ({ twice: 2 * db.wait, size: db.pool }));
      expect(load({ schema, ...layers() }).value).toEqual({ twice: 10_000, size: 4 });
    });

    it('in an update', () => {
      const config = load({ schema: schemaWith((it) => ({ ...it, twice: 2 * it.db.wait })) });
      config.update((draft) => void (draft.db.pool = 7));
      expect(config.value).toEqual({ db: { wait: 5000, pool: 7 }, twice: 10_000 });
    });
  });

  it('and a check of the section gets the converted value', () => {
    const db = z.object({ wait: ms, pool: z.int() }).refine(({ wait }) => wait < 9000);
    const config = load({
      schema: z.object({ db: db.default(DB) }),
      env: app({ APP_DB__POOL: '4' }),
    });
    expect(config.get('db')).toEqual({ wait: 5000, pool: 4 });
  });

  it("and leaves the user's schema as it was, also after overlapping loads and a refused one", async () => {
    const run = Reflect.get(ms._zod, 'run');
    const schema = z
      .object({ db: z.object({ wait: ms, pool: z.int() }).default(DB) })
      .transform((it) => Promise.resolve(it.db));
    const options = { schema, layers: [envLayer(app({ APP_DB__POOL: '4' }))] };
    const configs = await Promise.all([createConfigAsync(options), createConfigAsync(options)]);
    expect(configs.map(({ value }) => value.wait)).toEqual([5000, 5000]);
    expect(failure(() => createConfig(options)).message).toContain('asynchronously');
    expect(Reflect.get(ms._zod, 'run')).toBe(run);
  });

  describe("where the section's own transform has changed the default", () => {
    const env = app({ APP_DB__POOL: '4' });
    const schemaWith = (wait, change, made) =>
      z.object({ db: z.object({ wait, pool: z.int() }).transform(change).default(made) });
    const double = (it) => ({ ...it, wait: 2 * it.wait });
    const rename = ({ wait, pool }) => ({ waitMs: wait, pool });

    it('the load throws rather than change a value twice', () => {
      expect(failure(() => load({ schema: schemaWith(ms, double, DB), env })).message).toContain(
        'would be converted a second time',
      );
    });

    it('a key with another default of its own gets that, with a warning', () => {
      const warnings = jest.fn();
      const config = load({ schema: schemaWith(ms.default(7), double, DB), env, warnings });
      expect(config.get('db')).toEqual({ wait: 14, pool: 4 });
      config.edit((draft) => void (draft.db.pool = 5));
      config.reload();
      expect(config.get('db')).toEqual({ wait: 14, pool: 5 });
      expect(warnings.mock.calls.map(([{ message }]) => message)).toEqual([
        expect.stringContaining('APP_DB__POOL sets db.pool, and so db.wait loses its default'),
      ]);
    });

    it("the key's own default is used if that gives the same value", () => {
      const schema = schemaWith(ms.default(2500), double, DB);
      expect(load({ schema, env }).get('db')).toEqual({ wait: 5000, pool: 4 });
    });

    it.each([
      [5000, []],
      [1000, [expect.stringContaining('sets db.pool, and so db.waitMs loses its default')]],
    ])('a renamed key with an own default of %i gives the warnings %j', (own, expected) => {
      const messages: string[] = [];
      const schema = schemaWith(ms.default(own), rename, { waitMs: 5000, pool: 1 });
      load({ schema, env, warnings: ({ message }) => messages.push(message) });
      expect(messages).toEqual(expected);
    });
  });

  it('or warns, for each section, where a preprocess stands between a default and a transform', () => {
    const section = z.object({ wait: ms.optional(), pool: z.int() }).default(DB);
    const sections = z.object({ a: section, b: section }).transform((it) => [it.a, it.b]);
    const schema = z.preprocess(
      (it) => it,
      sections.transform((list) => ({ list })),
    );
    const warnings = jest.fn();
    const config = load({ schema, flags: ['--a.pool=2', '--b.pool=3'], warnings });
    expect(config.value).toEqual({ list: [{ pool: 2 }, { pool: 3 }] });
    expect(warnings.mock.calls.map(([{ message }]) => message)).toEqual([
      expect.stringContaining('--a.pool sets a.pool, and so a.wait loses its default'),
      expect.stringContaining('--b.pool sets b.pool, and so b.wait loses its default'),
    ]);
  });

  describe('unless a check across keys refuses it', () => {
    const range = z
      .object({ min: z.int(), max: z.int().optional(), step: z.int().default(1) })
      .refine(({ min, max = Infinity }) => min <= max);
    const schema = z.object({ range: range.default({ min: 0, max: 5, step: 1 }) });

    it('then the load warns about the keys that change', () => {
      const warnings = jest.fn();
      const config = load({ schema, flags: ['--range.min=9'], warnings });
      expect(config.get('range')).toEqual({ min: 9, step: 1 });
      expect(warnings.mock.calls.map(([{ message }]) => message)).toEqual([
        expect.stringContaining('sets range.min, and so range.max loses its default'),
      ]);
    });

    it('but an edit throws, and keeps the default', () => {
      const config = load({ schema, flags: ['--range.min=2'] });
      const edit = () => config.edit((draft) => void (draft.range.min = 9));
      expect(failure(edit).code).toBe('CONFIG_INVALID');
      expect(config.get('range')).toEqual({ min: 2, max: 5, step: 1 });
    });
  });

  it("and lets a transform read a key whose own default is the same as the section's", () => {
    const db = z.object({ wait: ms.default(5000), pool: z.int() }).default({ wait: 5000, pool: 1 });
    const schema = z.object({ db }).transform((it) => ({ ...it, twice: 2 * it.db.wait }));
    expect(load({ schema, env: app({ APP_DB__POOL: '4' }) }).value).toEqual({
      db: { wait: 5000, pool: 4 },
      twice: 10_000,
    });
  });

  it('unless the variable chooses another arm of a union', () => {
    const arms = [
      z.strictObject({ kind: z.literal('memory'), size: z.int(), ttl: z.int() }),
      z.strictObject({ kind: z.literal('redis'), url: z.string() }),
    ] as const;
    const schema = z.object({
      cache: z.discriminatedUnion('kind', arms).default({ kind: 'memory', size: 1, ttl: 2 }),
    });
    const cacheFor = (source) => load({ schema, env: app(source) }).get('cache');
    expect(cacheFor({ APP_CACHE__SIZE: '5' })).toEqual({ kind: 'memory', size: 5, ttl: 2 });
    expect(cacheFor({ APP_CACHE__KIND: 'redis', APP_CACHE__URL: 'u' })).toEqual({
      kind: 'redis',
      url: 'u',
    });
  });
});

it('a reference gets a default that the JSON Schema leaves out', () => {
  const schema = z.object({ d: z.stringbool().default(true), e: z.any() });
  expect(load({ schema, defaults: { e: '${d:-false}' }, references: true }).get('e')).toBe(true);
});

it.each<[string, any]>([
  ['Zod', z.object({ d: z.string().default(() => randomUUID()), name: z.string() })],
  [
    'Zod with a transform',
    z
      .object({ d: z.string().default(() => randomUUID()), name: z.string() })
      .transform((it) => ({ ...it })),
  ],
  [
    'Valibot',
    toStandardJsonSchema(
      v.object({ d: v.optional(v.string(), () => randomUUID()), name: v.string() }),
    ),
  ],
  ['ArkType', type({ d: type('string').default(() => randomUUID()), name: 'string' })],
])('with %s, a default from a function is one value until the next load', (_, schema) => {
  const config = load({ schema, defaults: { name: 'run-${d}' }, references: true });
  const { d, name } = config.value;
  expect([name, config.describe().find(({ path }) => path[0] === 'd').default]).toEqual([
    `run-${d}`,
    d,
  ]);
  config.update((draft) => void (draft.name = 'other'));
  expect([config.get('d'), config.with({}).get('d')]).toEqual([d, d]);
  config.reload();
  expect(config.get('d')).not.toBe(d);
});

it('describe gives a default that has a transform, and requires nothing below a null', () => {
  const schema = z.object({
    wait: ms.default(5000),
    debug: z.stringbool().default(true),
    mail: z.object({ host: z.string() }).nullable().default(null),
  });
  expect(load({ schema }).describe()).toMatchObject([
    { path: ['wait'], default: 5000, required: false },
    { path: ['debug'], default: true, required: false },
    { path: ['mail', 'host'], default: undefined, required: false },
  ]);
});

describe('sectionDefaults', () => {
  const tls = z.object({ enabled: z.boolean().default(true), cert: z.string().optional() });
  const schema = z.object({ tls: tls.default({ enabled: false }) });

  it.each([
    [undefined, false],
    ['keep', false],
    ['replace', true],
  ])('%s gives tls.enabled = %p once tls.cert is set', (sectionDefaults, enabled) => {
    cwdWith({ 'secrets/tls.cert': 'c.pem' });
    for (const source of [
      { env: app({ APP_TLS__CERT: 'c.pem' }) },
      { flags: ['--tls.cert=c.pem'] },
      { secretsDir: 'secrets' },
    ]) {
      expect(load({ schema, sectionDefaults, ...source }).get('tls')).toEqual({
        enabled,
        cert: 'c.pem',
      });
    }
    expect(load({ schema, sectionDefaults }).get('tls')).toEqual({ enabled: false });
  });

  it('refuses any other value', () => {
    expect(failure(() => load({ schema, sectionDefaults: 'merge' })).code).toBe('INVALID_VALUE');
  });
});

describe('a default function that throws', () => {
  const cert = z.string().default(() => readFileSync('missing.pem', 'utf8'));
  const schema = z.object({ cert, port: z.int().describe('Where to listen') });

  it('does not keep the other settings from their types, if its own setting is given', () => {
    const config = load({ schema, env: app({ APP_CERT: 'c', APP_PORT: '81' }) });
    expect(config.value).toEqual({ cert: 'c', port: 81 });
    expect(config.describe()[1]).toMatchObject({ type: 'number', description: 'Where to listen' });
  });

  it('is the error of the load if its setting is missing', () => {
    expect(failure(() => load({ schema, env: app({ APP_PORT: '81' }) })).message).toContain(
      'missing.pem',
    );
  });
});
