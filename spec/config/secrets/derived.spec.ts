// Secrets that a transform, an alias or a URL carries to another place.
import { inspect } from 'node:util';
import { toStandardJsonSchema } from '@valibot/to-json-schema';
import * as v from 'valibot';
import { z } from 'zod';
import * as mini from 'zod/mini';
import { z as z3 } from 'zod/v3';
import { type } from '../../support/arktype.js';
import { app, load, loadWarned, workingFolder } from '../../support/config.js';
import { failure, ROOT } from '../../support/helpers.js';
import { output } from '../../support/shell.js';

const cwdWith = workingFolder();
const password = 'p@ss/word#1';
const MASK = '[secret]';
const printed = (config) =>
  [config, inspect(config), JSON.stringify(config), inspect({ ...config }, { depth: 9 })].join(
    '\n',
  );

describe('what a transform makes of a secret', () => {
  const secrets = ['password'];
  const base = z.object({ host: z.string(), password: z.any() });

  it.each<[string, unknown, (input) => object, RegExp]>([
    [
      'a URL',
      password,
      (it) => ({ url: `pg://${it.host}/?k=${encodeURIComponent(it.password)}` }),
      /word/,
    ],
    ['a split list', 'alpha,beta', (it) => ({ keys: it.password.split(',') }), /alpha|beta/],
    [
      'a key with line breaks',
      'BEGIN\\nabc',
      (it) => ({ pem: it.password.replaceAll('\\n', '\n') }),
      /BEGIN/,
    ],
    ['a Buffer', 'abc', (it) => ({ bytes: Buffer.from(it.password) }), /97|61 62/],
    [
      'a part of a URL',
      'pg://u:hunter2@h',
      (it) => ({ pass: new URL(it.password).password }),
      /hunter/,
    ],
    ['a number under a new key', 987654, (it) => ({ code: it.password }), /987654/],
    ['a boolean', 'abc', (it) => ({ startsWithA: it.password[0] === 'a' }), /true/],
    ['the keys of an object', 'alpha', (it) => ({ byToken: { [it.password]: 1 } }), /alpha/],
  ])('is masked: %s', (_, secret, make, leak) => {
    const schema = base.transform((it) => ({ host: it.host, ...make(it) }));
    const config = load({ schema, secrets, defaults: { host: 'db.example', password: secret } });
    expect(printed(config).replace(/secret \d+/g, 'secret')).not.toMatch(leak);
    expect(config.toJSON().host).toBe('db.example');
  });

  it('is masked whole if it replaces the secret, so that the length of a list does not show', () => {
    const schema = z.object({ password: z.string().transform((text) => text.split(',')) });
    const config = load({ schema, secrets, defaults: { password: 'a,b' } });
    expect(config.toJSON()).toEqual({ password: MASK });
    expect(config.explain('password.0').value).toBe(MASK);
  });

  it('does not include a duration that is converted beside it, a default or a renamed setting', () => {
    const schema = z
      .object({
        password: z.string(),
        timeout: z.number().transform((seconds) => seconds * 1000),
        driver: z.string().default('postgres'),
        pool_size: z.number(),
      })
      .transform(({ pool_size, ...rest }) => ({ ...rest, poolSize: pool_size }));
    const defaults = { password: 'postgres', timeout: 5, pool_size: 3 };
    expect(load({ schema, secrets, defaults }).toJSON()).toEqual({
      password: MASK,
      timeout: 5000,
      driver: 'postgres',
      poolSize: 3,
    });
  });

  it('is shown where a pattern with ! reveals it', () => {
    const schema = base.transform((it) => ({ ...it, label: it.host.toUpperCase() }));
    const options = { schema, defaults: { host: 'h', password } };
    expect(load({ ...options, secrets }).toJSON().label).toBe(MASK);
    expect(load({ ...options, secrets: [...secrets, '!label'] }).toJSON().label).toBe('H');
  });
});

it('a YAML alias of a secret is masked, and a value that only equals it is shown', () => {
  cwdWith({
    'config/default.yaml':
      'db: &db {password: &p x, host: h}\npw: *p\nlist: [*p]\ncopy: {<<: *db}\nsame: x',
  });
  expect(load({ secrets: ['db.password'] }).toJSON()).toEqual({
    db: { password: MASK, host: 'h' },
    pw: MASK,
    list: [MASK],
    copy: { password: MASK, host: 'h' },
    same: 'x',
  });
});

it.each<[string, string, any]>([
  [
    'parsed as JSON',
    '{"key": "hunter2"}',
    v.pipe(v.string(), v.parseJson(), v.object({ key: v.pipe(v.string(), v.email()) })),
  ],
  [
    'split',
    'a@b.cd,hunter2',
    v.pipe(
      v.string(),
      v.transform((text) => text.split(',')),
      v.array(v.pipe(v.string(), v.email())),
    ),
  ],
  [
    'parsed into keys',
    '{"hunter2": 1}',
    v.pipe(v.string(), v.parseJson(), v.record(v.string(), v.string())),
  ],
])('an error quotes nothing from a secret file that is %s', (_, text, account) => {
  cwdWith({ 'secrets/account': text });
  const error = failure(() => load({ schema: v.object({ account }), secretsDir: 'secrets' }));
  expect(error.message).toContain('account');
  expect(inspect(error, { depth: 9 })).not.toContain('hunter2');
});

describe('an error quotes no secret', () => {
  const secret = z.string().meta({ secret: true });
  const quoting = { error: ({ input }) => `refused ${JSON.stringify(input)}` };

  it.each<[string, any, object]>([
    [
      'that is a default of the schema',
      z.object({ pw: secret.default('hunter2') }).refine(() => false, quoting),
      {},
    ],
    [
      'that a transform has moved to its place',
      z.preprocess(
        (it: any) => ({ pw: it.PW }),
        z.object({ pw: secret.refine(() => false, quoting) }),
      ),
      { PW: 'hunter2' },
    ],
  ])('%s', (_, schema, defaults) => {
    const { message } = failure(() => load({ schema, defaults }));
    expect(message).toContain('refused');
    expect(message).not.toContain('hunter2');
  });

  it('and still says that one is missing', () => {
    const schema = z.object({ pw: secret, host: z.string() }).transform((it) => it);
    expect(failure(() => load({ schema, defaults: { host: 'h' } })).message).toContain(
      'received undefined',
    );
  });
});

describe('a pattern in secrets', () => {
  const defaults = { STRIPE_KEY: 'a', maps: { apiKey: 'b', publicKey: 'c' }, db: { password } };

  it('matches any text with a star inside a key, and shows a value with !', () => {
    expect(load({ defaults, secrets: ['*_KEY', '**.*Key', '!**.publicKey'] }).toJSON()).toEqual({
      STRIPE_KEY: MASK,
      maps: { apiKey: MASK, publicKey: 'c' },
      db: { password },
    });
  });

  it.each(['db.pasword', 'password', 'dbb.password', '**.Password', '*Key'])(
    '%s fits nothing, and gets a warning',
    (pattern) => {
      const meant = pattern === '*Key' ? 'maps.apiKey' : 'db.password';
      expect(loadWarned({ defaults, secrets: [pattern] }).messages).toEqual([
        `secrets has the pattern "${pattern}", which fits nothing. Did you mean ${meant}?`,
      ]);
    },
  );

  it.each<[string, object]>([
    ['credentails', { credentials: { user: 'u' } }],
    ['pascode', { passcode: 1234 }],
  ])('%s gets a warning, although the similar key holds no text', (pattern, defaults) => {
    expect(loadWarned({ defaults, secrets: [pattern] }).messages).toEqual([
      expect.stringContaining(`Did you mean ${Object.keys(defaults)[0]}?`),
    ]);
  });

  it.each<[string, object]>([
    ['nothing is like it', { secrets: ['**.token', '*'] }],
    ['another pattern masks the key', { secrets: ['password', 'db.password'] }],
    ['a similar key holds a number', { secrets: ['**.token'], defaults: { tokens: 3 } }],
    [
      'its section is empty, and another has the key',
      { secrets: ['tls.key'], defaults: { tls: {}, cache: { key: 'k' } } },
    ],
    ['the key is revealed', { secrets: ['password', '!db.password'] }],
    ['it fits a section that is empty', { secrets: ['db.*'], defaults: { db: {}, a: { db: 1 } } }],
    ...[z, z3].map((it: any): [string, object] => [
      'it fits a setting of the schema that is not set',
      {
        secrets: ['mail.*.password'],
        schema: it.object({
          db: it.any(),
          mail: it.array(it.object({ password: it.string() })).optional(),
        }),
      },
    ]),
  ])('gets no warning if %s', (_, options) => {
    expect(loadWarned({ defaults, ...options }).messages).toEqual([]);
  });
});

describe('the schema marks a secret', () => {
  const bare = v.object({
    token: v.pipe(v.string(), v.metadata({ secret: true })),
    name: v.string(),
  });
  const jsonSchema = { type: 'object', properties: { token: { type: 'string', writeOnly: true } } };

  it.each<[string, object]>([
    [
      'Zod',
      {
        schema: z.object({ token: z.string().meta({ secret: true }).optional(), name: z.string() }),
      },
    ],
    [
      'format',
      { schema: z.object({ token: z.string().meta({ format: 'password' }), name: z.string() }) },
    ],
    [
      'zod/mini',
      {
        schema: mini.object({
          token: mini.string().check(mini.meta({ secret: true })),
          name: mini.string(),
        }),
      },
    ],
    ['Valibot', { schema: bare }],
    ['Valibot with a JSON Schema', { schema: toStandardJsonSchema(bare) }],
    [
      'ArkType',
      { schema: type({ token: type('string').configure({ secret: true }), name: 'string' }) },
    ],
    ['jsonSchema', { schema: z3.object({ token: z3.string(), name: z3.string() }), jsonSchema }],
  ])('with %s', (_, options) => {
    const config = load({ ...options, defaults: { token: password, name: 'n' } });
    expect(config.toJSON()).toEqual({ token: MASK, name: 'n' });
    expect(config.describe().find(({ path }) => path[0] === 'token')).toMatchObject({
      secret: true,
      default: MASK,
    });
  });
});

it.each([
  ['pg://u:pw@h', 'pg://u:[secret]@h'],
  [`pg://u:${password}@h:5432/db`, 'pg://u:[secret]@h:5432/db'],
  ['redis://:pw@a,redis://:pw@b', 'redis://:[secret]@a,redis://:[secret]@b'],
  ['jdbc:pg://h/db?user=u&password=pw&ssl=1', 'jdbc:pg://h/db?user=u&password=[secret]&ssl=1'],
  ['https://h:8080/a@b', 'https://h:8080/a@b'],
  ['ssh://git@h/repo', 'ssh://git@h/repo'],
])('with no pattern, the URL %s shows as %s', (url, shown) => {
  const config = load({ env: app({ APP_URL: url }) });
  expect([config.toJSON().url, config.explain('url').value, config.get('url')]).toEqual([
    shown,
    shown,
    url,
  ]);
  expect(String(config)).toContain(shown);
});

it('a URL object and a reference to a URL lose its password too', () => {
  const schema = z.object({ url: z.string().transform((text) => new URL(text)), say: z.string() });
  const defaults = { url: 'pg://u:hunter2@h/db', say: 'at ${url}' };
  const config = load({ schema, defaults, references: true });
  expect(config.toJSON()).toEqual({ url: 'pg://u:[secret]@h/db', say: 'at pg://u:[secret]@h/db' });
  expect(printed(config)).not.toContain('hunter2');
});

it('a logger that redacts by writing to the config changes nothing, and gets no error', () => {
  const config = load({ defaults: { db: { host: 'h' } } });
  config.settings.db.host = 'redacted';
  config.settings = 'redacted';
  expect([config.settings, config.value]).toEqual([{ db: { host: 'h' } }, { db: { host: 'h' } }]);
});

it('to other tools, secrets of any kind look the same only if they are equal', () => {
  const login = new Error();
  const makers = [
    () => 1,
    () => '1',
    () => new Date(1),
    () => new Set([1]),
    () => new Set([2]),
    () => [],
    () => ({}),
    () => login,
  ];
  const shown = () =>
    makers.map((make) => load({ defaults: { pin: make() }, secrets: ['pin'] }).settings.pin);
  expect(shown()).toEqual(shown());
  expect(new Set(shown()).size).toBe(makers.length);
});

it('no secret is kept once its config is gone', () => {
  const script = `
    const { createConfig } = require('nestmap/config');
    const dropped = [];
    for (let n = 0; n < 50; n++) {
      const key = new Uint8Array([n]);
      dropped.push(new WeakRef(key));
      const config = createConfig({ defaults: { key, text: ['hunter', n, 'x'].join('-') }, secrets: ['*'] });
      require('node:util').inspect([config, { ...config }, JSON.stringify(config)]);
    }
    setTimeout(() => {
      gc();
      const heap = require('node:fs').readFileSync(require('node:v8').writeHeapSnapshot(process.argv[1]), 'utf8');
      console.log(dropped.filter((it) => it.deref()).length, heap.match(/hunter-\\d+-x/g)?.length ?? 0);
    });`;
  // The engine itself remembers the last text that a regular expression has seen.
  expect(
    output(ROOT, [process.execPath, '--expose-gc', '-e', script, cwdWith()('heap.json')]),
  ).toMatch(/^0 [01]\n/);
});
