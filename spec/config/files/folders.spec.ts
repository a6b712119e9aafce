// Several folders in `dir`, and settings that belong to other programs.
import { pathToFileURL } from 'node:url';
import { z } from 'zod';
import { app, configOf, layer, load, loadWarned, workingFolder } from '../../support/config.js';
import { codeOf, failure } from '../../support/helpers.js';

const cwdWith = workingFolder();

describe('a list in dir', () => {
  it('is read by the name of the file first, and by the folder second', () => {
    const names = ['default', 'test', 'local', 'local-test'].flatMap((stem) => [
      `shared/${stem}.yaml`,
      `own/${stem}.json`,
    ]);
    cwdWith(Object.fromEntries(names.map((name) => [name, `{ "order": ["${name}"] }`])));
    const config = load({
      dir: ['shared', 'own', './shared'],
      profile: 'test',
      merge: { arrays: 'concat' },
    });
    expect(config.get('order')).toEqual(names);
  });

  it('takes URLs, and may be empty', () => {
    const pathOf = cwdWith({ 'a/default.yaml': 'n: 1', 'config/default.yaml': 'n: 2' });
    expect([load({ dir: [pathToFileURL(pathOf('a'))] }).value, load({ dir: [] }).value]).toEqual([
      { n: 1 },
      {},
    ]);
  });

  it('refuses a missing folder, and an item that is no path', () => {
    cwdWith({ 'a/default.yaml': 'n: 1' });
    expect(failure(() => load({ dir: ['a', 'b'] }))).toMatchObject({
      code: 'CONFIG_SOURCE',
      message: expect.stringContaining('Cannot read b'),
    });
    expect(codeOf(() => load({ dir: ['a', false] }))).toBe('INVALID_VALUE');
  });

  it('names the folder that has an unread file', () => {
    cwdWith({ 'a/production.yaml': 'n: 1', 'b/prod.yaml': 'n: 2' });
    expect(loadWarned({ dir: ['a', 'b'], profile: 'production' }).messages).toEqual([
      'b has no file for the profile "production". Did you mean prod.yaml?',
    ]);
  });
});

describe('ignore', () => {
  const schema = z.strictObject({
    url: z.string(),
    db: z.strictObject({ pool: z.int() }).prefault({ pool: 1 }),
  });
  const shared =
    'url: http://${billing.host}\nbilling: { host: b, key: "${BILLING_KEY}" }\ndb: { replica: r }';
  const options = { schema, references: true, ignore: ['billing.**', '*.replica'], env: app() };

  it('drops settings after references have read them, and a section that had no others', () => {
    cwdWith({ 'config/default.yaml': shared });
    expect(load(options).value).toEqual({ url: 'http://b', db: { pool: 1 } });
  });

  it('gives no warning for a variable of another program, and still one for a typo', () => {
    cwdWith({ 'config/default.yaml': `${shared}\nbiling: 1` });
    const env = app({ APP_BILLING__HSOT: 'x', APP_BILLING__NEW: 'y' });
    const { warnings } = loadWarned({ ...options, schema: z.object(schema.shape), env });
    expect(warnings.map(({ path }) => path)).toEqual([['biling']]);
  });

  it('still needs the variable of an ignored setting that another refers to', () => {
    cwdWith({ 'config/default.yaml': shared.replace('billing.host', 'billing.key') });
    expect(failure(() => load(options)).message).toContain('url → billing.key → BILLING_KEY');
  });

  it('holds without a schema, in explain, and after with, edit and reload', () => {
    const layers = [layer('a', { db: { pool: 1, other: 'x' } }), layer('b', { db: { pool: 2 } })];
    const config = configOf({ layers, ignore: ['db.other', ['list', 0]] });
    expect(config.explain('db').overridden).toEqual([{ source: 'a', value: { pool: 1 } }]);
    config.edit((draft) => {
      draft.db.pool++;
    });
    config.reload();
    expect(config.with({ list: [1, 2] }).value).toEqual({ db: { pool: 3 }, list: [2] });
  });

  it('keeps ignored defaults out of describe', () => {
    const config = configOf({ defaults: { port: 1, billing: { port: 2 } }, ignore: ['billing'] });
    expect(config.describe().map(({ path }) => path)).toEqual([['port']]);
  });

  it.each<any>([['billing'], [['**']], [['']]])('refuses %j', (ignore) => {
    expect(codeOf(() => configOf({ ignore }))).toBe('INVALID_VALUE');
  });
});

describe('NODE_ENV in a .env file', () => {
  const { NODE_ENV } = process.env;
  beforeEach(() => {
    delete process.env.NODE_ENV;
  });
  afterEach(() => void (process.env.NODE_ENV = NODE_ENV));
  const files = {
    '.env': 'NODE_ENV=production',
    'config/production.yaml': 'n: 1',
    'config/development.yaml': 'n: 2',
  };
  const env = app({}, { file: ['.env', '.env.local'] });

  it('gives a warning, since it does not choose the profile', () => {
    cwdWith(files);
    const { config, messages } = loadWarned({ env });
    expect([config.get('n'), ...messages]).toEqual([
      2,
      'The variable NODE_ENV in .env:1:10 does not choose the profile, so config/production.yaml is not read. Pass profile: "production", or set NODE_ENV in the process.',
    ]);
  });

  it.each<[string, object, object?]>([
    ['the options name a profile', {}, { profile: 'test' }],
    ['that profile has no file', { '.env': 'NODE_ENV=staging' }],
    ['a later file names the default profile', { '.env.local': 'NODE_ENV=development' }],
    ['its line is broken', { '.env': 'NODE_ENV="production' }],
  ])('gives none if %s', (_, more, options = {}) => {
    cwdWith({ ...files, ...more });
    expect(loadWarned({ env, ...options }).messages).toEqual([]);
  });

  it('gives none if the process names a profile', () => {
    cwdWith(files);
    process.env.NODE_ENV = 'test';
    expect(loadWarned({ env }).messages).toEqual([]);
  });
});
