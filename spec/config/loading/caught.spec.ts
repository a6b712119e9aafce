// A catch hides that the schema has refused a value. A valid setting must not get lost behind it.
import * as v from 'valibot';
import { z } from 'zod';
import * as mini from 'zod/mini';
import { z as z3 } from 'zod/v3';
import { app, load, loadWarned } from '../../support/config.js';

describe.each<[string, any]>([
  ['Zod 3', z3.object({ db: z3.object({ port: z3.number().catch(1).optional() }) })],
  ['a section of Zod 3', z3.object({ db: z3.object({ port: z3.number() }).catch({ port: 1 }) })],
  ['zod/mini', mini.object({ db: mini.object({ port: mini.catch(mini.number(), 1) }) })],
  ['Valibot', v.object({ db: v.object({ port: v.fallback(v.pipe(v.number(), v.integer()), 1) }) })],
  [
    'the start of a Valibot pipe',
    v.object({ db: v.object({ port: v.pipe(v.fallback(v.number(), 1), v.integer()) }) }),
  ],
])('with no JSON Schema, and a catch in %s,', (_, schema) => {
  const env = app({ APP_DB__PORT: '81' });

  it('a variable for a number gets a warning that names jsonSchema', () => {
    expect(loadWarned({ schema, env }).messages).toEqual([
      expect.stringMatching(/^The variable APP_DB__PORT sets db.port to no effect.* jsonSchema/),
    ]);
  });

  it('the variable takes effect with jsonSchema, or with a number in defaults', () => {
    const jsonSchema = z.toJSONSchema(z.object({ db: z.object({ port: z.int() }) }));
    expect(load({ schema, env, jsonSchema }).get('db.port')).toBe(81);
    expect(load({ schema, env, defaults: { db: { port: 2 } } }).get('db.port')).toBe(81);
  });
});

it('text from a reference that a catch of Zod 3 replaces gets a warning', () => {
  const schema = z3.object({ port: z3.number().catch(1) });
  const options = { defaults: { port: '${PORT}' }, references: { variables: { PORT: '81' } } };
  expect(loadWarned({ schema, ...options }).messages).toEqual([
    expect.stringContaining('sets port to no effect'),
  ]);
});

it.each<[string, any, string, unknown]>([
  ['a number or a URL', z.union([z.int(), z.url()]).catch(1), '81', 81],
  ['a number after a preprocess', z.preprocess((it) => it, z.int()).catch(1), '81', 81],
  ['a number or any text', z.union([z.int(), z.string()]).catch('81'), '81', '81'],
  ['a number that is too large', z.union([z.int().max(9), z.url()]).catch(1), '81', 1],
  ['text in Zod 3', z3.string().catch('x'), '81', '81'],
  ['text that a preprocess converts', z3.preprocess(Number, z3.number().catch(1)), '81', 81],
])('a variable for %s with a catch gives no warning: %#', (_, key, text, expected) => {
  const schema = (key._zod ? z : (z3 as any)).object({ key });
  expect(load({ schema, env: app({ APP_KEY: text }) }).get('key')).toBe(expected);
});

it.each<[string, any]>([
  ['the setting', z.object({ debug: z.stringbool().catch(false) })],
  ['its section', z.object({ debug: z.stringbool() }).catch({ debug: false })],
])('z.stringbool() takes a real boolean, with a catch on %s', (_, log) => {
  const config = load({ schema: z.object({ log }), defaults: { log: { debug: true } } });
  expect(config.get('log.debug')).toBe(true);
});

it('a converted boolean in the value of a catch is left as it is', () => {
  const on = z.string().transform((text) => text === 'yes');
  const log = z.object({ on, level: z.int() }).catch({ on: true, level: 1 });
  const config = load({ schema: z.object({ log }), env: app({ APP_LOG__LEVEL: '2' }) });
  expect(config.get('log')).toEqual({ on: true, level: 2 });
});
