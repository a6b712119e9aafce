import { badArgument, requireOneOf, requireOptions } from '../checks/arguments.js';
import { kindOf } from '../display/quote.js';
import type { Path } from '../path/key.js';
import { toPublicLayer, type Layer } from './merging/layer.js';
import { Environment } from './layers/environment.js';
import { VariableNames } from './layers/variables.js';

/**
 * The options of `envLayer`, and of `env` in `loadConfig`.
 *
 * @example
 * ```ts
 * const env: EnvOptions = { prefix: 'APP', names: { PORT: 'port' } };
 * ```
 */
export interface EnvOptions {
  /**
   * Reads the variables that start with this and an underscore. With `''`, reads all variables.
   *
   * @example
   * ```ts
   * loadConfig({ env: { prefix: 'APP', source: { APP_HOST: 'h', HOME: '/' } } }).value;
   * // => { host: 'h' }
   * ```
   */
  prefix: string;
  /**
   * Maps exact variable names to paths. If a prefixed variable sets the same path, that one wins.
   *
   * @example
   * ```ts
   * const env = { prefix: 'APP', names: { DATABASE_URL: 'db.url' }, source: { DATABASE_URL: 'pg://db' } };
   * loadConfig({ env }).value; // => { db: { url: 'pg://db' } }
   * ```
   */
  names?: Readonly<Record<string, Path>> | undefined;
  /**
   * Names variables that have the prefix, but are not settings. References can still read them.
   *
   * @example
   * ```ts
   * loadConfig({ env: { prefix: 'APP', ignore: ['APP_ENV'], source: { APP_ENV: 'ci' } } }).value;
   * // => {}
   * ```
   */
  ignore?: readonly string[] | undefined;
  /**
   * With `'unset'`, every empty variable counts as not set, even for a setting that takes a string.
   *
   * @example
   * ```ts
   * const env = { prefix: 'APP', empty: 'unset', source: { APP_HOST: '' } } as const;
   * loadConfig({ defaults: { host: 'localhost' }, env }).get('host'); // => 'localhost'
   * ```
   */
  empty?: 'unset' | undefined;
  /**
   * The variables to read instead of `process.env`, as in a test.
   *
   * @example
   * ```ts
   * loadConfig({ env: { prefix: 'APP', source: { APP_HOST: 'h' } } }).get('host'); // => 'h'
   * ```
   */
  source?: Readonly<Record<string, string | undefined>> | undefined;
}

/**
 * The form of {@link EnvOptions} for reading only the variables in `names`.
 *
 * @example
 * ```ts
 * const env: NamedEnvOptions = { names: { PORT: 'port' }, source: { PORT: '81' } };
 * loadConfig({ defaults: { port: 80 }, env }).get('port'); // => 81
 * ```
 */
export interface NamedEnvOptions extends Omit<EnvOptions, 'prefix'> {
  /**
   * May be left out here. Then no variable is read by its prefix.
   *
   * @example
   * ```ts
   * loadConfig({ env: { names: { HOST: 'host' }, source: { APP_PORT: '81' } } }).value; // => {}
   * ```
   */
  prefix?: string | undefined;
  /**
   * Maps exact variable names to paths. It is required when there is no `prefix`.
   *
   * @example
   * ```ts
   * loadConfig({ env: { names: { HOST: 'host' }, source: { HOST: 'h' } } }).value;
   * // => { host: 'h' }
   * ```
   */
  names: Readonly<Record<string, Path>>;
}

/** @internal */
export const ENV_OPTIONS = ['prefix', 'names', 'ignore', 'empty', 'source'];

/** @internal Throws unless there are variables to read: in `source`, or else in the process. */
export function requireVariables({ source, empty }: Omit<EnvOptions, 'prefix'>): void {
  if (empty !== undefined) requireOneOf(empty, 'empty', ['unset']);
  const variables = source ?? (globalThis as { process?: { env: object } }).process?.env;
  if (kindOf(variables) === 'an object') return;
  throw badArgument('source', 'an object of variables', variables);
}

/**
 * Creates a layer that reads environment variables. Each variable takes the key and the type of the
 * setting that it names.
 *
 * @example
 * ```ts
 * const env = envLayer({ prefix: 'APP', source: { APP_DB__POOL_SIZE: '20' } });
 * createConfig({ defaults: { db: { poolSize: 5 } }, layers: [env] }).get('db.poolSize'); // => 20
 * ```
 */
export function envLayer(options: EnvOptions | NamedEnvOptions): Layer {
  requireOptions(options, ENV_OPTIONS);
  requireVariables(options);
  const names = new VariableNames(options);
  return toPublicLayer({
    name: 'env',
    readContent: (context) => ({
      settings: names.settingsIn(
        Environment.of(options.source, options.empty === 'unset'),
        context,
      ),
    }),
    variableFor: (path, resolver) => names.nameFor(path, resolver),
  });
}
