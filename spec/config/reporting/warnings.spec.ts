import { writeFileSync } from 'node:fs';
import * as v from 'valibot';
import { z } from 'zod';
import { loadConfig } from '../../../lib/config/files/index.js';
import { app, load, loadWarned, workingFolder } from '../../support/config.js';
import { failure } from '../../support/helpers.js';

const cwdWith = workingFolder();
const schema = z.object({
  db: z.object({ host: z.string().default('x'), maxConns: z.int().default(5) }).prefault({}),
  nodes: z.array(z.object({ name: z.string().optional() })).optional(),
});
const valibot = v.object({ db: v.optional(v.object({ host: v.optional(v.string(), 'x') }), {}) });

describe('a key that the schema drops', () => {
  it.each([schema, valibot])('gets a warning that suggests the nearest real key: %#', (schema) => {
    expect(loadWarned({ schema, env: app({ APP_DB__HOTS: 'h' }) }).warnings).toEqual([
      {
        path: ['db', 'hots'],
        source: 'env APP_DB__HOTS',
        message:
          'The variable APP_DB__HOTS sets db.hots, which is not in the schema. Did you mean db.host?',
      },
    ]);
    expect(loadWarned({ schema, env: app({ APP_DB_HOTS: 'h' }) }).messages).toEqual([
      expect.stringMatching(/db.host\?$/),
    ]);
  });

  it('gets one warning for each file, with its line', () => {
    cwdWith({
      'config/default.yaml': 'bd:\n  host: a\n  maxConns: 1\nnodes:\n  - nmae: x',
      'config/local.toml': '\n[bd]\nhost = "b"',
    });
    expect(loadWarned({ schema }).messages).toEqual([
      'config/local.toml:2:1 sets bd, which is not in the schema. Did you mean db?',
      'config/default.yaml:1:1 sets bd, which is not in the schema. Did you mean db?',
      'config/default.yaml:5:11 sets nodes[0].nmae, which is not in the schema. Did you mean nodes[0].name?',
    ]);
  });

  it('gets a warning even if the config is invalid too', () => {
    const warnings = jest.fn();
    const options = {
      schema: z.object({ host: z.string() }),
      env: app({ APP_HOTS: 'h' }),
      warnings,
    };
    expect(failure(() => load(options)).message).toContain('host (not set)');
    expect(warnings.mock.calls).toMatchObject([[{ path: ['hots'] }]]);
    const strict = { ...options, warnings: 'throw' };
    expect(failure(() => load(strict)).message).toContain('host (not set)');
  });
});

describe('a correct setup gives no warning', () => {
  it('with keys that serve the file or a reference, or that only the defaults have', () => {
    cwdWith({
      'config/default.yaml': 'common: &c {host: "${domain}.${APP_ZONE}"}\ndomain: d\ndb: {<<: *c}',
      'config/local.json': '{"$schema": "x", "db": {"//": "a", "//": "b"}}',
    });
    const config = load({
      schema,
      defaults: { extra: 1 },
      references: true,
      env: app({ APP_ZONE: 'z' }),
    });
    expect(config.get('db.host')).toBe('d.z');
  });

  it.each<any>([
    z
      .object({ host: z.string(), port: z.int() })
      .transform(({ host, port }) => ({ url: `${host}:${port}` })),
    z.object({ host: z.string(), port: z.int() }).transform(({ host }) => new URL(`x://${host}`)),
    z.preprocess(
      ({ host, port }: any) => ({ name: host, at: port }),
      z.object({ name: z.string(), at: z.int() }),
    ),
    v.pipe(
      v.any(),
      v.transform(({ host, port }) => ({ url: `${host}:${port}` })),
    ),
    z.looseObject({}),
    z.record(z.string(), z.any()),
  ])('with a schema that keeps or reshapes them: %#', (schema) => {
    cwdWith({ 'config/default.yaml': 'host: example\nport: 8080' });
    expect(loadWarned({ schema }).messages).toEqual([]);
  });

  it('with new keys that are like no other', () => {
    const env = app({
      APP_PORT: '1',
      APP_SHARD2: 'b',
      APP_DB__USER: 'u',
      APP_DBX_A: 'a',
      APP_IP: 'i',
    });
    expect(
      loadWarned({ defaults: { host: '', shard1: '', id: 1, db: { url: '' } }, env }).messages,
    ).toEqual([]);
  });
});

it.each([
  ['APP_DB__PROT', 'makes the new key db.prot. Did you mean db.port?'],
  ['APP_DB_PROT', 'makes the new key dbProt. Did you mean db.port?'],
  [
    'APP_DB_USER',
    'makes the new key dbUser beside the section db. For a key inside it, write DB__.',
  ],
])('with no schema, %s gets a warning', (name, problem) => {
  const { messages } = loadWarned({ defaults: { db: { port: 1 } }, env: app({ [name]: '2' }) });
  expect(messages).toEqual([`The variable ${name} ${problem}`]);
});

it.each([
  ['prodution', 1],
  ['prod', 1],
  ['Production', 0],
  ['staging', 0],
  ['production-eu', 0],
  ['eu2', 0],
])('the profile %s gives %i warnings', (profile, count) => {
  cwdWith({ 'config/default.yaml': '', 'config/production.yaml': '', 'config/eu1.yaml': '' });
  expect(loadWarned({ profile }).messages).toEqual(
    Array(count).fill(
      `config has no file for the profile "${profile}". Did you mean production.yaml?`,
    ),
  );
});

describe('a value in a file', () => {
  const defaults = { db: { port: 1 }, tls: true, port: 1, name: 'n', none: {} };

  it('gets a warning if it is an empty section, or quoted text over another type', () => {
    cwdWith({
      'config/default.yaml': 'db:\n  # port: 2\ntls: "false"',
      'config/local.json': '{"port": "80"}',
    });
    const { config, messages } = loadWarned({ defaults });
    expect(config.value).toMatchObject({ db: null, tls: 'false', port: '80' });
    expect(messages).toEqual([
      expect.stringMatching(/^config\/default.yaml:1:1 leaves db empty/),
      expect.stringMatching(
        /^config\/default.yaml:3:6 sets tls to text, in the place of a boolean/,
      ),
      expect.stringMatching(/^config\/local.json:1:10 sets port to text/),
    ]);
  });

  it('gets none if null is written out, or the schema converts the text', () => {
    cwdWith({ 'config/default.yaml': 'db: null\nnone:\nname: "80"\nport: "80"' });
    expect(load({ defaults, schema: z.looseObject({ port: z.coerce.number() }) }).get('port')).toBe(
      80,
    );
  });

  it('gets a warning if it is a prefixed name in a .env file in dir', () => {
    cwdWith({ 'config/local.env': '\nAPP_A=1\nAPP_B=1' });
    const { config, messages } = loadWarned({ env: app() });
    expect(config.value).toEqual({ APP_A: '1', APP_B: '1' });
    expect(messages).toEqual([
      expect.stringMatching(/^config\/local.env:2:7 holds APP_A .* env.file/),
    ]);
    expect(loadWarned({ env: app(), schema }).messages).toEqual(messages);
  });
});

it.each<[unknown, string, boolean]>([
  [1, '-0.25', true],
  [true, 'FALSE', true],
  [1, 'v1', false],
  [1, '1s', false],
  [1, 'true', false],
  [true, 'untrue', false],
  [true, 'truest', false],
])('over %p, the text %p in a file gets a warning: %p', (below, text, isInDoubt) => {
  cwdWith({ 'config/default.json': JSON.stringify({ a: { b: text } }) });
  expect(loadWarned({ defaults: { a: { b: below } } }).warnings).toHaveLength(Number(isInDoubt));
});

it('text over a number gets no warning where the schema takes both', () => {
  cwdWith({ 'config/default.json': '{"a": "80"}' });
  const either = z.object({ a: z.union([z.int(), z.string()]) });
  expect(load({ defaults: { a: 1 }, schema: either }).value).toEqual({ a: '80' });
});

it.each([
  ['stage', ['stagr'], 1],
  ['stage', ['stxgr'], 0],
  ['prodxctxon', ['production'], 1],
  ['prxdxctxon', ['production'], 0],
  ['dev', ['development'], 1],
  ['de', ['development'], 0],
  ['prod', ['production', 'prod'], 0],
  ['prod', ['production', 'local-prod'], 0],
  ['locale', ['local'], 0],
])('the profile %s beside the files %j gives %i warnings', (profile, stems, count) => {
  cwdWith(Object.fromEntries(stems.map((stem) => [`config/${stem}.json`, '{}'])));
  expect(loadWarned({ profile }).warnings).toHaveLength(count);
});

it('a dropped key gets a warning, though a transform makes other keys', () => {
  cwdWith({ 'config/default.yaml': 'a: kept\nb: kept\nc: ""\nd: {}' });
  const schema = v.pipe(
    v.any(),
    v.transform(({ a }) => ({ a, made: 'of [object Object]' })),
  );
  expect(loadWarned({ schema }).warnings.map(({ path }) => path)).toEqual([['b'], ['c'], ['d']]);
});

it('a new key gets no warning beside a value that is not a section', () => {
  const config = load({ defaults: { db: 'pg://' }, env: app({ APP_DB_TIMEOUT: '5' }) });
  expect(config.get('dbTimeout')).toBe('5');
});

it("'throw' has each warning in its message", () => {
  const env = app({ APP_DB__HOTS: 'h' });
  expect(failure(() => load({ schema, env })).message).toMatch(
    /^The config has warnings:\n {2}.*APP_DB__HOTS.*Did you mean db\.host\?$/,
  );
});

describe('the warnings option', () => {
  const keys = (count) => Array.from({ length: count }, (_, i) => `key${i}: 1\n`).join('');

  it('logs each once by default, at most ten lines and a count', () => {
    cwdWith({ 'config/default.yaml': keys(13) });
    const warn = jest.spyOn(console, 'warn').mockImplementation();
    const config = loadConfig({ schema });
    config.with({});
    writeFileSync('config/default.yaml', `\n${keys(14)}`);
    config.reload();
    const lines = warn.mock.calls.map(([line]) => line);
    warn.mockRestore();
    expect(lines).toHaveLength(12);
    expect(lines.slice(9)).toEqual(
      ['key9', '3 more', 'key13'].map((words) => expect.stringContaining(words)),
    );
  });

  it('throws one error with them all, and keeps the last good value', () => {
    cwdWith({ 'config/default.yaml': 'db: {host: a}' });
    const config = load({ schema });
    writeFileSync('config/default.yaml', `db: {host: b}\n"\\e[2J": 1\n${keys(12)}`);
    const error = failure(() => config.reload());
    expect([error.code, error.issues?.length, config.get('db.host')]).toEqual([
      'CONFIG_INVALID',
      13,
      'a',
    ]);
    expect(error.message).not.toContain('\u001b');
  });
});
