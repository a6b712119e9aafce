// `checkConfig`, `describeConfig` and `formatSettings`.
import { writeFileSync } from 'node:fs';
import MarkdownIt from 'markdown-it';
import * as v from 'valibot';
import { z } from 'zod';
import { z as z3 } from 'zod/v3';
import {
  checkConfig,
  checkConfigAsync,
  describeConfig,
  formatSettings,
} from '../../../lib/config/files/index.js';
import { app, load, workingFolder } from '../../support/config.js';
import fc from '../../support/fast-check.js';
import { boom, codeOf } from '../../support/helpers.js';

const cwdWith = workingFolder();
const schema = z.object({ db: z.object({ url: z.string(), pool: z.int().max(9) }) });
const pathsOf = (findings) => findings.map(({ path }) => path.join('.'));

describe('checkConfig', () => {
  it('gives the issues and the warnings of a bad config, and logs nothing', () => {
    cwdWith({ 'config/default.yaml': 'db:\n  pool: 10\n  ulr: x' });
    const warnings = jest.fn();
    expect(checkConfig({ schema, warnings })).toEqual({
      issues: [
        { path: ['db', 'url'], source: 'not set', message: expect.any(String) },
        {
          path: ['db', 'pool'],
          source: 'config/default.yaml',
          message: expect.stringContaining('Too big'),
          position: { file: 'config/default.yaml', line: 2, column: 9 },
        },
      ],
      warnings: [expect.objectContaining({ path: ['db', 'ulr'] })],
    });
    expect(warnings).not.toHaveBeenCalled();
  });

  it.each<[string, object]>([
    ['a broken file', { dir: 'broken' }],
    ['a missing folder', { dir: 'missing' }],
    ['a layer that throws', { layers: [{ name: 'vault', read: boom }] }],
    ['a missing reference', { defaults: { a: '${b}' }, references: true }],
    ['a schema that throws', { schema: z.any().transform(boom) }],
  ])('gives %s as an issue', (_, options) => {
    cwdWith({ 'broken/default.json': '{' });
    expect(checkConfig(options, { partial: true }).issues).toHaveLength(1);
  });

  it('throws for a wrong option', () => {
    const calls = [[{ shema: 1 }], [{}, { partial: 1 }], [{}, { strict: true }]] as any[][];
    for (const args of calls) expect(codeOf(() => checkConfig(...args))).toBe('INVALID_VALUE');
  });

  it('waits for layers and the schema as checkConfigAsync', async () => {
    const layers = [{ name: 'vault', read: () => Promise.resolve({ n: 1 }) }];
    const refusing = z.object({ n: z.int().refine(() => Promise.resolve(false)) });
    expect(pathsOf((await checkConfigAsync({ layers, schema: refusing })).issues)).toEqual(['n']);
  });
});

describe('checkConfig with partial', () => {
  const issuesFor = (options) => pathsOf(checkConfig(options, { partial: true }).issues);

  it('accepts a missing key or section, and not a wrong value', () => {
    expect([issuesFor({ schema }), issuesFor({ schema, defaults: { db: { pool: 10 } } })]).toEqual([
      [],
      ['db.pool'],
    ]);
  });

  it.each<any>([z, z3, v])('accepts a union that only lacks a key: %#', (it) => {
    const arms = [it.object({ url: it.string(), key: it.string() }), it.string()];
    const union = it.object({ db: it.union(arms) });
    expect(issuesFor({ schema: union, defaults: { db: { url: 'u' } } })).toEqual([]);
    expect(issuesFor({ schema: union, defaults: { db: { url: 1 } } })).not.toEqual([]);
  });

  it.each([
    ['${DB_URL}', []],
    ['pg://${DB_USER:?Set it}@h', []],
    ['${db.pool}', []],
    ['${other}', []],
    ['${db.ulr}', ['db.url']],
  ])('of the reference %s has the issues %j', (url, expected) => {
    const defaults = { db: { url }, other: 'x${UNSET}' };
    expect(issuesFor({ schema, defaults, references: { variables: {} } })).toEqual(expected);
  });
});

describe('describeConfig', () => {
  it('needs no valid config, and reads nothing', () => {
    cwdWith({ 'config/default.yaml': 'db: {pool: 1}' });
    const source = new Proxy({}, { ownKeys: boom });
    const options = {
      schema,
      env: app(source),
      flags: ['--db.pool'],
      layers: [{ name: 'x', read: boom }],
    };
    expect(describeConfig(options)).toMatchObject([
      { path: ['db', 'url'], required: true, variable: 'APP_DB__URL', flag: '--db.url' },
      { path: ['db', 'pool'], type: 'number' },
    ]);
  });

  it('gives the rows of describe, with the choices of an enum', () => {
    const options = {
      schema: z.object({
        level: z.enum(['a', 'b']).nullable(),
        n: z.union([z.literal('auto'), z.int()]),
        pin: z.string(),
      }),
      defaults: { level: 'a', n: 1, pin: 'hunter2' },
      secrets: ['pin'],
      env: app(),
    };
    const [level, ...others] = load(options).describe();
    expect(describeConfig(options)).toStrictEqual([
      { ...level, choices: ['a', 'b', null] },
      ...others,
    ]);
  });

  it('requires no setting in one arm of a union, or below an optional section', () => {
    const arms = [
      z.object({ kind: z.literal('a'), a: z.int() }),
      z.object({ kind: z.literal('b'), b: z.int() }),
    ] as const;
    const section = z.object({ host: z.string() });
    const rows = describeConfig({
      schema: z.object({
        cache: z.union(arms),
        short: z.union([z.string(), section]),
        mail: section.optional(),
        db: section.prefault({} as any),
      }),
    });
    expect(pathsOf(rows.filter(({ required }) => required))).toEqual(['cache.kind', 'db.host']);
  });
});

describe('formatSettings', () => {
  const rows = describeConfig({
    schema: z.object({
      level: z.enum(['info', 'debug']).default('info').describe('How much\nto log'),
      token: z.string().meta({ secret: true }),
      hosts: z.array(z.string()).default(['a', 'b']),
      url: z.string().default('pg://u:hunter2@h'),
    }),
    env: app(),
    flags: [],
  });

  it('writes a help text', () => {
    expect(formatSettings(rows, 'help').split('\n')).toEqual([
      '  --level <string>  APP_LEVEL  How much to log (one of: info, debug) (default: info)',
      '  --token <string>  APP_TOKEN  (required)',
      '  --hosts <list>    APP_HOSTS  (default: ["a","b"])',
      '  --url <string>    APP_URL    (default: pg://u:[secret]@h)',
      '',
    ]);
    expect(formatSettings(describeConfig({ defaults: { a: '' } }), 'help')).toBe(
      '  a <string>  (default: "")\n',
    );
  });

  it('writes a .env.example', () => {
    expect(formatSettings(rows, 'env').split('\n\n')).toEqual([
      '# How much to log (string; one of: info, debug)\n# APP_LEVEL=info',
      '# (required string; secret)\nAPP_TOKEN=',
      `# (list)\n# APP_HOSTS='["a","b"]'`,
      '# (string; default: pg://u:[secret]@h)\n# APP_URL=\n',
    ]);
  });

  it('writes a Markdown table', () => {
    expect(formatSettings(rows, 'markdown').split('\n').slice(0, 4)).toEqual([
      '| Setting | Type | Default | Variable | Flag | Description |',
      '| --- | --- | --- | --- | --- | --- |',
      '| `level` | `info`, `debug` | `info` | `APP_LEVEL` | `--level` | How much to log |',
      '| `token` | string | **required** | `APP_TOKEN` | `--token` | (secret) |',
    ]);
  });

  it('refuses another format, and what is no list of rows', () => {
    expect(codeOf(() => formatSettings(rows, 'html' as any))).toBe('INVALID_VALUE');
    expect(codeOf(() => formatSettings({ schema } as any, 'help'))).toBe('INVALID_VALUE');
  });

  describe('with any text as a description and a default', () => {
    const pieces = [
      'a',
      ' ',
      '\n',
      '\r',
      '\\',
      'n',
      '"',
      "'",
      '`',
      '#',
      '|',
      '*',
      '_',
      '${a}',
      '<b>',
      '&amp;',
      '[a](b)',
      'http://a.example',
      '\u001b[2J',
      '\u202e',
      'APP_B=1',
      'C:\\',
    ];
    const texts = fc
      .array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 6 })
      .map((it) => it.join(''));
    const optionsFor = (text) => ({
      schema: z.object({ a: z.string().default(text).describe(`(${text})`) }),
      env: app({}, { file: '.env' }),
      references: true,
    });
    const written = (text, format) => formatSettings(describeConfig(optionsFor(text)), format);

    it('the help is one line that a terminal does not act on', () => {
      fc.assert(
        fc.property(texts, (text) =>
          expect(written(text, 'help')).toMatch(/^[^\p{Cc}\u202e]*\n$/u),
        ),
      );
    });

    it('the .env file sets nothing, and gives the default once its line is uncommented', () => {
      cwdWith();
      const property = fc.property(texts, (text) => {
        const file = written(text, 'env');
        expect(file).toMatch(/^# [^\p{Cc}]*\n# APP_A=[^\p{Cc}]*\n$/u);
        writeFileSync('.env', file.replace(/^# (APP_A=.+)/m, '$1'));
        const { value, source } = load(optionsFor(text)).explain('a');
        expect([value, source]).toEqual([text, file.includes('; default: ') ? 'schema' : '.env']);
      });
      fc.assert(property);
    });

    it('the Markdown renders as one row of plain text', () => {
      const markdown = new MarkdownIt({ html: true, linkify: true });
      const property = fc.property(texts, (text) => {
        const cells = markdown
          .parse(written(text, 'markdown'), {})
          .filter(({ type }) => type === 'inline');
        const tokens = cells.flatMap(({ children }) => children!);
        expect(tokens.filter(({ type }) => type !== 'text' && type !== 'code_inline')).toEqual([]);
        expect(cells).toHaveLength(10);
        if (!/[\p{Cc}\u202e]/u.test(text)) expect(tokens.at(-1)!.content).toBe(`(${text})`);
      });
      fc.assert(property);
    });
  });
});
