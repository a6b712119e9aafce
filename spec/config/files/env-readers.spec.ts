// Variables as deployments really set them.
import { z } from 'zod';
import { createConfig, envLayer } from '../../../lib/config/index.js';
import { app, load, loadWarned, workingFolder } from '../../support/config.js';
import { codeOf, failure } from '../../support/helpers.js';

const cwdWith = workingFolder();

describe('the variables in env.names', () => {
  const names = { PORT: 'port', HTTP_PORT: ['port'], DATABASE_URL: 'db.url' };
  const defaults = { port: 1, db: { url: '' } };

  it('are read with or without a prefix, which wins', () => {
    const source = { PORT: '80', DATABASE_URL: 'pg:', APP_PORT: '81', DB_URL: 'other' };
    const alone = load({ defaults, env: { names, source } });
    expect(alone.value).toEqual({ port: 80, db: { url: 'pg:' } });
    expect(alone.explain('port').source).toBe('env PORT');
    expect(load({ defaults, env: app(source, { names }) }).get('port')).toBe(81);
    expect(load({ defaults, env: app({ ...source, APP_PORT: '' }, { names }) }).get('port')).toBe(
      80,
    );
    expect(createConfig({ defaults, layers: [envLayer({ names, source })] }).get('port')).toBe(80);
  });

  it('may share a path only if they agree', () => {
    const env = (HTTP_PORT) => ({ names, source: { PORT: '80', HTTP_PORT } });
    expect(load({ defaults, env: env('80') }).get('port')).toBe(80);
    expect(failure(() => load({ defaults, env: env('81') })).message).toContain('both set port');
  });

  it.each<any>([
    { names: [] },
    { names: { A: [] } },
    { prefix: 1, names },
    app({}, { secretFiles: 1 }),
    app({}, { file: [1] }),
  ])('refuses %j', (env) => expect(codeOf(() => load({ env }))).toBe('INVALID_VALUE'));
});

describe('an empty variable', () => {
  it.each<[unknown, unknown]>([
    [80, 80],
    [true, true],
    [1n, 1n],
    [{ a: 1 }, { a: 1 }],
    ['a', ''],
    [null, ''],
    [[1], []],
  ])('over %p gives %p', (key, expected) =>
    expect(load({ defaults: { key }, env: app({ APP_KEY: '' }) }).value.key).toEqual(expected),
  );

  it('is unset or empty by the type in the schema too', () => {
    const schema = z.object({
      a: z.int().default(1),
      b: z.coerce.number().default(2),
      c: z.union([z.int(), z.string()]).default(3),
    });
    const env = app({ APP_A: '', APP_B: '', APP_C: '' });
    expect(load({ schema, env }).value).toEqual({ a: 1, b: 2, c: '' });
  });
});

it('a variable for a new item takes the type of the other items', () => {
  const defaults = { ports: [80], nodes: [{ max_load: 1, up: true }], mixed: [1, 'a'] };
  const env = app({ APP_PORTS__1: '81', APP_NODES__1__MAX_LOAD: '2', APP_MIXED__2: '3' });
  expect(load({ defaults, env }).value).toEqual({
    ports: [80, 81],
    nodes: [{ max_load: 1, up: true }, { max_load: 2 }],
    mixed: [1, 'a', '3'],
  });
});

it('an integer in the JSON of a variable is never rounded', () => {
  const env = app({
    APP_IDS: '[1234567890123456789, 1, 1e21, "1234567890123456789"]',
    APP_MAP: '{"a\\"1": {"id": -9007199254740993}}',
  });
  expect(load({ defaults: { ids: [], map: {} }, env }).value).toEqual({
    ids: [1234567890123456789n, 1, 1e21, '1234567890123456789'],
    map: { 'a"1': { id: -9007199254740993n } },
  });
  const schema = z.object({ ids: z.array(z.bigint()) });
  expect(load({ schema, env: app({ APP_IDS: '[1]' }) }).value).toEqual({ ids: [1n] });
});

describe('the service links of Kubernetes', () => {
  const linksOf = (name) => ({
    [`${name}_PORT`]: 'tcp://10.0.0.7:80',
    [`${name}_PORT_80_TCP`]: 'tcp://10.0.0.7:80',
    [`${name}_PORT_80_TCP_ADDR`]: '10.0.0.7',
    [`${name}_PORT_80_TCP_PORT`]: '80',
    [`${name}_PORT_80_TCP_PROTO`]: 'tcp',
    [`${name}_SERVICE_HOST`]: '10.0.0.7',
    [`${name}_SERVICE_PORT`]: '80',
    [`${name}_SERVICE_PORT_HTTP`]: '80',
  });
  const source = { ...linksOf('APP'), ...linksOf('APP_DB'), ...linksOf('APP_WEB') };
  const defaults = { port: 1, db: { port: 2 } };
  const schema = z.strictObject({
    port: z.int().default(1),
    db: z.object({ port: z.int() }).default({ port: 2 }),
  });

  it.each([{ defaults }, { schema }])('set nothing and cause nothing: %#', (options) => {
    expect(load({ ...options, env: app(source) }).value).toEqual(defaults);
    for (const [name, text] of Object.entries(source)) {
      expect(load({ ...options, env: app({ [name]: text }) }).value).toMatchObject(defaults);
    }
  });

  it('are no value for text either, while the host of the service may be a setting', () => {
    const env = app(linksOf('APP'));
    const config = load({ defaults: { port: '', service: { host: '' } }, env });
    expect(config.value).toEqual({ port: '', service: { host: '10.0.0.7' } });
    expect(load({ env: app({ APP_SERVICE_HOST: 'h' }) }).value).toEqual({ serviceHost: 'h' });
  });
});

describe('with the empty prefix', () => {
  const source = {
    _: '/usr/bin/node',
    __CF_USER_TEXT_ENCODING: '0x1F5',
    http_proxy: 'lower',
    HTTP_PROXY: 'upper',
    no_proxy: 'a',
    NO_PROXY: 'b',
    USER: 'me',
    TERM: 'xterm',
    TERM__X: 'in the way',
    'BASH_FUNC_f%%': '() { :; }',
    HOSTS: 'near host',
    DB_ADMIN: 'beside db',
    PORT: '80',
  };
  const defaults = { port: 1, host: 'h', httpProxy: '', user: { name: 'n' }, db: { url: '' } };
  const expected = { ...defaults, port: 80, httpProxy: 'upper' };

  it("the shell's own variables cause no error", () => {
    expect(load({ defaults, env: { prefix: '', source } }).value).toMatchObject(expected);
    expect(load({ env: { prefix: '' } }).get('path')).toBe(process.env.PATH);
    for (const object of [z.object, z.strictObject]) {
      const schema = object(Object.fromEntries(Object.keys(defaults).map((key) => [key, z.any()])));
      expect(load({ defaults, schema, env: { prefix: '', source } }).value).toEqual(expected);
    }
  });

  it('a wrong variable for a real setting is still an error', () => {
    const options = (source) => ({ defaults, env: { prefix: '', source } });
    expect(failure(() => load(options({ PORT: 'x' }))).message).toContain('PORT sets port');
    expect(loadWarned(options({ DB__URLS: 'x' })).messages).toEqual([
      expect.stringContaining('db.url?'),
    ]);
  });
});

describe('env.file', () => {
  it('may be a list, in which later files win', () => {
    cwdWith({ '.env': 'APP_A=1\nAPP_B=1\nAPP_C=1', '.env.local': '\nAPP_B=2\nAPP_C=2' });
    const env = app({ APP_C: '3' }, { file: ['.env', 'missing', '.env.local'] });
    const config = load({ defaults: { a: 0, b: 0, c: 0 }, env });
    expect(config.value).toEqual({ a: 1, b: 2, c: 3 });
    expect(['a', 'b', 'c'].map((key) => config.locate(key))).toEqual([
      { file: '.env', line: 1, column: 7 },
      { file: '.env.local', line: 2, column: 7 },
      undefined,
    ]);
  });

  it.each(['NAME="open', 'NAME=a#b', 'NAME caf\xe9', 'NAME=caf\xe9'])(
    'fails for %j only if it needs it',
    (line) => {
      const options = (name) => {
        cwdWith({
          '.env': Buffer.from(`set -a # \xe9\n${line.replace('NAME', name)}\nAPP_A="1"`, 'latin1'),
        });
        return { env: app({}, { file: '.env' }) };
      };
      expect(load(options('OTHER')).value).toEqual({ a: '1' });
      const referring = { ...options('OTHER'), references: true, defaults: { b: '${OTHER}' } };
      for (const needed of [() => load(referring), () => load(options('APP_B'))]) {
        expect(failure(needed).message).toMatch(/^Cannot read \.env:2:\d+: (?!.*\bpass\b)/);
      }
    },
  );

  it("takes Python's folder of that name for no file", () => {
    cwdWith({ '.env/pyvenv.cfg': '' });
    expect(load({ env: app({ APP_A: '1' }, { file: '.env' }) }).value).toEqual({ a: '1' });
  });
});

it.each<[unknown, string, unknown]>([
  [true, ' off ', false],
  [1n, ' 2 ', 2n],
  [[1], ' ', []],
])('over %p, the spaces in the variable %j are ignored', (below, text, expected) => {
  expect(load({ defaults: { a: below }, env: app({ APP_A: text }) }).get('a')).toEqual(expected);
});

it.each<[unknown, string, string]>([
  ...['10', 'only', 'moon', 'none', 'kickoff'].map((text): any => [true, text, 'true/false']),
  [[1], 'x', 'a JSON array, or a comma list of which each item is a number'],
  [[{ n: 1 }], '{"n":2}', 'a JSON array.'],
  [[[1]], '1,2', 'a JSON array.'],
])('over %j, the variable %j is refused', (below, text, words) => {
  const { message } = failure(() => load({ defaults: { a: below }, env: app({ APP_A: text }) }));
  expect(message).toContain(`must be ${words}`);
});

it('a variable takes the type that the JSON of another gives', () => {
  const env = app({ APP_A__DB: '{"pool": {"size": 1}}', APP_A__DB__POOL__SIZE: '2' });
  expect(load({ defaults: { a: { db: {} } }, env }).get('a.db')).toEqual({ pool: { size: 2 } });
});

it.each<[string, object, object, object]>([
  ['a service', { port: null }, { APP_SERVICE_HOST: '10.0.0.7' }, { port: null }],
  ['no service', { port: null }, {}, { port: 'tcp://h:80' }],
])(
  'a value like a service link with %s behind it is read over a value with no type',
  (_, defaults, more, expected) => {
    expect(load({ defaults, env: app({ APP_PORT: 'tcp://h:80', ...more }) }).value).toEqual(
      expected,
    );
  },
);

it('with the empty prefix, a variable may hold JSON for a section, or have a name in lower case', () => {
  const env = { prefix: '', source: { USER: ' {"name": "x"}', http_proxy: 'p' } };
  expect(load({ defaults: { user: { name: '' }, httpProxy: '' }, env }).value).toEqual({
    user: { name: 'x' },
    httpProxy: 'p',
  });
});
