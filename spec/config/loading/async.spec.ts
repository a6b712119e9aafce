import { z } from 'zod';
import * as mini from 'zod/mini';
import { loadConfigAsync } from '../../../lib/config/files/index.js';
import { createConfig, createConfigAsync, envLayer } from '../../../lib/config/index.js';
import { app } from '../../support/config.js';
import { boom, failure } from '../../support/helpers.js';

/** A config whose one layer answers each reload when the test says so. */
function remote(options = {}) {
  const calls: { resolve(data): void; reject(error): void }[] = [];
  let read = (): object => ({ n: 0 });
  const config: any = createConfig({
    layers: [{ name: 'remote', read: () => read() }],
    ...options,
  });
  read = () => new Promise((resolve, reject) => calls.push({ resolve, reject }));
  return { config, calls };
}

it('an async load waits for each layer in turn, and for the schema', async () => {
  const inner = envLayer(app({ APP_POOL_SIZE: '3' }));
  const config = await loadConfigAsync({
    layers: [
      { name: 'a', read: () => Promise.resolve({ a: 1 }) },
      { name: 'none', read: () => Promise.resolve(undefined) },
      { name: 'b', read: (below) => Promise.resolve({ b: below.a }) },
      { name: 'wrapped', read: async (below) => inner.read(await Promise.resolve(below)) },
    ],
    schema: z.object({
      a: z.int(),
      b: z.int().transform((n) => Promise.resolve(n + 1)),
      pool_size: z.int(),
    }),
  });
  expect(config.value).toEqual({ a: 1, b: 2, pool_size: 3 });
  expect(failure(() => config.reload()).message).toMatch(
    /Cannot read a: it gave a promise.*reloadAsync/,
  );
});

it.each<[object, string, string]>([
  [
    { layers: [{ name: 'vault', read: () => Promise.reject(new Error('boom')) }] },
    'CONFIG_SOURCE',
    'vault: boom',
  ],
  [
    { layers: [{ name: 'vault', read: () => Promise.resolve([]) }] },
    'CONFIG_SOURCE',
    'vault: its top level',
  ],
  [{ schema: z.any().refine(() => Promise.resolve(false), 'no') }, 'CONFIG_INVALID', 'no'],
  [{ schema: z.any().transform(boom) }, 'CONFIG_INVALID', 'The schema threw: boom'],
  [{ typo: 1 }, 'INVALID_VALUE', 'typo'],
])('an async load rejects, and does not throw, for bad input: %#', async (options, code, words) => {
  for (const create of [createConfigAsync, loadConfigAsync]) {
    await expect(create(options)).rejects.toMatchObject({
      code,
      message: expect.stringContaining(words),
    });
  }
});

it.each([
  [0, 1],
  [1, 0],
])(
  'reloadAsync keeps the result of the reload that started last, if %i ends before %i',
  async (...order) => {
    const { config, calls } = remote();
    const reloads = [config.reloadAsync(), config.reloadAsync()];
    for (const at of order) {
      calls[at].resolve({ n: at + 1 });
      await reloads[at];
    }
    expect(config.get('n')).toBe(2);
  },
);

it('reloadAsync keeps the last good value, and ignores the failure of an overtaken reload', async () => {
  const { config, calls } = remote();
  const reloads = [config.reloadAsync(), config.reloadAsync(), config.reloadAsync()];
  calls[1].resolve({ n: 2 });
  await reloads[1];
  calls[0].reject(new Error('old'));
  calls[2].reject(new Error('new'));
  await expect(reloads[2]).rejects.toThrow('remote: new');
  await expect(reloads[0]).resolves.toBeUndefined();
  expect(config.get('n')).toBe(2);
});

it('reloadAsync keeps an update that is made while it waits', async () => {
  let gate: Promise<void> | undefined;
  const validate = (value) => {
    const waited = gate?.then(() => ({ value }));
    gate = undefined;
    return waited ?? { value };
  };
  const data = { n: 0 };
  const config: any = createConfig({ defaults: data, schema: { '~standard': { validate } } });
  [data.n, gate] = [1, Promise.resolve()];
  const reload = config.reloadAsync();
  config.update((draft) => void (draft.mine = true));
  await reload;
  expect(config.value).toEqual({ n: 1, mine: true });
});

describe('a transform of zod/mini', () => {
  const optionsWith = (change) => ({
    defaults: { n: 1 },
    schema: mini.object({ n: mini.pipe(mini.number(), mini.transform(change)) }),
  });

  it('runs in createConfig if it is not async', () => {
    expect(createConfig(optionsWith((n) => 2 * n)).value).toEqual({ n: 2 });
  });

  it('needs createConfigAsync if it is async', async () => {
    const options = optionsWith((n) => Promise.resolve(2 * n));
    expect(failure(() => createConfig(options)).message).toContain('Use createConfigAsync');
    expect((await createConfigAsync(options)).value).toEqual({ n: 2 });
  });
});
