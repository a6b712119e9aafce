import { mkdirSync, symlinkSync } from 'node:fs';
import { inspect } from 'node:util';
import * as v from 'valibot';
import { z } from 'zod';
import { envLayer } from '../../../lib/config/index.js';
import { app, load, loadWarned, workingFolder } from '../../support/config.js';
import { codeOf, failure } from '../../support/helpers.js';

const cwdWith = workingFolder();

/** All that `config` tells about itself. */
const told = (config) =>
  [
    String(config),
    JSON.stringify(config),
    inspect([config.explain(''), config.describe(), { ...config }], { depth: 9 }),
  ].join();

describe('a variable whose name ends in the words of a pattern', () => {
  it('is masked wherever it lands', () => {
    const env = app({ APP_DB_PASSWORD: 'hunter2' });
    const { config, messages } = loadWarned({
      defaults: { db: { host: 'h' } },
      secrets: ['**.password'],
      env,
    });
    expect(config.get('dbPassword')).toBe('hunter2');
    expect(told(config)).not.toContain('hunter2');
    expect(messages).toEqual([expect.stringMatching(/APP_DB_PASSWORD .* beside the section db/)]);
  });

  it.each<[any, string, boolean]>([
    ['**.apiKey', 'APP_STRIPE_API_KEY', true],
    ['**.api_key', 'APP_STRIPE_APIKEY', true],
    ['db.password', 'APP_DB_PASSWORD', true],
    ['keys.*.token', 'APP_KEYS_A_TOKEN', true],
    [['a+b'], 'APP_A+B', true],
    ['**.key', 'APP_MONKEY', false],
    ['**.password', 'APP_PASSWORD_LENGTH', false],
  ])('%s and %s: %p', (pattern, name, isMasked) => {
    expect(
      told(load({ secrets: [pattern], env: app({ [name]: 'hunter2' }) })).includes('hunter2'),
    ).toBe(!isMasked);
  });

  it('stays masked through a layer that changes it', () => {
    const inner = envLayer(app({ APP_DB_PASSWORD: 'hunter${2}' }));
    const layers = [
      {
        name: 'mine',
        read: (below) => ({ dbPassword: `${(inner.read(below) as any).dbPassword}!`, more: 1 }),
      },
    ];
    const config = load({ layers, secrets: ['**.password'], references: true });
    expect(config.value).toEqual({ dbPassword: 'hunter${2}!', more: 1 });
    expect(told(config)).not.toContain('hunter');
  });
});

it('a secret is masked deep inside an instance, and after the schema has moved it', () => {
  class Client {
    constructor(readonly options) {}
  }
  const client = new Client({ auth: new Map([['main', { password: 'hunter2' }]]) });
  client.options.self = client;
  const schema = z
    .any()
    .transform(({ password, ...rest }) => ({ ...rest, url: `pg://me:${password}@db` }));
  const defaults = { client, password: 'swordfish', home: new URL('https://example.org') };
  const config = load({ defaults, schema, secrets: ['**.password'] });
  expect(told(config)).not.toMatch(/hunter2|swordfish@/);
  expect(JSON.stringify(config)).toBe(
    '{"client":"[secret]","home":"https://example.org/","url":"[secret]"}',
  );
});

describe('secretFiles', () => {
  const env = (source, options = {}) => app(source, { secretFiles: true, ...options });
  const schema = z.object({
    db: z.object({ pass: z.string(), pin: z.int() }).partial().optional(),
    logFile: z.string().optional(),
  });

  it('gives X the content of X_FILE, typed and masked', () => {
    cwdWith({ a: ' hunter2\r\n${x}\n\n', b: '987654\r\n' });
    const source = { APP_DB_PASS_FILE: 'a', PIN_FILE: 'b', APP_LOG_FILE: 'c', APP_DB_PASS: '' };
    const config = load({
      schema,
      references: true,
      env: env(source, { names: { PIN: 'db.pin' } }),
    });
    expect(config.value).toEqual({ db: { pass: ' hunter2\r\n${x}\n', pin: 987654 }, logFile: 'c' });
    expect(told(config)).not.toMatch(/hunter2|987654/);
    expect(config.explain('db.pass').source).toBe('env APP_DB_PASS_FILE');
    expect(config.locate('db.pass')).toEqual({ file: 'a', line: 1, column: 1 });
  });

  it('leaves other variables as they are, and lets a reference take X before X_FILE', () => {
    const source = { APP_LOG_FILES: 'a', APP_A_NAME: 'b', X: 'c', X_FILE: 'none' };
    const defaults = { a: '', aName: '', x: '${X}', y: '${Y:-d}' };
    expect(load({ defaults, env: env(source), references: true }).value).toEqual({
      logFiles: 'a',
      a: '',
      aName: 'b',
      x: 'c',
      y: 'd',
    });
  });

  it('makes a new key, as the variable would', () => {
    cwdWith({ a: 'hunter2' });
    expect(load({ env: env({ APP_TOKEN_FILE: 'a' }) }).value).toEqual({ token: 'hunter2' });
  });

  it('is off by default, and not for envLayer', () => {
    expect(load({ env: app({ APP_A_FILE: 'a' }) }).value).toEqual({ aFile: 'a' });
    expect(codeOf(() => envLayer(env({})))).toBe('INVALID_VALUE');
  });

  it('serves references, and leaves the files of other programs alone', () => {
    cwdWith({ a: 'hunter2' });
    const source = { TOKEN_FILE: 'a', SSL_CERT_FILE: 'missing', URL_FILE: '' };
    const config = load({
      defaults: { url: 'x:${TOKEN}' },
      references: true,
      env: env(source, { prefix: '' }),
    });
    expect([config.get('url'), config.explain('url').value]).toEqual(['x:hunter2', '[secret]']);
  });

  it.each([
    [
      { APP_DB_PASS_FILE: 'a', APP_DB_PASS: 'hunter2' },
      /APP_DB_PASS_FILE and APP_DB_PASS are both set/,
    ],
    [{ APP_DB_PASS_FILE: 'none' }, /none, the file of APP_DB_PASS_FILE: there is no such file/],
    [{ APP_DB_PASS_FILE: '.' }, /APP_DB_PASS_FILE: it is a directory/],
    [{ APP_DB_PIN_FILE: 'a' }, /db.pin \(from a:1:1\)/],
  ])('refuses %j', (source, message) => {
    cwdWith({ a: 'hunter2' });
    const quoting = v.object({ db: v.object({ pin: v.number() }) });
    const error = failure(() =>
      load({ schema: quoting, defaults: { db: { pass: '', pin: null } }, env: env(source) }),
    );
    expect(error.message).toMatch(message);
    expect(inspect(error, { depth: 9 })).not.toContain('hunter2');
  });
});

describe('secretsDir', () => {
  it.each([
    'APP_DB__POOL_SIZE',
    'DB_POOL_SIZE',
    'app_db_pool_size',
    'db-pool-size',
    'db.poolSize',
    'dbPoolSize',
    'POOL',
  ])('finds a key by the file %s', (name) => {
    cwdWith({ [`secrets/${name}`]: '987654\n' });
    const schema = z.object({ db: z.object({ pool_size: z.int() }) });
    const config = load({
      schema,
      secretsDir: 'secrets',
      env: app({}, { names: { POOL: 'db.pool_size' } }),
    });
    expect(config.value).toEqual({ db: { pool_size: 987654 } });
    expect(config.explain('db.pool_size')).toMatchObject({
      value: '[secret]',
      source: `secrets/${name}`,
    });
  });

  it('follows links, skips dots and folders, and lies between layers and env.file', () => {
    cwdWith({
      's/..2026/a': 'file',
      's/..2026/b': 'file',
      's/.hidden': 'x',
      's/new.api_key': 'k',
      '.env': 'APP_B=env',
    });
    symlinkSync('..2026', 's/..data');
    for (const name of ['a', 'b', 'gone']) symlinkSync(`..data/${name}`, `s/${name}`);
    mkdirSync('s/kubernetes.io');
    const layers = [{ name: 'mine', read: () => ({ a: 'layer' }) }];
    const config = load({ secretsDir: 's', layers, env: app({}, { file: '.env' }) });
    expect(config.value).toEqual({ a: 'file', b: 'env', new: { api_key: 'k' } });
  });

  it('takes the reading of a name that fits a key, and tells where the value is from', () => {
    cwdWith({ 'secrets/app_name': 'a', 'secrets/tls.crt': 'b' });
    const defaults = { appName: '', 'tls.crt': '' };
    const config = load({ defaults, secretsDir: 'secrets', env: app() });
    expect(config.value).toEqual({ appName: 'a', 'tls.crt': 'b' });
    expect(config.locate('appName')).toEqual({ file: 'secrets/app_name', line: 1, column: 1 });
  });

  it("may be missing, and may hold other programs' secrets", () => {
    cwdWith({ 's/keystore.p12': new Uint8Array([0, 255]), 's/pasword': 'x', 's/APP_OTHER': 'x' });
    expect(load({ secretsDir: 'none' }).value).toEqual({});
    expect(codeOf(() => load({ secretsDir: 's/pasword' }))).toBe('CONFIG_SOURCE');
    const schema = z.object({ password: z.string().optional() });
    const { warnings } = loadWarned({ schema, secretsDir: 's', env: app() });
    expect(warnings.map(({ source }) => source)).toEqual(['s/APP_OTHER', 's/pasword']);
  });
});
