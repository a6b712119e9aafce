import { inspect } from 'node:util';
import { z } from 'zod';
import { createConfig } from '../../../lib/config/index.js';
import { app, layer, load, workingFolder } from '../../support/config.js';
import { DEEP, failure } from '../../support/helpers.js';

const cwdWith = workingFolder();
const variables = { HOST: 'h', EMPTY: '', N: '5', RAW: '${HOST}', port: 'shadowed' };
const filled = (defaults, options = {}) =>
  load({ defaults, references: { variables }, ...options });
const known = {
  port: 80,
  on: true,
  none: null,
  db: { hosts: ['a', '${HOST}'] },
  alias: '${db}',
  day: new Date(0),
};

it('references are off by default', () =>
  expect(load({ defaults: { a: '${b}' } }).value).toEqual({ a: '${b}' }));

it.each<[string, unknown]>([
  ['${HOST}:${port}/${on}', 'h:80/true'],
  ['${port}', 80],
  ['${none}', null],
  ['${N}', '5'],
  ['${db}', { hosts: ['a', 'h'] }],
  ['${alias.hosts[1]}', 'h'],
  ['at ${day}', 'at 1970-01-01T00:00:00.000Z'],
  ['${RAW}', '${HOST}'],
  ['${NOPE:-a:-b}', 'a:-b'],
  ['${EMPTY:-x}${none:-y}${HOST:-z}${NOPE:-}', 'xyh'],
  ['${NOPE:-${EMPTY:-${port}}}', 80],
  ['${NOPE:-{"a":{"b":1}}}}', '{"a":{"b":1}}}'],
  ['$${HOST} $HOST $$ ${HOST}$', '${HOST} $HOST $$ h$'],
  ['${NOPE:-$${x}}', '${x}'],
  ['${no [path:-x}', 'x'],
])('references: %s', (text, expected) =>
  expect(filled({ text, ...known }).get('text', null)).toEqual(expected),
);

it('references show an override in every value that refers to it', () => {
  const config = filled({ port: 80, url: ':${port}' }, { env: app({ APP_PORT: '81' }) });
  expect(config.explain('url')).toEqual({
    path: ['url'],
    value: ':81',
    source: 'defaults',
    overridden: [],
  });
  expect(config.with({ port: 82 }).get('url')).toBe(':82');
  config.update((draft) => void (draft.port += 1));
  expect(config.get('url')).toBe(':82');
});

it('references convert text to the type of the value that they override, or by the schema', () => {
  const data = { a: '${N}', b: '${NOPE:-yes}', c: '${NOPE:-1,2}', d: '${EMPTY}' };
  const expected = { a: 5, b: true, c: [1, 2], d: 9 };
  expect(filled({ a: 0, b: false, c: [0], d: 9 }, { layers: [layer('x', data)] }).value).toEqual(
    expected,
  );
  const schema = z.object({
    a: z.int(),
    b: z.boolean(),
    c: z.array(z.int()),
    d: z.int().default(9),
  });
  expect(filled(data, { schema }).value).toEqual(expected);
  expect(
    failure(() => filled({ a: 0 }, { layers: [layer('x', { a: '${HOST}' })] })).message,
  ).toMatch(/^x sets a, so it must be a number/);
});

it('a variable over a reference takes the type of the value below that reference', () => {
  const layers = [layer('x', { a: '${NOPE}', b: '${a0}' })];
  const env = app({ APP_A: '1', APP_B: '2' });
  expect(filled({ a: 0, a0: 0 }, { layers, env }).value).toEqual({ a: 1, a0: 0, b: 2 });
});

it('references leave the rest of a section in place when it is updated', () => {
  const config = filled({ db: { host: 'h', port: 1 }, replica: '${db}' });
  config.update((draft) => void (draft.replica.port = 2));
  expect(config.value).toEqual({ db: { host: 'h', port: 1 }, replica: { host: 'h', port: 2 } });
});

it('references see the defaults of the schema', () => {
  const db = z.object({ host: z.string().default('h'), port: z.int() }).prefault({ port: 1 });
  expect(
    filled({ url: '${db.host}:${db.port}' }, { schema: z.object({ db, url: z.string() }) }).get(
      'url',
    ),
  ).toBe('h:1');
});

it('references take the variable for a key of the same name', () => {
  expect(filled({ HOST: '${HOST}', X: '${X:-x}' }).value).toEqual({ HOST: 'h', X: 'x' });
});

it('references draw on env and its files, or else on the process', () => {
  cwdWith({
    '.env':
      'BASE=${ROOT}/app\nROOT=file\nAPP_DIR="${BASE}/x"\nAPP_RAW=\'${BASE}\'\nAPP_N=${APP_N:-1}${APP_ZERO}\nAPP_ZERO=0',
    'config/default.env': "A=${BASE}\nB='${BASE}'",
  });
  const env = app({ ROOT: '/srv', APP_REAL: '${BASE}' }, { file: '.env' });
  const config = load({
    defaults: { n: 0, flag: '' },
    env,
    flags: ['--flag=${BASE}'],
    references: true,
  });
  expect(config.value).toEqual({
    ...{ A: '/srv/app', dir: '/srv/app/x', n: 10, zero: '0' },
    ...{ B: '${BASE}', raw: '${BASE}', real: '${BASE}', flag: '${BASE}' },
  });
  expect(createConfig({ defaults: { a: '${PATH}' }, references: true }).value.a).toBe(
    process.env.PATH,
  );
  expect(
    failure(() => load({ defaults: { a: '${PATH}' }, references: true, env })).message,
  ).toContain('a → PATH');
});

it.each<[object, string]>([
  [{ a: '${b}', b: 'x${NOPE}' }, 'no setting and no variable: a → b → NOPE'],
  [{ a: '${b}', b: '${c}', c: '${a}' }, 'refers back to itself: a → b → c → a'],
  [{ a: { b: '${a}' } }, 'a.b → a.b'],
  [{ a: '${a}' }, 'a → a'],
  [{ a: 'x${b}', b: {} }, 'puts an object into text: a → b'],
  [{ a: '${b' }, 'not closed'],
  [{ a: '${b:-' }, 'not closed'],
  [{ a: '${}' }, 'without a plain name'],
  [{ a: '${b:-'.repeat(9999) }, 'nests more than 50'],
])('the reference %j is refused', (defaults, words) => {
  expect(failure(() => filled(defaults))).toMatchObject({
    code: 'CONFIG_INVALID',
    message: expect.stringContaining(words),
    issues: [{ source: 'defaults' }],
  });
});

it('the error for a missing reference has its line, and no piece of a secret', () => {
  cwdWith({ 'config/default.yaml': 'a: 1\npassword: hun${ter2}' });
  const error = failure(() => load({ references: true, secrets: ['password'] }));
  expect(error.message).toMatch(/^config\/default.yaml:2:11 refers to a name/);
  expect(inspect(error)).not.toContain('ter2');
});

const chain = (length, link, last) => ({
  ...Object.fromEntries(Array.from({ length }, (_, i) => [`k${i}`, link(`\${k${i + 1}}`)])),
  [`k${length}`]: last,
});

it('references may form a chain of any length', () => {
  expect(filled(chain(DEEP / 5, String, 1)).get('k0')).toBe(1);
  expect(failure(() => filled(chain(999, String, '${k0}'))).message.length).toBeLessThan(300);
});

it.each([(next) => next + next, (next) => [next, next]])(
  'references that expand too far throw LIMIT: %s',
  (link) => {
    expect(failure(() => filled(chain(60, link, 'x'))).code).toBe('LIMIT');
  },
);

it('references make a secret of what refers to one', () => {
  const defaults = {
    db: { password: 'hunter2', host: 'h' },
    url: 'pg://${db.password}@${db.host}',
    urls: ['${url}'],
    copy: '${db}',
    byName: '${DB_PASSWORD}',
    byPath: '${TOKEN}',
  };
  const env = app({ DB_PASSWORD: 'hunter3', TOKEN: 'hunter4' }, { names: { TOKEN: 'key' } });
  const config = load({ defaults, env, references: true, secrets: ['db.password', 'key'] });
  config.update((draft) => void draft.urls.unshift('new'));
  expect(config.get('urls')).toEqual(['new', 'pg://hunter2@h']);
  expect(config.toJSON().copy).toEqual({ password: '[secret]', host: 'h' });
  expect(String(config) + JSON.stringify(config)).not.toContain('hunter');
});

it('references keep the braces inside a fallback, and write a URL as text', () => {
  const defaults = { home: new URL('https://h.test'), a: '${NONE:-{x}{y}}!', b: '${home}api' };
  expect(filled(defaults).value).toMatchObject({ a: '{x}{y}!', b: 'https://h.test/api' });
});

it('references convert text from a variable or a fallback, but not a string of the config', () => {
  cwdWith({ '.env': 'FIVE=${N}\nN=5\nPORT=${port}' });
  const layers = [layer('x', { a: '${text}', b: '${text}0', c: '${FIVE}', d: '${PORT}' })];
  const config = load({
    defaults: { text: '5', port: 80, a: 0, b: 0, c: 0, d: '' },
    layers,
    env: app({}, { file: '.env' }),
    references: true,
  });
  expect(config.value).toMatchObject({ a: '5', b: '50', c: 5, d: 80 });
});

it("a variable over a reference takes the type of the reference's target, however deep", () => {
  const defaults = { db: { main: { port: 80 } }, a: '${db.main.port}', b: 'x${db.main.port}' };
  expect(filled(defaults, { env: app({ APP_A: '81', APP_B: '81' }) }).value).toMatchObject({
    a: 81,
    b: '81',
  });
});

it('references that come to nothing leave a key unset, and an item in its place', () => {
  const number = z.int().optional();
  const schema = z.object({ db: z.object({ a: number }), list: z.array(number) });
  const config = filled({ db: { a: '${EMPTY}' }, list: ['${EMPTY}', '${N}'] }, { schema });
  expect(config.value).toStrictEqual({ db: {}, list: [undefined, 5] });
});

it('references are text in a real variable, which must then have the right type', () => {
  const error = failure(() => filled({ a: 1 }, { env: app({ APP_A: '${N}' }) }));
  expect(error.message).toContain('must be a number');
});

it('the error for a long chain of references shows both of its ends', () => {
  const chain = Object.fromEntries(
    Array.from({ length: 50 }, (_, i) => [`k${i}`, `\${k${i + 1}}`]),
  );
  expect(failure(() => filled(chain)).message).toMatch(/k0 → … → k32 → .* → k49 → k50\./);
});

it('the text of all values counts towards the limit on references', () => {
  const defaults = { big: 'x'.repeat(2 ** 20), copies: Array(17).fill('${big}') };
  expect(failure(() => filled(defaults))).toMatchObject({ code: 'LIMIT', path: ['copies', 16] });
});
