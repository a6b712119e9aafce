import { z } from 'zod';
import { flagLayer } from '../../../lib/config/files/index.js';
import { app, layer, load, loadWarned } from '../../support/config.js';
import { codeOf, failure, ROOT } from '../../support/helpers.js';
import { output } from '../../support/shell.js';

const defaults = {
  db: { poolSize: 1, name: 'n' },
  tls: true,
  debug: false,
  noCache: false,
  ports: [1],
  nodes: [{ n: 1 }],
  'a.b': 1,
};
const schema = z.object({
  db: z.object({ poolSize: z.int().default(1), name: z.string().default('n') }).prefault({}),
  tls: z.coerce.boolean().default(true),
  debug: z.boolean().default(false),
  noCache: z.boolean().default(false),
  ports: z.array(z.int()).default([1]),
  nodes: z.array(z.object({ n: z.int() })).default([{ n: 1 }]),
  'a.b': z.int().default(1),
});

describe.each([
  ['defaults', { defaults }],
  ['a schema', { schema }],
])('loadConfig with flags over %s', (_, options) => {
  const read = (line: string) => load({ ...options, flags: line.split(' ') });
  const pool = (poolSize) => ({ db: { poolSize, name: 'n' } });

  it.each<[string, object]>([
    ['--db.pool-size=20', pool(20)],
    ['--db.poolSize 20', pool(20)],
    ['--db-pool-size 20', pool(20)],
    ['--db.pool-size -5', pool(-5)],
    ['--db.pool-size 2 --dbPoolSize 3', pool(3)],
    ['--db {"poolSize":4}', pool(4)],
    ['--db.name=--x', { db: { poolSize: 1, name: '--x' } }],
    ['--debug file.txt', { debug: true }],
    ['--no-tls', { tls: false }],
    ['--tls=false', { tls: false }],
    ['--no-cache', { noCache: true }],
    ['--ports 2 --ports=3,4', { ports: [2, 3, 4] }],
    ['--nodes {"n":2} --nodes [{"n":3}]', { nodes: [{ n: 2 }, { n: 3 }] }],
    ['--nodes.0.n 5', { nodes: [{ n: 5 }] }],
    ['--a.b 2', { 'a.b': 2 }],
    ['--debug -- --no-tls', { debug: true }],
    ['serve -v -p 1 --help --output x --no-color --__proto__ x --db..x --debug', { debug: true }],
  ])('%s', (line, changed) => expect(read(line).value).toEqual({ ...defaults, ...changed }));

  it.each([
    ['--db.pool-size', 'The flag --db.pool-size needs a value'],
    ['--db.name --debug', 'The flag --db.name needs a value'],
    ['--db.pool-size=x', 'must be a number'],
    ['--debug=maybe', 'true/false'],
    ['--no-db.name', 'which is no boolean'],
    ['--no-tls=1', 'takes no value'],
  ])('%s is refused', (line, words) => {
    expect(failure(() => read(line))).toMatchObject({
      code: 'CONFIG_INVALID',
      message: expect.stringContaining(words),
      issues: [{ source: `flag ${line.split(/[ =]/)[0]}` }],
    });
  });

  it('warns of a near miss', () => {
    const { messages } = loadWarned({ ...options, flags: ['--db.pol-size=2', '--no-debgu'] });
    expect(messages).toEqual([
      'The flag --db.pol-size fits no setting. Did you mean --db.pool-size?',
      'The flag --no-debgu fits no setting. Did you mean --debug?',
    ]);
  });

  it('may be a layer', () => {
    const config = load({ ...options, layers: [flagLayer({ source: ['--db.pool-size', '2'] })] });
    expect(config.explain('db.poolSize')).toMatchObject({
      value: 2,
      source: 'flag --db.pool-size',
    });
  });
});

it('flags override variables, and are overridden by overrides and updates', () => {
  const derived = { name: 'derived', read: ({ n }: any) => ({ twice: 2 * n }) };
  const options = { defaults: { n: 0 }, env: app({ APP_N: '1' }), flags: ['--n=2'] };
  const config = load({ ...options, overrides: [derived, layer('cli', { n: 3 })] });
  config.update((draft) => void (draft.n += 1));
  expect(config.value).toEqual({ n: 4, twice: 4 });
  const sources = config.explain('n').overridden.map(({ source }) => source);
  expect(sources).toEqual(['cli', 'flag --n', 'env APP_N', 'defaults']);
});

it('flags set the keys of a record', () => {
  const schema = z.object({ limits: z.record(z.string(), z.int()) });
  expect(load({ schema, flags: ['--limits.eu-west', '1'] }).value).toEqual({
    limits: { 'eu-west': 1 },
  });
});

it('flags: true reads the arguments of the process', () => {
  const script = `console.log(require('nestmap/config/files').loadConfig({ defaults: { n: 1 }, flags: true }).value.n)`;
  expect(output(ROOT, [process.execPath, '-e', script, '--', '--n', '2'])).toBe('2\n');
});

it.each<any>([
  { flags: 'x' },
  { flags: [1] },
  { overrides: {} },
  { warnings: 'no' },
  { references: {} },
  { files: { format: 'env' } },
  { files: { tags: 1 } },
])('the flags option and flagLayer refuse %j', (options) =>
  expect(codeOf(() => load(options))).toBe('INVALID_VALUE'),
);
