import { Config } from './config.js';
import { Plan, type ConfigOptions } from './loading/plan.js';
import { readLayers } from './loading/read.js';
import { takeSnapshot } from './loading/snapshot.js';
import type { Schema } from './schema/standard.js';
import { runNow, runWaiting, type Task } from './task.js';

/**
 * The type of a config's value: the output of the schema `S`, or without a schema the type `D` of
 * the defaults.
 *
 * @example
 * ```ts
 * const schema = z.object({ port: z.int() });
 * const value: ConfigValue<object, typeof schema> = { port: 80 };
 * ```
 */
export type ConfigValue<D, S> = [S] extends [Schema<infer Output>] ? Output : D;

/**
 * The type that the schema `S` takes, which is that of the draft in `config.edit`.
 *
 * @example
 * ```ts
 * const schema = z.object({ port: z.string().transform(Number) });
 * const input: ConfigInput<typeof schema> = { port: '80' };
 * ```
 */
export type ConfigInput<S> = [S] extends [
  { readonly '~standard': { readonly types?: { readonly input: infer Input } | undefined } },
]
  ? unknown extends Input
    ? Record<string, unknown>
    : Input
  : unknown;

/**
 * @internal The first load of a config. Options are checked inside the task, so an async load
 * rejects for a bad one.
 */
export function* firstLoad<T, Input>(makePlan: () => Plan): Task<Config<T, Input>> {
  const plan = makePlan();
  const reading = yield* readLayers(plan);
  return new Config(plan, yield* takeSnapshot(plan, reading, []));
}

/**
 * Creates a config from defaults and layers, without reading any file. It also runs in a browser.
 *
 * @throws `CONFIG_SOURCE` for a layer that cannot be read; `CONFIG_INVALID` for wrong values.
 *
 * @example
 * ```ts
 * const config = createConfig({
 *   defaults: { host: 'localhost', port: 80 },
 *   layers: [{ name: 'tenant', read: () => ({ port: 81 }) }],
 * });
 * config.value; // => { host: 'localhost', port: 81 }
 * ```
 */
export function createConfig<
  D extends object = Record<string, unknown>,
  S extends Schema | undefined = undefined,
>(options: ConfigOptions<D, S> = {}): Config<ConfigValue<D, S>, ConfigInput<S>> {
  return runNow(firstLoad(() => new Plan(options)));
}

/**
 * Works like `createConfig`, and waits for async layers and schemas.
 *
 * @example
 * ```ts
 * const remote = { name: 'remote', read: async () => ({ port: 81 }) };
 * const config = await createConfigAsync({ layers: [remote] });
 * config.get('port'); // => 81
 * ```
 */
export function createConfigAsync<
  D extends object = Record<string, unknown>,
  S extends Schema | undefined = undefined,
>(options: ConfigOptions<D, S> = {}): Promise<Config<ConfigValue<D, S>, ConfigInput<S>>> {
  return runWaiting(firstLoad(() => new Plan(options)));
}
