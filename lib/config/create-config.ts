import { Config } from './config.js';
import { Plan, type ConfigOptions } from './loading/plan.js';
import { readSources } from './loading/read.js';
import { settle } from './loading/settle.js';
import type { Schema } from './schema/standard.js';
import { runNow, runWaiting, type Task } from './task.js';

/** The type of a config's value: the output of the schema `S`, or else the defaults `D`. */
export type ConfigValue<D, S> = [S] extends [Schema<infer Output>] ? Output : D;

/** The type that the schema `S` takes, or `unknown` if there is no schema or it does not say. */
export type ConfigInput<S> = [S] extends [
  { readonly '~standard': { readonly types?: { readonly input: infer Input } | undefined } },
]
  ? unknown extends Input
    ? Record<string, unknown>
    : Input
  : unknown;

/** @internal The first load of a config. The plan is made in it, so that an async load rejects for bad options. */
export function* opening<T, Input>(makePlan: () => Plan): Task<Config<T, Input>> {
  const plan = makePlan();
  const reading = yield* readSources(plan);
  return new Config(plan, yield* settle(plan, reading, []));
}

/**
 * Reads `layers` over `defaults`, validates the result and freezes it.
 * @throws `CONFIG_SOURCE` for a layer that cannot be read; `CONFIG_INVALID` for wrong values.
 */
export function createConfig<
  D extends object = Record<string, unknown>,
  S extends Schema | undefined = undefined,
>(options: ConfigOptions<D, S> = {}): Config<ConfigValue<D, S>, ConfigInput<S>> {
  return runNow(opening(() => new Plan(options)));
}

/** As `createConfig`, where layers may give promises and the schema may be async. */
export function createConfigAsync<
  D extends object = Record<string, unknown>,
  S extends Schema | undefined = undefined,
>(options: ConfigOptions<D, S> = {}): Promise<Config<ConfigValue<D, S>, ConfigInput<S>>> {
  return runWaiting(opening(() => new Plan(options)));
}
