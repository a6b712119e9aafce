// Marks in schemas of several libraries, and what stays readable beside a secret.
import * as v from 'valibot';
import { z } from 'zod';
import { z as z3 } from 'zod/v3';
import { type } from '../../support/arktype.js';
import { load } from '../../support/config.js';
import { failure } from '../../support/helpers.js';

const MASK = '[secret]';
const secret = type('string').configure({ secret: true });

it.each<[string, any]>([
  ['atLeastLength', secret.atLeastLength(8)],
  ['matching', secret.matching('horse')],
  ['narrow', secret.narrow(() => true)],
])('an ArkType mark holds after %s', (_, token) => {
  const config = load({
    schema: type({ token, name: 'string' }),
    defaults: { token: 'correct horse', name: 'n' },
  });
  expect(config.toJSON()).toEqual({ token: MASK, name: 'n' });
});

it('a Zod section is masked if its mark comes after extend and partial', () => {
  const vault = z
    .object({ a: z.string() })
    .extend({ b: z.string() })
    .partial()
    .meta({ secret: true });
  const config = load({ schema: z.object({ vault }), defaults: { vault: { a: 'x', b: 'y' } } });
  expect(config.toJSON()).toEqual({ vault: { a: MASK, b: MASK } });
});

const TOKEN = 'a1b2c3d4e5'.repeat(4);
it.each([
  [`https://${TOKEN}@host/x`, 'https://[secret]@host/x'],
  [`git+http://${TOKEN.slice(20)}:@host`, 'git+http://[secret]:@host'],
  [`https://${TOKEN.slice(21)}@host`, `https://${TOKEN.slice(21)}@host`],
  ['https://alice@host/x', 'https://alice@host/x'],
  [`ssh://${TOKEN}@host`, `ssh://${TOKEN}@host`],
  [`https://${TOKEN}.example/@me`, `https://${TOKEN}.example/@me`],
])('the URL %s shows as %s', (url, shown) => {
  const config = load({ defaults: { url } });
  expect([config.toJSON().url, config.get('url')]).toEqual([shown, url]);
  expect(String(config).includes(MASK)).toBe(shown !== url);
});

it('under an unknown library, the keys and defaults of its JSON Schema are shown beside a secret', () => {
  const properties = { port: { default: 3000 }, startedAt: {}, password: {} };
  const validate = (given) => ({
    value: { port: 3000, startedAt: 7, ...given, [given.password]: 1 },
  });
  const schema = {
    '~standard': { validate: (it) => validate(it), jsonSchema: { input: () => ({ properties }) } },
  };
  expect(
    load({ schema, defaults: { password: 'hunter2' }, secrets: ['password'] }).toJSON(),
  ).toEqual({
    port: 3000,
    startedAt: MASK,
    password: MASK,
    [MASK]: MASK,
  });
});

describe('the message about a secret', () => {
  const messageFor = (schema, secrets = ['key']) =>
    failure(() => load({ schema, defaults: { key: 'hunter2' }, secrets })).issues![0].message;

  it.each<[any, string]>([
    [z.object({ key: z.string().startsWith('sk_') }), 'Invalid string: must start with "sk_"'],
    [z.object({ key: z.string().endsWith('==') }), 'Invalid string: must end with "=="'],
    [z3.object({ key: z3.string().includes('.') }), 'Invalid input: must include "."'],
    [
      v.object({ key: v.pipe(v.string(), v.startsWith('sk_')) }),
      'Invalid start: Expected "sk_" but received [secret]',
    ],
  ])('keeps the text that the schema asks for: %#', (schema, message) => {
    expect(messageFor(schema)).toBe(message);
  });

  it('does not give away the one value that the schema would take', () => {
    expect(messageFor(z.object({ key: z.literal('opensesame') }))).not.toContain('opensesame');
  });

  it('says how to see a message that is withheld, and both ways work', () => {
    const isStrong = (key) => key !== 'hunter2';
    const key = z.string().superRefine((it, context) => {
      if (!isStrong(it)) context.addIssue('Too weak');
    });
    expect(messageFor(z.object({ key }))).toMatch(
      /withheld.*secrets: \['!\*\*'\].*refine\(check, 'Too weak'\)/,
    );
    expect(messageFor(z.object({ key: key.meta({ secret: true }) }), ['!**'])).toBe('Too weak');
    expect(messageFor(z.object({ key: z.string().refine(isStrong, 'Too weak') }))).toBe('Too weak');
  });
});
