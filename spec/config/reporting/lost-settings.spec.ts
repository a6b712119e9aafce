// Each variable, flag and file takes effect, or the user is told.
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import * as v from 'valibot';
import { z } from 'zod';
import * as mini from 'zod/mini';
import { z as z3 } from 'zod/v3';
import { fileLayer } from '../../../lib/config/files/index.js';
import { envLayer } from '../../../lib/config/index.js';
import { type } from '../../support/arktype.js';
import { app, layer, load, loadWarned, workingFolder } from '../../support/config.js';
import { codeOf, failure, ROOT } from '../../support/helpers.js';
import { output } from '../../support/shell.js';

const cwdWith = workingFolder();

describe('under a schema with no JSON Schema', () => {
  const broken = z.object({ PORT: z.number().default(3000) });
  Object.assign(broken['~standard'], { jsonSchema: { input: () => JSON.parse('{') } });
  const jsonSchema = { type: 'object', properties: { PORT: { type: 'number' } } };

  describe.each<[string, any]>([
    ['Zod 3', z3.object({ PORT: z3.number().default(3000) })],
    ['Zod 3 with unknown keys kept', z3.object({ PORT: z3.number().default(3000) }).passthrough()],
    [
      'Zod 3 with a transform',
      z3.object({ PORT: z3.number().default(3000) }).transform((it) => it),
    ],
    ['zod/mini', mini.object({ PORT: mini._default(mini.number(), 3000) })],
    ['Valibot', v.object({ PORT: v.optional(v.number(), 3000) })],
    ['Zod 4 whose conversion throws', broken],
    [
      'an unknown library',
      { '~standard': { validate: (it) => ({ value: { PORT: it.PORT ?? 3000 } }) } },
    ],
  ])('%s', (_, schema) => {
    it.each<[string, object]>([
      ['variable PORT', { env: { prefix: '', source: { PORT: '81', HOME: '/root' } } }],
      ['variable APP_PORT', { env: app({ APP_PORT: '81' }) }],
      ['flag --port', { flags: ['--port', '81', '--help'] }],
    ])('the %s gets a warning that names jsonSchema, and works with that', (subject, options) => {
      expect(loadWarned({ schema, ...options }).messages).toEqual([
        expect.stringMatching(`^The ${subject} has no effect on PORT, .* the jsonSchema option`),
      ]);
      expect(load({ schema, jsonSchema, ...options }).get('PORT')).toBe(81);
    });
  });

  it.each<[string, object]>([
    [
      'a preprocess reads the variable',
      {
        schema: z3.preprocess((it: any) => ({ PORT: it.port }), z3.object({ PORT: z3.string() })),
        env: app({ APP_PORT: '81' }),
      },
    ],
    [
      'the program passes the flag on',
      {
        schema: z3.object({ PORT: z3.string() }),
        flags: ['--port', '81'],
        overrides: [layer('cli', { PORT: '81' })],
      },
    ],
    [
      'a reference reads the variable',
      {
        schema: z3.object({ PORT: z3.string() }),
        layers: [],
        overrides: [layer('x', { PORT: '${APP_PORT}' })],
        references: true,
        env: app({ APP_PORT: '81' }),
      },
    ],
  ])('there is no warning if %s', (_, options) => {
    expect(load(options).get('PORT')).toBe('81');
  });

  it('refuses a jsonSchema that is not plain data', () => {
    expect(codeOf(() => load({ jsonSchema: z.object({}) }))).toBe('INVALID_VALUE');
  });
});

it.each<[string, any]>([
  [
    'two fields share an id',
    z.object({
      port: z.int().meta({ id: 'n' }).default(1),
      b: z.int().meta({ id: 'n' }).default(1),
    }),
  ],
  ['a default is a bigint', z.object({ port: z.int().default(1), big: z.bigint().default(1n) })],
])('under Zod 4 where %s, a flag takes effect or is reported', (_, schema) => {
  const { config, messages } = loadWarned({ schema, flags: ['--port', '81'] });
  expect([
    [81, 0],
    [1, 1],
  ]).toContainEqual([config.get('port'), messages.length]);
});

describe('a flag', () => {
  const defaults = {
    port: 1,
    eps: 1,
    verbose: false,
    hosts: [{ name: 'a' }],
    none: [],
    labels: {},
  };

  it.each<[string, object]>([
    ['-c=my-app.yaml --port 2', { port: 2 }],
    ['-x-y --eps -1e-5 --port 2', { eps: -1e-5, port: 2 }],
    ['--hosts[0].name=h', { hosts: [{ name: 'h' }] }],
    ['--none[0].name=h', { none: [{ name: 'h' }] }],
    ['--labels.disk=ssd --labels.a.b c', { labels: { disk: 'ssd', a: { b: 'c' } } }],
    ['--sort name --sort age', {}],
  ])('%s is read', (line, changed) => {
    expect(load({ defaults, flags: line.split(' ') }).value).toEqual({ ...defaults, ...changed });
  });

  it('that starts with a section and is close to one of its keys gets a warning', () => {
    expect(
      loadWarned({ defaults: { db: { host: 'h' } }, flags: ['--db.hostname=x'] }).messages,
    ).toEqual(['The flag --db.hostname fits no setting. Did you mean --db.host?']);
  });

  it('makes a key in an empty object that a later layer has begun to fill', () => {
    const config = load({
      defaults,
      layers: [layer('x', { labels: { a: 'b' } })],
      flags: ['--labels.c=d'],
    });
    expect(config.get('labels')).toEqual({ a: 'b', c: 'd' });
  });

  it('for a boolean takes no next argument, and warns if that says false', () => {
    const { config, messages } = loadWarned({ defaults, flags: ['--verbose', 'false'] });
    expect([config.get('verbose'), messages]).toEqual([
      true,
      [expect.stringContaining('--verbose=false')],
    ]);
  });
});

describe('a setting that is a boolean or text', () => {
  const schema = z.object({
    cors: z.union([z.boolean(), z.string()]).default(false),
    color: z.union([z.boolean(), z.literal('auto')]).default(false),
  });

  it.each<[string, object]>([
    ['--cors https://a.example', { cors: 'https://a.example' }],
    ['--cors --color', { cors: true, color: true }],
    ['--cors -v', { cors: true }],
    ['--cors false', { cors: false }],
    ['--color auto', { color: 'auto' }],
    ['--color file.txt', { color: true }],
  ])('reads %s', (line, expected) => {
    expect(load({ schema, flags: line.split(' ') }).value).toMatchObject(expected);
  });

  it.each<any>([
    schema,
    z.object({ cors: z.coerce.boolean() }),
    z3.object({ cors: z3.union([z3.boolean(), z3.string()]) }),
    z3.object({ cors: z3.coerce.boolean() }),
    v.object({ cors: v.union([v.boolean(), v.string()]) }),
    type({ cors: 'boolean | string' }),
  ])('takes the variable "false" as a boolean: %#', (schema) => {
    expect(load({ schema, env: app({ APP_CORS: 'false' }) }).get('cors')).toBe(false);
  });
});

describe.each<[string, any]>([
  ['z.stringbool()', z.stringbool()],
  ['an enum with a transform', z.enum(['yes', 'no']).transform((word) => word === 'yes')],
])('%s', (_, debug) => {
  const schema = z.object({ debug });

  it.each<[string, object, boolean]>([
    ['a bare flag', { flags: ['--debug', 'file.txt'] }, true],
    ['a flag with a value', { flags: ['--debug', 'no'] }, false],
    ['a flag with no-', { flags: ['--no-debug'] }, false],
    ['a default', { defaults: { debug: false } }, false],
    [
      'a variable over a default',
      { defaults: { debug: false }, env: app({ APP_DEBUG: 'yes' }) },
      true,
    ],
  ])('takes %s', (_, options, expected) => {
    expect(load({ schema, ...options }).get('debug')).toBe(expected);
  });

  it('takes a boolean from a file', () => {
    cwdWith({ 'config/default.yaml': 'debug: true' });
    expect(load({ schema }).get('debug')).toBe(true);
  });
});

describe('a record', () => {
  const pools = z.record(z.string(), z.object({ size: z.int() }));

  it.each<[any, string, object]>([
    [z.partialRecord(z.enum(['EU', 'US']), z.int()), 'APP_R__EU', { EU: 3 }],
    [pools, 'APP_R_EU_SIZE', { eu: { size: 3 } }],
    [pools, 'APP_R_EU_WEST_SIZE', { euWest: { size: 3 } }],
    [pools.default({ EU: { size: 1 } }), 'APP_R_EU_SIZE', { EU: { size: 3 } }],
    [z.record(z.string(), z.int()), 'APP_R_EU_WEST', { euWest: 3 }],
  ])('finds its entry: %#', (r, name, expected) => {
    expect(load({ schema: z.object({ r }), env: app({ [name]: '3' }) }).get('r')).toEqual(expected);
  });

  it.each<[any, string]>([
    [z.record(z.string(), z.object({ size: z.int(), maxSize: z.int() })), 'APP_R_EU_MAX_SIZE'],
    [pools, 'APP_R_EU_SIZ'],
  ])('gets no entry, and a warning, unless just one reading fits: %#', (r, name) => {
    const schema = z.object({ r: r.optional() });
    const { config, messages } = loadWarned({ schema, env: app({ [name]: '3' }) });
    expect([config.value, messages.length]).toEqual([{}, 1]);
  });
});

describe('a key of another arm of a union', () => {
  const schema = z.object({
    cache: z.discriminatedUnion('kind', [
      z.object({ kind: z.literal('memory'), size: z.int().optional() }),
      z.object({ kind: z.literal('redis'), url: z.string().optional() }),
    ]),
  });
  beforeEach(() => void cwdWith({ 'config/default.yaml': 'cache: {kind: memory, size: 5}' }));

  it('gets a warning', () => {
    expect(loadWarned({ schema, env: app({ APP_CACHE__URL: 'u' }) }).messages).toEqual([
      expect.stringContaining('sets cache.url, which belongs to another alternative'),
    ]);
  });

  it('gets none if a later source has chosen that arm', () => {
    expect(load({ schema, env: app({ APP_CACHE__KIND: 'redis' }) }).get('cache')).toEqual({
      kind: 'redis',
    });
  });
});

it('if a transform reads some unknown keys, only the others get a warning', () => {
  cwdWith({ 'config/default.yaml': 'host: a\nhots: b\ndebug: x' });
  const schema = z
    .looseObject({ host: z.string() })
    .transform((it: any) => ({ id: btoa(it.host), isOn: !!it.debug }));
  expect(loadWarned({ schema }).warnings.map(({ path }) => path)).toEqual([['hots']]);
});

describe('an unknown key that a helper function reads gets no warning, and a typo gets one', () => {
  const helper = (options) => ({ id: options.db.host, isOn: options.db.debug ?? false });
  const viaHelper = (it) => helper(it);
  const zodSchema = (it, loose) =>
    it.object({ db: loose({ host: it.string(), pool: it.number().default(1) }) });

  it.each<[string, any]>([
    ['Zod 4', zodSchema(z, z.looseObject).transform(viaHelper)],
    ['Zod 3', zodSchema(z3, (shape) => z3.object(shape).passthrough()).transform(viaHelper)],
    [
      'Valibot',
      v.pipe(v.object({ db: v.looseObject({ host: v.string() }) }), v.transform(viaHelper)),
    ],
    ['ArkType', type({ db: { host: 'string', '[string]': 'unknown' } }).pipe(viaHelper)],
    [
      'a transform of the section itself',
      z.object({ db: z.looseObject({ host: z.string() }).transform((db) => helper({ db })) }),
    ],
    [
      'a check that reads the key',
      zodSchema(z, z.looseObject)
        .refine((it) => !helper(it).isOn)
        .transform((it) => ({ id: it.db.host })),
    ],
  ])('%s', (_, schema) => {
    cwdWith({ 'config/default.yaml': 'db: { host: a, hots: b, debug: false }' });
    expect(loadWarned({ schema }).warnings.map(({ path }) => path)).toEqual([['db', 'hots']]);
  });
});

it('an unknown key that a transform reads from a copy of its section gets no warning', () => {
  cwdWith({ 'config/default.yaml': 'host: a\ndebug: false' });
  const schema = z
    .looseObject({ host: z.string() })
    .transform(({ host, ...rest }) => ({ id: host, isOn: rest.debug ?? false }));
  expect(loadWarned({ schema }).warnings).toEqual([]);
});

describe('an unknown key of a loose section', () => {
  const helper = (options) => ({ isOn: options.debug ?? false });
  const viaCopy = ({ host, ...rest }: any) => ({ id: host, ...helper(rest) });
  const warnedIn = (schema) => loadWarned({ schema }).warnings.map(({ path }) => path.join('.'));

  it.each<[string, any]>([
    ['Zod 4', z.looseObject({ host: z.string() }).transform(viaCopy)],
    ['Zod 3', z3.object({ host: z3.string() }).passthrough().transform(viaCopy)],
    ['Valibot', v.pipe(v.looseObject({ host: v.string() }), v.transform(viaCopy))],
    ['ArkType', type({ host: 'string', '[string]': 'unknown' }).pipe(viaCopy)],
    [
      'structuredClone',
      z.looseObject({ host: z.string() }).transform((it) => viaCopy(structuredClone(it))),
    ],
  ])('gets no warning if a helper gets a copy of it, unless it is a typo: %s', (_, schema) => {
    cwdWith({ 'config/default.yaml': 'host: a\nhots: b\ndebug: false' });
    expect(warnedIn(schema)).toEqual(['hots']);
  });

  it.each([z.record(z.string(), z.unknown()), z.any()])(
    'gets no warning either if the section declares no key: %#',
    (section) => {
      cwdWith({ 'config/default.yaml': 'host: a\ndebug: false' });
      expect(warnedIn(section.transform(viaCopy))).toEqual([]);
    },
  );

  it('gets a warning if the transform neither reads nor copies it', () => {
    cwdWith({ 'config/default.yaml': 'host: a\nobsolete: 1' });
    const schema = z.looseObject({ host: z.string() }).transform((it) => ({ id: it.host }));
    expect(warnedIn(schema)).toEqual(['obsolete']);
  });
});

it('a key that a preprocess copies and the schema then drops gets a warning', () => {
  cwdWith({ 'config/default.yaml': 'host: a\nobsolete: 1' });
  const schema = z.preprocess((it: any) => ({ ...it }), z.object({ host: z.string() }));
  expect(loadWarned({ schema }).warnings.map(({ path }) => path)).toEqual([['obsolete']]);
});

describe('a service link of Kubernetes', () => {
  const linkOf = (name) => ({
    [`${name}_SERVICE_HOST`]: '10.0.0.7',
    [`${name}_PORT`]: 'tcp://10.0.0.7:80',
  });

  it.each<any>([
    z.string().transform(Number).prefault('3000'),
    z.union([z.number(), z.string()]).default(3000),
  ])('leaves the default of a port that may be text: %#', (port) => {
    expect(load({ schema: z.object({ port }), env: app(linkOf('APP')) }).get('port')).toBe(3000);
  });

  it.each([
    { references: true, env: app(linkOf('REDIS')) },
    { references: { variables: linkOf('REDIS') } },
  ])('is no value for a reference: %#', (options) => {
    const defaults = { url: 'redis://${REDIS_SERVICE_HOST}:${REDIS_PORT:-6379}' };
    expect(load({ defaults, ...options }).get('url')).toBe('redis://10.0.0.7:6379');
  });
});

describe('the options for variables', () => {
  const schema = z.object({ db: z.string().min(1).default('d') });

  it('ignore leaves a variable to references', () => {
    const env = app({ APP_ENV: 'x' }, { ignore: ['APP_ENV'] });
    expect(load({ schema, env, defaults: { db: '${APP_ENV}' }, references: true }).value).toEqual({
      db: 'x',
    });
    expect(load({ layers: [envLayer(env)] }).value).toEqual({});
  });

  it('without ignore, the warning suggests no key that is far off', () => {
    expect(loadWarned({ schema, env: app({ APP_ENV: 'x' }) }).messages).toEqual([
      'The variable APP_ENV sets env, which is not in the schema.',
    ]);
  });

  it("empty: 'unset' passes over an empty variable, and the error without it names it", () => {
    cwdWith({ '.env': 'APP_DB=' });
    for (const env of [app({ APP_DB: '' }), app({}, { file: '.env' })]) {
      expect(failure(() => load({ schema, env })).message).toContain("empty: 'unset'");
      expect(load({ schema, env: { ...env, empty: 'unset' } }).value).toEqual({ db: 'd' });
    }
  });

  it.each([{ ignore: 'APP_ENV' }, { ignore: [1] }, { empty: true }])(
    'refuse the wrong value %j',
    (options) => {
      expect(codeOf(() => load({ env: app({}, options) }))).toBe('INVALID_VALUE');
    },
  );

  it('find a name in any case where the environment does, as on Windows', () => {
    const source = new Proxy(
      { ProgramData: 'C:', Port: '81' },
      {
        get: (all, name) =>
          Object.entries(all).find(([it]) => it.toUpperCase() === String(name).toUpperCase())?.[1],
      },
    );
    const options = { defaults: { dir: '${PROGRAMDATA}', port: 1 }, references: true };
    expect(load({ ...options, env: { source, names: { PORT: 'port' } } }).value).toEqual({
      dir: 'C:',
      port: 81,
    });
  });
});

describe('a file in dir that is not read', () => {
  const { NODE_ENV } = process.env;
  beforeEach(() => void (process.env.NODE_ENV = 'production'));
  afterEach(() => void (process.env.NODE_ENV = NODE_ENV));

  it.each([
    ['prod.yaml', 'production.json'],
    ['prodution.yaml', 'production.json'],
    ['defaults.yaml', 'default.json'],
    ['production.js', 'production.json'],
  ])('gets a warning if it is %s, unless %s is there', (unread, read) => {
    cwdWith({ [`config/${unread}`]: '' });
    expect(loadWarned({}).messages).toEqual([expect.stringContaining(unread)]);
    expect(load({ dir: false }).value).toEqual({});
    cwdWith({ [`config/${unread}`]: '', [`config/${read}`]: '{}' });
    expect(load({}).value).toEqual({});
  });

  it('gets a warning if it maps variables, unless env.names does', () => {
    cwdWith({ 'config/custom-environment-variables.json': '{"port": "PORT"}' });
    expect(loadWarned({}).messages).toEqual([expect.stringContaining('env.names')]);
    expect(load({ env: { source: { PORT: '1' }, names: { PORT: 'port' } } }).value).toEqual({
      port: '1',
    });
  });

  it('gets none if the program may have imported it', () => {
    cwdWith({ 'config/default.ts': '' });
    expect(loadWarned({}).messages).toEqual([expect.stringContaining('default.ts')]);
    expect(load({ defaults: { a: 1 } }).value).toEqual({ a: 1 });

    cwdWith({ 'config/production.ts': '' });
    expect(loadWarned({ defaults: { a: 1 } }).messages).toEqual([
      expect.stringContaining('production.ts'),
    ]);
    expect(load({ layers: [layer('production', { a: 1 })] }).value).toEqual({ a: 1 });
  });

  it('gets none if it is for another profile or another tool', () => {
    cwdWith({ 'config/staging.yaml': '', 'config/index.js': '', 'config/README.md': '' });
    expect(load({}).value).toEqual({});
  });
});

it('dir: false reads no folder', () => {
  cwdWith({ 'config/default.yaml': 'a: 1' });
  expect(load({ dir: false }).value).toEqual({});
});

it.each<any>([
  z.strictObject({ db: z.strictObject({ host: z.string() }) }),
  z3.object({ db: z3.object({ host: z3.string() }) }).strict(),
  v.strictObject({ db: v.strictObject({ host: v.string() }) }),
  type({ '+': 'reject', db: { host: 'string' } }),
])('$schema and a top-level anchor load under a strict schema: %#', (schema) => {
  cwdWith({ 'config/default.yaml': '$schema: x\nbase: &base {host: h}\ndb: *base' });
  expect(load({ schema }).value).toEqual({ db: { host: 'h' } });
});

it('a $ref with %20 gives its type, and patternProperties only for the keys that fit', () => {
  const jsonSchema = {
    type: 'object',
    properties: {
      port: { $ref: '#/$defs/a%20port' },
      by: { type: 'object', patternProperties: { '^n': { type: 'number' } } },
    },
    $defs: { 'a port': { type: 'integer' } },
  };
  const env = app({ APP_PORT: '81', APP_BY__NUMBER: '01234', APP_BY__ZIP: '01234' });
  expect(load({ schema: z3.any(), jsonSchema, env }).value).toEqual({
    port: 81,
    by: { number: 1234, zip: '01234' },
  });
});

it('a path through a link and .. leads where it does for fs', () => {
  cwdWith({ 'c.yaml': 'at: top', 'far/c.yaml': 'at: far', 'far/config/default.yaml': 'at: far' });
  mkdirSync('far/inner');
  symlinkSync('far/inner', 'link');
  expect(readFileSync('link/../c.yaml', 'utf8')).toBe('at: far');
  expect(fileLayer('link/../c.yaml').read({})).toEqual({ at: 'far' });
  expect(load({ dir: 'link/../config/' }).value).toEqual({ at: 'far' });
  expect(fileLayer('missing/../c.yaml').read({})).toEqual({ at: 'top' });
});

it('/dev/stdin is read from a slow pipe that Node.js has made non-blocking', () => {
  const script = `process.stdin; console.log(require('nestmap/config/files').fileLayer('/dev/stdin', { format: 'yaml' }).read({}).a)`;
  const pipeline = '(sleep 0.5; echo "a: 1") | "$0" -e "$1"';
  expect(output(ROOT, ['sh', '-c', pipeline, process.execPath, script])).toBe('1\n');
});
