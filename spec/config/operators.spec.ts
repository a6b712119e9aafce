// What a config tells the people who run it, and those who give it a tenant's data.
import * as v from 'valibot';
import { z } from 'zod';
import { z as z3 } from 'zod/v3';
import { type } from '../support/arktype.js';
import { app, load, loadWarned } from '../support/config.js';
import { codeOf, failure } from '../support/helpers.js';

describe('with and a name', () => {
  const options = {
    dir: false,
    schema: z.object({ max: z.int().default(1), url: z.string().default('') }),
  };

  it('gives that name as the source, in explain and in errors', () => {
    const tenant = load(options)
      .with({ max: 5 }, { name: 'plan pro' })
      .with({ max: 9 }, { name: 'tenant acme' });
    expect(tenant.explain('max')).toMatchObject({
      source: 'tenant acme',
      overridden: [{ source: 'plan pro', value: 5 }],
    });
    expect(failure(() => tenant.with({ max: 'x' }, { name: 'user ann' })).issues).toMatchObject([
      { source: 'user ann' },
    ]);
  });

  it('warns of a key that the schema drops, which it does not without a name', () => {
    const { config, warnings } = loadWarned(options);
    config.with({ maxx: 5 });
    config.with({ maxx: 5 }, { name: 'tenant acme' }).with({ max: 2 });
    expect(warnings.map(({ message }) => message)).toEqual([
      'tenant acme sets maxx, which is not in the schema. Did you mean max?',
    ]);
    expect(codeOf(() => load(options).with({ maxx: 5 }, { name: 'tenant acme' }))).toBe(
      'CONFIG_INVALID',
    );
  });

  it('leaves a reference as text', () => {
    const config = load({ ...options, references: { variables: { KEY: 'hunter2' } } });
    expect(config.with({ url: '${KEY}' }, { name: 'tenant' }).get('url')).toBe('${KEY}');
  });

  it.each([{ name: '' }, { name: 5 }, { nmae: 'a' }, 'tenant'])(
    'refuses the options %j',
    (wrong) => {
      expect(codeOf(() => load(options).with({}, wrong))).toBe('INVALID_VALUE');
    },
  );

  it('still works as the callback of a loop', () => {
    const config = load(options);
    expect(
      [{ max: 2 }].map(config.with, config).map((it: any) => it.explain('max').source),
    ).toEqual(['with']);
  });
});

describe('the error for a missing setting', () => {
  const env = app({}, { names: { DATABASE_URL: 'databaseUrl' } });
  const messagesOf = (options) =>
    failure(() => load({ dir: false, env, ...options })).issues!.map(({ message }) => message);
  const zodSchema = (it) =>
    it.object({
      databaseUrl: it.string(),
      db: it.object({
        host: it.string(),
        pool: it.number().default(1),
        auth: it.object({ userName: it.string() }),
      }),
    });

  it.each<[string, any]>([
    ['Zod 4', zodSchema(z)],
    ['Zod 3', zodSchema(z3)],
    [
      'Valibot',
      v.object({
        databaseUrl: v.string(),
        db: v.object({
          host: v.string(),
          pool: v.optional(v.number(), 1),
          auth: v.object({ userName: v.string() }),
        }),
      }),
    ],
    [
      'ArkType',
      type({
        databaseUrl: 'string',
        db: { host: 'string', pool: 'number = 1', auth: { userName: 'string' } },
      }),
    ],
  ])('names its variable, and for a section each required setting: %s', (_, schema) => {
    const [url, db] = messagesOf({ schema });
    expect(url).toMatch(/\. The variable DATABASE_URL sets it\.$/);
    expect(/It needs (.*)\.$/.exec(db)![1].split(', ').sort()).toEqual([
      'db.auth.userName (APP_DB__AUTH__USER_NAME)',
      'db.host (APP_DB__HOST)',
    ]);
  });

  it('names only the paths if the config reads no variables', () => {
    expect(messagesOf({ schema: zodSchema(z), env: undefined })).toEqual([
      'Invalid input: expected string, received undefined',
      'Invalid input: expected object, received undefined. It needs db.host, db.auth.userName.',
    ]);
  });

  it.each<[string, object]>([
    [
      'in an item of a list',
      {
        schema: z.object({ list: z.array(z.object({ a: z.string() })) }),
        defaults: { list: [{}] },
      },
    ],
    [
      'that a transform has failed to make',
      {
        schema: z
          .object({})
          .transform((): any => ({}))
          .pipe(z.object({ a: z.string() })),
      },
    ],
  ])('names no variable for a key %s', (_, options) => {
    expect(messagesOf(options)).toEqual(['Invalid input: expected string, received undefined']);
  });
});

it('an error does not quote a text that stands in the place of a section or list with a secret', () => {
  const secret = v.pipe(v.string(), v.metadata({ secret: true }));
  const schema = v.object({
    mail: v.object({ password: secret }),
    keys: v.array(secret),
    log: v.object({ level: v.string() }),
  });
  const defaults = { mail: 'hunter1', keys: 'hunter2', log: 'debug' };
  const { issues } = failure(() => load({ dir: false, schema, defaults }));
  expect(issues!.map(({ message }) => message.split('received ')[1])).toEqual([
    '[secret]',
    '[secret]',
    '"debug"',
  ]);
});

describe('a flag', () => {
  const defaults = { queue: { 'retry.ms': 1 } };

  it.each(['--queue["retry.ms"]=9', "--queue['retry.ms']=9", '--queue[retry.ms]=9'])(
    '%s sets a key with a dot',
    (flag) => {
      expect(load({ dir: false, defaults, flags: [flag] }).value).toEqual({
        queue: { 'retry.ms': 9 },
      });
    },
  );

  it.each([{ 'retry.ms': 1 }, { retryMs: 1 }, { retry: 1 }])(
    '--queue.rety gets a warning beside %j',
    (queue) => {
      expect(
        loadWarned({ dir: false, defaults: { queue }, flags: ['--queue.rety=9'] }).messages,
      ).toEqual([
        expect.stringMatching(
          /^The flag --queue.rety fits no setting. Did you mean --queue.retry(-ms)?\?$/,
        ),
      ]);
    },
  );

  it('--rety, which may belong to the program, gets none beside retryMs', () => {
    expect(
      loadWarned({ dir: false, defaults: { retryMs: 1 }, flags: ['--rety=9'] }).messages,
    ).toEqual([]);
  });
});
