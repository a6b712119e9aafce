// Masking: each way in which a secret could show, and what must stay readable.
import { inspect } from 'node:util';
import * as v from 'valibot';
import { z } from 'zod';
import { equals, Node } from '../../../lib/index.js';
import { app, configOf, env, layer, load, workingFolder } from '../../support/config.js';
import { boom, failure } from '../../support/helpers.js';

const cwdWith = workingFolder();
const secrets = ['**.password', '**.pin'];

describe("a schema's message", () => {
  /** The message that `say` makes of the whole input, as the error gives it. */
  function shown(defaults, say) {
    const schema = v.pipe(
      v.any(),
      v.check(
        () => false,
        ({ input }) => say(input),
      ),
    );
    return failure(() => load({ defaults, schema, secrets })).issues![0].message;
  }

  it.each<[string, object, (input) => string, string]>([
    ['as it is', { pin: 'abcd' }, ({ pin }) => `not ${pin}`, 'not [secret]'],
    ['within a word', { pin: 'abc' }, ({ pin }) => `not x${pin}x here`, 'not [secret]'],
    ['trimmed', { pin: ' abcd\n' }, ({ pin }) => `not ${pin.trim()}`, 'not [secret]'],
    ['in capitals', { pin: 'abcd' }, ({ pin }) => `got "${pin.toUpperCase()}"`, 'got "[secret]"'],
    ['in base64', { pin: 'abcd' }, ({ pin }) => `got ${btoa(pin)}`, 'got [secret]'],
    [
      'of one letter',
      { pin: 'e' },
      ({ pin }) => `a pin like ${pin} is easy`,
      'a pin like [secret]',
    ],
    ['that is a number', { pin: 987654 }, ({ pin }) => `not ${pin}`, 'not [secret]'],
  ])('loses a secret %s', (_, defaults, say, expected) => {
    expect(shown(defaults, say)).toBe(expected);
  });

  it('is withheld if it starts with a secret', () => {
    expect(shown({ password: 'opensesame' }, ({ password }) => password)).toMatch(/is withheld/);
  });

  it.each<[string, object, (input) => string, string]>([
    ['another value', { pin: 'abcd', host: 'h' }, ({ host }) => `got "${host}"`, 'got "h"'],
    ['an unset secret', { pin: null }, ({ pin }) => `not ${pin}`, 'not null'],
    ['its own word that equals a secret', { pin: 'weak' }, () => 'too weak', 'too weak'],
  ])('keeps %s', (_, defaults, say, expected) => {
    expect(shown(defaults, say)).toBe(expected);
  });

  it.each([
    ['too weak, received ABCD', 'too weak, received [secret]'],
    ['too weak, got: ABCD', 'too weak, got: [secret]'],
    ['too weak: "ABCD" is', 'too weak: [secret] is'],
  ])('about a secret loses whatever it quotes: %s', (message, expected) => {
    const schema = z.object({ pin: z.any().refine(() => false, message) });
    const error = failure(() => load({ defaults: { pin: 'abcd' }, schema, secrets }));
    expect(error.issues![0].message).toBe(expected);
  });

  it('about a secret does not give its length', () => {
    const schema = v.object({ pin: v.pipe(v.string(), v.minLength(9)) });
    expect(failure(() => load({ defaults: { pin: 'abcd' }, schema, secrets })).message).toMatch(
      /Expected >=9 but received \[secret\]$/,
    );
  });

  it('about a secret that is missing stays whole', () => {
    const schema = z.object({ pin: z.string() });
    expect(failure(() => load({ schema, secrets })).message).toContain('received undefined');
  });
});

it.each<[string, (password: string) => string, boolean]>([
  ['the start of a secret', (password) => password.slice(0, 4), true],
  ['its middle in capitals', (password) => password.slice(3, 7).toUpperCase(), true],
  ['one letter of it', (password) => password[0], true],
  ['nothing of it', () => 'token', false],
])('the error of a schema that quotes %s is withheld: %#', (_, piece, isWithheld) => {
  const schema = v.pipe(
    v.any(),
    v.transform(({ password }) => {
      throw new SyntaxError(`Unexpected "${piece(password)}"`);
    }),
  );
  const error = failure(() => load({ defaults: { password: 'opensesame' }, schema, secrets }));
  expect(inspect(error).includes('Unexpected')).toBe(!isWithheld);
  expect(error.issues).toMatchObject([{ path: [], source: 'schema' }]);
});

it('a transform that has seen a secret has its new text masked, however short the secret', () => {
  const defaults = { a: { pin: 'abcd' }, c: { pin: 'pqr' }, same: 'abcdef' };
  const schema = z
    .any()
    .transform(({ a, c, same }) => ({ same, long: `-${a.pin}-`, short: `-${c.pin}-` }));
  expect(load({ defaults, schema, secrets }).toJSON()).toEqual({
    same: 'abcdef',
    long: '[secret]',
    short: '[secret]',
  });
});

it('an instance is masked for a secret in a Set, and not for its bytes', () => {
  class Holder {
    constructor(readonly held) {}
  }
  const defaults = { a: new Holder(new Set([{ pin: 1 }])), b: new Holder(new Uint8Array(1)) };
  const config = load({ defaults, secrets: ['**.pin', 'b.held.0'] });
  expect([config.explain('a').value, config.explain('b').value]).toEqual(['[secret]', defaults.b]);
});

it('an instance with a cycle and no secret, and an empty section, stay as they are', () => {
  const error = new Error();
  Object.assign(error, { inner: { error } });
  const config = load({ defaults: { error, none: {} }, secrets });
  expect(config.explain('error').value).toBe(error);
  expect(config.explain('none').value).toEqual({});
});

it('explain masks a secret section or structure whole', () => {
  const defaults = { vault: { alice: 1 }, tree: Node.from([['alice', 1]]) };
  const config = load({ defaults, secrets: ['vault', 'tree'] });
  expect([config.explain('vault').value, config.explain('tree').value]).toEqual([
    '[secret]',
    '[secret]',
  ]);
});

it.each([
  ['APP_DB_PASSWORD', '[secret]'],
  ['APP_DB_MAIN_READER_PASSWORD', '[secret]'],
  ['APP_MAIL_PASSWORD', 'hunter2'],
])('the pattern db.**.password makes %s show as %s', (name, shown) => {
  const config = load({ env: app({ [name]: 'hunter2' }), secrets: ['db.**.password'] });
  expect(Object.values(config.toJSON())).toEqual([shown]);
});

describe('a reference', () => {
  it('to a variable is masked if that sets a secret, and only then', () => {
    const source = { PGPASS: 'hunter2', PGHOST: 'h' };
    const config = load({
      defaults: { a: 'x ${PGPASS}', b: 'x ${PGHOST}' },
      env: { source, names: { PGPASS: 'password', PGHOST: 'host' } },
      references: true,
      secrets,
    });
    expect(config.toJSON()).toEqual({ a: '[secret]', b: 'x h', password: '[secret]', host: 'h' });
  });

  it('to a secret variable that has references of its own is masked', () => {
    cwdWith({ '.env': 'START=hunter\nDB_PASSWORD=${START}2\nDB_USER=${START}' });
    const config = load({
      defaults: { a: 'x ${DB_PASSWORD}', b: '${DB_PASSWORD}', c: '${DB_USER}' },
      env: app({}, { file: '.env' }),
      references: true,
      secrets,
    });
    expect(config.get('a')).toBe('x hunter2');
    expect(config.toJSON()).toEqual({ a: '[secret]', b: '[secret]', c: 'hunter' });
  });

  it.each([
    ['password', 'a${Piece}', false],
    ['password', 'a${pIECE}', false],
    ['password', 'a${PIece}', false],
    ['password', 'a${DB_PASS_2}', true],
    ['password', '${whole}', true],
    ['host', 'a${piece}', true],
  ])('that is missing in the %s %s is named: %p', (key, text, isNamed) => {
    const options = { defaults: { [key]: text }, references: { variables: {} }, secrets };
    const name = text.slice(text.indexOf('{') + 1, -1);
    expect(failure(() => load(options)).message.includes(name)).toBe(isNamed);
  });
});

describe('in the property that other tools read', () => {
  const shown = (defaults) => ({ ...load({ defaults, secrets }) }).settings;

  it('equal secrets look the same, and others do not', () => {
    const [a, twin, other] = [1, 1, 2].map((n) => shown({ pin: n, password: new Uint8Array([n]) }));
    expect([a.pin === twin.pin, a.password === twin.password]).toEqual([true, true]);
    expect([a.pin === other.pin, a.password === other.password]).toEqual([false, false]);
  });

  it('every instance but a date is hidden', () => {
    const { day, error } = shown({ day: new Date(0), error: new Error('hunter2') });
    expect([equals(day, new Date(0)), error]).toEqual([true, expect.stringMatching(/^\[secret/)]);
  });
});

describe('secrets', () => {
  const options = {
    defaults: {
      db: { password: 'old-pass', host: 'h' },
      keys: [{ token: 'tok-1' }],
      vault: { a: 987654 },
    },
    layers: [env({ APP_DB__PASSWORD: ' Hunter"2 ' })],
    secrets: ['**.password', 'keys.0.token', ['vault']],
  };
  const LEAK = /old-pass|hunter|tok-1|987654/i;

  it('are masked wherever the config describes itself', () => {
    const config = configOf(options);
    const texts = [
      String(config),
      inspect(config),
      inspect(config, { customInspect: false, showHidden: true }),
      ...['', 'db', 'db.password', 'vault.a'].map((path) => JSON.stringify(config.explain(path))),
    ];
    for (const text of texts) expect(text).not.toMatch(LEAK);
    expect(texts[1]).toContain('password: [secret]  (env APP_DB__PASSWORD)');
    expect([config.explain('db').value, config.explain('db.host').value]).toEqual([
      { password: '[secret]', host: 'h' },
      'h',
    ]);
    expect(config.get('vault.a')).toBe(987654);
  });

  it.each<any>([
    v.object({ db: v.object({ password: v.pipe(v.string(), v.toUpperCase(), v.email()) }) }),
    v.pipe(
      v.any(),
      v.check(
        () => false,
        ({ input }) => JSON.stringify(input),
      ),
    ),
    v.pipe(
      v.any(),
      v.transform((input) => JSON.parse(input.db.password)),
    ),
  ])('are kept out of what a schema says or throws', (schema) => {
    const error = failure(() => configOf({ ...options, schema }));
    expect(error.code).toBe('CONFIG_INVALID');
    expect(inspect(error)).not.toMatch(LEAK);
  });

  it('leave the start of a message readable', () => {
    const schema = v.pipe(
      v.any(),
      v.check(
        () => false,
        ({ input }) => `a pin like ${input.pin} is too easy`,
      ),
    );
    const { message } = failure(() =>
      configOf({ defaults: { pin: 'e' }, layers: [layer('x', {})], secrets: ['pin'], schema }),
    );
    expect(message).toContain('the root (from x, defaults): a pin like [secret]');
    expect(failure(() => configOf({ schema: v.pipe(v.any(), v.transform(boom)) }))).toMatchObject({
      message: 'The schema threw: boom.',
      cause: expect.any(Error),
    });
  });
});
