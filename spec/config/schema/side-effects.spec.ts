// What the user's functions are called with, and that the user's schema is left alone.
import { toStandardJsonSchema } from '@valibot/to-json-schema';
import * as v from 'valibot';
import { z } from 'zod';
import { z as z3 } from 'zod/v3';
import { loadConfigAsync } from '../../../lib/config/files/index.js';
import { app, load, loadWarned, workingFolder } from '../../support/config.js';
import { ms } from '../../support/conversions.js';

const cwdWith = workingFolder();
const secrets = ['password'];
const refusalOf = (options): Promise<any> =>
  loadConfigAsync({ secrets, ...options }).then(
    () => Promise.reject(new Error('The config has loaded')),
    (error: unknown) => error,
  );
const argumentsOf = (mock) => [...new Set(mock.mock.calls.map(([value]) => value))];

describe.each<[string, (login) => any]>([
  ['Zod 4', (login) => z.object({ password: z.string().refine((it) => login(it)) })],
  ['Zod 3', (login) => z3.object({ password: z3.string().refine((it) => login(it)) })],
  [
    'Valibot',
    (login) =>
      v.objectAsync({
        password: v.pipeAsync(
          v.string(),
          v.checkAsync((it) => login(it)),
        ),
      }),
  ],
  [
    'customAsync of Valibot',
    (login) => v.objectAsync({ password: v.customAsync((it) => login(it)) }),
  ],
  [
    'an unknown library',
    (login) => ({
      '~standard': {
        validate: (it) =>
          login(it.password).then(() => ({
            issues: [{ path: ['password'], message: `not ${it.password}` }],
          })),
      },
    }),
  ],
])('with %s, an async login check that fails', (_, schemaFor) => {
  it.each([
    ['a variable', { env: app({ APP_PASSWORD: 'hunter2' }) }],
    ['a flag', { defaults: { password: 'old' }, flags: ['--password', 'hunter2'] }],
  ])('is called once, with the password from %s', async (_, options) => {
    const login = jest.fn(() => Promise.resolve(false));
    const { message } = await refusalOf({ schema: schemaFor(login), ...options });
    expect(login.mock.calls).toEqual([['hunter2']]);
    expect(message).toContain('is withheld');
  });
});

describe('if a schema has an async part', () => {
  const defaults = { password: 'hunter2', port: 'x' };

  it('its other checks get no made-up password, even if the async part was not reached', async () => {
    const check = jest.fn(() => false);
    const schema = z
      .object({ password: z.string().refine(check) })
      .transform(async (it) => await Promise.resolve(it));
    await refusalOf({ schema, defaults });
    expect(argumentsOf(check)).toEqual(['hunter2']);
  });

  it('an async check that only a made-up password would reach is not called', async () => {
    const login = jest.fn(() => Promise.resolve(true));
    const password = z
      .string()
      .regex(/^i/, { abort: true })
      .refine(() => login());
    await refusalOf({ schema: z.object({ password }), defaults });
    expect(login).not.toHaveBeenCalled();
  });

  const isUp = async () => await Promise.resolve(true);
  it.each<[string, any]>([
    [
      'Zod 4',
      z.object({ password: z.string().min(12).refine(isUp), port: z.number() }).refine(isUp),
    ],
    [
      'Zod 3',
      z3.object({ password: z3.string().min(12).refine(isUp), port: z3.number() }).refine(isUp),
    ],
    [
      'Valibot',
      toStandardJsonSchema(
        v.pipeAsync(
          v.object({ password: v.pipe(v.string(), v.minLength(12)), port: v.number() }),
          v.checkAsync(isUp),
        ) as any,
      ),
    ],
  ])('the built-in messages of %s are still shown', async (_, schema) => {
    const { issues } = await refusalOf({ schema, defaults });
    expect(Object.fromEntries(issues.map(({ path, message }) => [path, message]))).toEqual({
      password: expect.stringContaining('12'),
      port: expect.stringMatching(/expected number/i),
    });
  });

  it('a fixed message is still shown', async () => {
    const password = z.string().refine(() => Promise.resolve(false), 'The login has failed');
    const { issues } = await refusalOf({ schema: z.object({ password }), defaults });
    expect(issues[0].message).toBe('The login has failed');
  });
});

describe('a load that succeeds makes up no value', () => {
  it('for a section that has a renaming transform, a default and a variable', () => {
    const makeFolder = jest.fn();
    const store = z
      .object({ dir: z.string(), keep: z.int().default(1) })
      .transform(({ dir, keep }) => (makeFolder(dir), { path: dir, days: keep }))
      .default({ path: 'uploads', days: 7 });
    const { config, messages } = loadWarned({
      schema: z.object({ store }),
      env: app({ APP_STORE__DIR: 'data/uploads' }),
    });
    expect(config.get('store')).toEqual({ path: 'data/uploads', days: 1 });
    expect(argumentsOf(makeFolder)).toEqual(['data/uploads']);
    expect(messages).toEqual([expect.stringContaining('and so store.days loses its default')]);
  });

  it('to find out that a converted key has lost the default of its section', () => {
    const seen = jest.fn();
    const store = z
      .object({ dir: z.string(), keep: z.int().default(1) })
      .transform(
        ({ dir, keep }) => (seen(dir), { path: dir, lock: `${dir}/lock`, ms: keep * 1000 }),
      )
      .default({ path: 'uploads', lock: 'uploads/lock', ms: 7000 });
    const { messages } = loadWarned({
      schema: z.object({ store }),
      env: app({ APP_STORE__DIR: 'data' }),
    });
    expect(argumentsOf(seen)).toEqual(['data', 'uploads']);
    expect(messages).toEqual([expect.stringContaining('and so store.ms loses its default')]);
  });

  it('to find out whether a transform reads an unknown key', () => {
    cwdWith({ 'config/default.yaml': 'dir: data\ndebug: false\ndirr: 1\nother: 2' });
    const seen = jest.fn();
    const schema = z.looseObject({ dir: z.string() }).transform((it) => {
      for (const value of Object.values(it)) seen(value);
      return { path: it.dir, isVerbose: it.debug ?? false };
    });
    expect(loadWarned({ schema }).warnings.map(({ path }) => path)).toEqual([['dirr']]);
    expect(argumentsOf(seen)).toEqual(['data', false, 1, 2]);
  });

  it.each<[string, (use) => any]>([
    ['a transform', (use) => z.string().transform((it) => (use(it), it))],
    ['a check', (use) => z.string().refine((it) => (use(it), true))],
  ])('to find out whether a flag with %s is a switch', (_, dirWith) => {
    const use = jest.fn();
    const config = load({ schema: z.object({ dir: dirWith(use) }), flags: ['--dir', 'data'] });
    expect([config.get('dir'), argumentsOf(use)]).toEqual(['data', ['data']]);
  });

  it('to find out whether a setting takes a boolean', () => {
    const check = jest.fn(() => true);
    const schema = z3.object({ cors: z3.union([z3.boolean(), z3.string()]).refine(check) });
    expect(load({ schema, env: app({ APP_CORS: 'false' }) }).get('cors')).toBe(false);
    expect(argumentsOf(check)).toEqual([false]);
  });
});

describe("the user's schema", () => {
  it.each<[string, any, (schema) => unknown]>([
    ['Zod 4', z, (schema) => schema._zod.def.out._zod.def.transform],
    ['Zod 3', z3, (schema) => schema._def.effect.transform],
  ])('of %s holds its own transform during an async load', async (_, z, transformOf) => {
    let found;
    const look = async (it) => {
      await Promise.resolve();
      found = [transformOf(token), Object.hasOwn(token, '_parse')];
      return it;
    };
    const token = z.string().transform(look);
    await loadConfigAsync({ schema: z.object({ token }), defaults: { token: 't' } });
    expect(found).toEqual([look, false]);
  });

  it('is not changed while a converted default passes through', () => {
    const before = Reflect.get(ms._zod, 'run');
    const db = z.object({ wait: ms, pool: z.int() }).default({ wait: 5000, pool: 1 });
    const schema = z
      .object({ db })
      .transform((it) => ({ ...it.db, isSame: Reflect.get(ms._zod, 'run') === before }));
    const { value } = load({ schema, env: app({ APP_DB__POOL: '4' }) });
    expect(value).toEqual({ wait: 5000, pool: 4, isSame: true });
  });

  it('is asked for its JSON Schema once, however many configs use it', () => {
    const input = jest.fn(() => ({ type: 'object', properties: { port: { type: 'number' } } }));
    const schema = { '~standard': { validate: (value) => ({ value }), jsonSchema: { input } } };
    for (const port of [80, 81]) {
      expect(load({ schema, flags: [`--port=${port}`] }).with({}).value).toEqual({ port });
    }
    expect(input).toHaveBeenCalledTimes(1);
  });
});
