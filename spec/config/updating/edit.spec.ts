// `edit`, and the check that ends an `update`.
import * as v from 'valibot';
import { z } from 'zod';
import { z as z3 } from 'zod/v3';
import { createConfig } from '../../../lib/config/index.js';
import { set } from '../../../lib/index.js';
import { type } from '../../support/arktype.js';
import { app, load } from '../../support/config.js';
import { ms } from '../../support/conversions.js';
import { codeOf, failure, ROOT } from '../../support/helpers.js';
import { run } from '../../support/shell.js';

describe.each<[string, any]>(
  ((rename): [string, any][] => [
    ['Zod', z.object({ db: z.object({ pool_size: z.number() }).transform(rename) })],
    ['Zod 3', z3.object({ db: z3.object({ pool_size: z3.number() }).transform(rename) })],
    ['Valibot', v.object({ db: v.pipe(v.object({ pool_size: v.number() }), v.transform(rename)) })],
    ['ArkType', type({ db: type({ pool_size: 'number' }).pipe(rename) })],
  ])((db) => ({ poolSize: db.pool_size })),
)('where %s renames a key', (_, schema) => {
  const open = () => load({ schema, defaults: { db: { pool_size: 1 } } });

  it('update throws and names edit, and nothing changes', () => {
    const config = open();
    expect(failure(() => config.update((draft) => void (draft.db.poolSize = 9)))).toMatchObject({
      code: 'CONFIG_INVALID',
      message: expect.stringContaining('Use edit'),
    });
    expect(config.explain('db.poolSize').value).toBe(1);
  });

  it('edit changes the key by its input name, and that outlasts a reload', () => {
    const config = open();
    const listener = jest.fn();
    config.subscribe('db.poolSize', listener);
    config.edit((draft) => void (draft.db.pool_size = 9));
    config.reload();
    expect([config.value, listener.mock.calls]).toEqual([{ db: { poolSize: 9 } }, [[9, 1]]]);
  });
});

it.each<[string, (draft) => unknown]>([
  ['adds an item to', (draft) => draft.servers.push('c')],
  ['removes an item from', (draft) => draft.servers.pop()],
  ['changes an item of', (draft) => (draft.servers[0] = 'c')],
  ['replaces', (draft) => (draft.servers = ['c'])],
  ['deletes', (draft) => delete draft.servers],
])('update throws if it %s a list that a transform has renamed', (_, recipe) => {
  const schema = z
    .object({ hosts: z.array(z.string()) })
    .transform(({ hosts }) => ({ servers: hosts }));
  const config = load({ schema, defaults: { hosts: ['a', 'b'] } });
  expect(() => config.update((draft) => void recipe(draft))).toThrow('Use edit');
});

it.each([
  ['update', undefined],
  ['edit', z.any()],
])('%s writes at a depth of 20,000 keys', (method, schema) => {
  const path = Array(20_000).fill('k');
  const config = load({ schema, defaults: set({}, path, 1) });
  config[method]((draft) => void set(draft, path, 2));
  expect(config.get(path)).toBe(2);
});

it('update changes the item that the recipe has changed, though a parent sorts the list', () => {
  const item = z.object({ s: z.number().transform((s) => s * 10), on: z.boolean() });
  const schema = z
    .object({ list: z.array(item) })
    .transform(({ list }) => ({ list: list.toSorted((a, b) => a.s - b.s) }));
  const config = load({ schema, defaults: { list: [3, 1, 2].map((s) => ({ s, on: true })) } });
  config.update((draft) => void (draft.list[0].on = false));
  expect(config.get('list')).toEqual([
    { s: 10, on: false },
    { s: 20, on: true },
    { s: 30, on: true },
  ]);
});

it.each([
  [
    [1, 2, 3],
    [3000, 2000, 7000],
  ],
  [
    [2, 2],
    [2000, 7000],
  ],
])(
  'update writes to the last item of %j, though the schema reverses the list',
  (list, expected) => {
    const schema = z.object({ list: z.array(ms).transform((items) => items.toReversed()) });
    const config = load({ schema, defaults: { list } });
    config.update((draft) => void (draft.list[list.length - 1] = 7));
    expect(config.get('list')).toEqual(expected);
  },
);

it('a default is not converted twice when a key is set in a transformed section inside it', () => {
  const db = z.object({ wait: ms, pool: z.int() }).transform((it) => ({ ...it }));
  const schema = z.object({ app: z.object({ db }).default({ db: { wait: 5000, pool: 1 } }) });
  const updated = load({ schema });
  updated.update((draft) => void (draft.app.db.pool = 2));
  for (const config of [updated, load({ schema, flags: ['--app.db.pool=2'] })]) {
    expect(config.get('app.db')).toEqual({ wait: 5000, pool: 2 });
  }
});

it('the draft of edit holds the input, and what update writes is input', () => {
  const open = () => createConfig({ schema: z.object({ timeout: ms }), defaults: { timeout: 5 } });
  const [edited, updated] = [open(), open()];
  edited.edit((draft) => void (draft.timeout += 1));
  updated.update((draft) => void (draft.timeout += 1));
  expect([edited.value.timeout, updated.value.timeout]).toEqual([6000, 5_001_000]);
  expect(edited.explain('timeout').source).toBe('update');
});

it('the draft of edit has references filled in, and lacks what only the schema gives', () => {
  const db = z.object({ wait: ms, pool: z.int() }).default({ wait: 5000, pool: 1 });
  const schema = z.object({ a: z.string(), b: z.string(), c: z.int().default(1), db });
  const config = load({
    schema,
    defaults: { a: 'x', b: '${a}' },
    references: true,
    env: app({ APP_DB__POOL: '2' }),
  });
  config.edit((draft) => {
    expect(draft).toEqual({ a: 'x', b: 'x', db: { pool: 2 } });
    Object.assign(draft, { a: 'y' }).db.pool = 3;
  });
  expect(config.value).toEqual({ a: 'y', b: 'y', c: 1, db: { wait: 5000, pool: 3 } });
});

it('an edit that the schema refuses, or that changes nothing, leaves the value as it is', () => {
  const config = load({ schema: z.object({ n: z.int() }), defaults: { n: 1 } });
  const { value } = config;
  expect(codeOf(() => config.edit((draft) => void (draft.n = 'x')))).toBe('CONFIG_INVALID');
  config.edit(() => undefined);
  expect(config.value).toBe(value);
});

it('an async listener that rejects is reported, and the process lives', () => {
  const program = `const config = require('nestmap/config').createConfig({ defaults: { n: 1 } });
    config.subscribe('n', async () => { throw new Error('down'); });
    config.update((draft) => { draft.n = 2; });`;
  const { status, stderr } = run(ROOT, [process.execPath, '-e', program]);
  expect([status, stderr]).toEqual([
    0,
    expect.stringContaining('A config listener threw: Error: down'),
  ]);
});
