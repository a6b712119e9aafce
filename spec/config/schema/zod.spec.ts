import { z } from 'zod';
import * as mini from 'zod/mini';
import { z as z3 } from 'zod/v3';
import { createConfig, createConfigAsync } from '../../../lib/config/index.js';
import { failure } from '../../support/helpers.js';
import { output } from '../../support/shell.js';

it.each([
  ['as it is', []],
  ['under zod/compile', ['--import', 'zod/compile']],
])(
  'an async check that rejects is an error of the load, and the process lives: Zod %s',
  (_, flags) => {
    const printed = output(__dirname, [process.execPath, ...flags, 'rejecting-schemas.js']);
    const { results, overwritten } = JSON.parse(printed);
    expect(overwritten).toBe('down');
    expect(results).toHaveLength(38);
    for (const result of results) {
      expect(result).toEqual({
        name: result.name,
        createConfig: expect.stringContaining('Use createConfigAsync'),
        createConfigAsync: 'The schema threw: down.',
      });
    }
  },
);

describe.each<[string, any, (schema) => unknown]>([
  ['Zod 4', z, (schema) => schema._def.checks[0]._zod.check],
  ['Zod 3', z3, (schema) => schema._parse],
])('with %s', (_, z, interceptedIn) => {
  /** A schema whose check waits until the test settles it. */
  function gated() {
    const calls: { resolve(answer): void; reject(error): void }[] = [];
    const token = z
      .string()
      .refine(() => new Promise((resolve, reject) => calls.push({ resolve, reject })));
    const schema = z.object({ token });
    const load = () => createConfigAsync({ schema, defaults: { token: 't' } });
    return { calls, token, schema, load };
  }
  const nextTurn = () => new Promise((resolve) => setTimeout(resolve));

  it.each([
    [0, 1],
    [1, 0],
  ])('two loads leave the schema as it was, if %i fails before %i ends', async (first, second) => {
    const { calls, token, load } = gated();
    const before = [interceptedIn(token), Object.hasOwn(token, '_parse')];
    const loads = [load(), load()];
    await nextTurn();
    calls[first].reject(new Error('down'));
    await expect(loads[first]).rejects.toThrow('The schema threw: down');
    calls[second].resolve(true);
    expect((await loads[second]).value).toEqual({ token: 't' });
    expect([interceptedIn(token), Object.hasOwn(token, '_parse')]).toEqual(before);
  });

  it("the program's own parse still rejects while a load waits", async () => {
    const { calls, schema, load } = gated();
    const loading = load();
    await nextTurn();
    const parsing = schema.parseAsync({ token: 'mine' });
    await nextTurn();
    calls[1].reject(new Error('down'));
    await expect(parsing).rejects.toThrow('down');
    calls[0].resolve(true);
    await loading;
  });

  it('a load that starts while another waits masks the same values', async () => {
    const db = z
      .object({ password: z.string() })
      .transform((it) => ({ ...it, url: `pg://h/?p=${it.password}` }));
    const { calls, token } = gated();
    const options = { defaults: { db: { password: 'hunter22' } }, secrets: ['db.password'] };
    const loading = createConfigAsync({
      ...options,
      schema: z.object({ db, token: token.catch('t').optional() }),
      layers: [{ name: 'vault', read: () => ({ token: 't' }) }],
    });
    await nextTurn();
    const meanwhile: any = createConfig({ ...options, schema: z.object({ db }) }).toJSON();
    const timer = setInterval(() => calls.forEach((call) => call.resolve(true)));
    await loading.finally(() => clearInterval(timer));
    expect(meanwhile).toEqual(createConfig({ ...options, schema: z.object({ db }) }).toJSON());
    expect(Object.keys(meanwhile.db)).toEqual(['password', 'url']);
  });

  it('createConfig names createConfigAsync for an async preprocess', () => {
    const schema = z.object({ n: z.preprocess((n) => Promise.resolve(n), z.number()) });
    expect(failure(() => createConfig({ schema, defaults: { n: 1 } })).message).toContain(
      'Use createConfigAsync',
    );
  });

  it('a recursive schema takes the 500 levels that a file may have', () => {
    const tree = z.lazy(() => z.union([z.number(), z.record(z.string(), tree.optional())]));
    const defaults = Array.from({ length: 500 }).reduce<any>((inner) => ({ a: inner }), 1);
    expect(createConfig({ schema: tree, defaults }).get(Array(500).fill('a'))).toBe(1);
  });

  it('a frozen schema loads', () => {
    const n = z.number().transform((it) => 2 * it);
    for (const part of [n, n._def.effect, n._def.out?._def]) Object.freeze(part);
    expect(createConfig({ schema: z.object({ n }), defaults: { n: 1 } }).value).toEqual({ n: 2 });
  });
});

it('a promise that a preprocess of Zod 3 makes on purpose stays in the config', async () => {
  const schema = z3.object({ n: z3.preprocess((n) => Promise.resolve(n), z3.any()) });
  await expect(createConfig({ schema, defaults: { n: 1 } }).value.n).resolves.toBe(1);
});

it.each<[string, any]>([
  ['zod/mini', mini],
  ['Zod 3', z3],
])('%s loads before the schemas of an empty list are defined, and with them afterwards', (_, z) => {
  const lazy = z.lazy(() => later);
  const withGetter = z.object({
    get n() {
      return later;
    },
  });
  const schema = z.object({
    plugins: z.array(z.object({ a: z.array(lazy), b: z.array(withGetter) })),
  });
  expect(createConfig({ schema, defaults: { plugins: [] } }).value).toEqual({ plugins: [] });

  const later = z.number();
  const defaults = { plugins: [{ a: [1], b: [{ n: 2 }] }] };
  expect(createConfig({ schema, defaults }).value).toEqual(defaults);
});
