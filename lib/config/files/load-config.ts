import { badArgument, requireOptions } from '../../checks/arguments.js';
import type { Config } from '../config.js';
import { firstLoad, type ConfigInput, type ConfigValue } from '../create-config.js';
import type { EnvOptions, NamedEnvOptions } from '../env-layer.js';
import type { MisfitHandler } from '../layers/layer-reader.js';
import { CONFIG_OPTIONS, Plan, type ConfigOptions } from '../loading/plan.js';
import type { Schema } from '../schema/standard.js';
import { runNow, runWaiting } from '../task.js';
import { CONTENT_OPTIONS, requireContentOptions, type ContentOptions } from './content.js';
import { pathText, type FilePath } from './disk/paths.js';
import { envReaders, profileInEnvFile, type EnvFileOptions } from './env-readers.js';
import { flagReader } from './flags.js';
import { Folders } from './folders.js';
import { secretsFolder } from './secrets-folder.js';

/**
 * The options of `loadConfig`: all the {@link ConfigOptions}, and where to find files, variables
 * and flags.
 *
 * @example
 * ```ts
 * const options = { defaults: { port: 80 }, env: { prefix: 'APP' } } satisfies LoadOptions;
 * loadConfig(options).get('port'); // => 80
 * ```
 */
export interface LoadOptions<
  D extends object = object,
  S extends Schema | undefined = Schema | undefined,
> extends ConfigOptions<D, S> {
  /**
   * The folder of config files. A folder that you name must exist. The default is `config`, if that
   * exists. With `false`, no folder is read.
   *
   * With several folders, as in `[shared, own]`, both `default` files are read, then both files of
   * the profile, and so on.
   *
   * @example
   * `settings/default.json`:
   * ```json
   * { "port": 81 }
   * ```
   * ```ts
   * loadConfig({ dir: 'settings' }).get('port'); // => 81
   * ```
   */
  dir?: FilePath | readonly FilePath[] | false | undefined;
  /**
   * Chooses the files `{profile}.*` and `local-{profile}.*` in `dir`. The default is `NODE_ENV`, or
   * else `development`.
   *
   * @example
   * `config/staging.yaml`:
   * ```yaml
   * port: 81
   * ```
   * ```ts
   * loadConfig({ profile: 'staging' }).get('port'); // => 81
   * ```
   */
  profile?: string | undefined;
  /**
   * How to read the files in `dir`. See {@link ContentOptions}.
   *
   * @example
   * `config/default.yaml`:
   * ```yaml
   * name: !upper shop
   * ```
   * ```ts
   * loadConfig({ files: { tags: (_, text) => String(text).toUpperCase() } }).get('name');
   * // => 'SHOP'
   * ```
   */
  files?: ContentOptions | undefined;
  /**
   * A folder with one file for each secret, such as `/run/secrets`. The folder may be missing.
   *
   * @example
   * `secrets/db.password`:
   * ```text
   * open-sesame
   * ```
   * ```ts
   * loadConfig({ secretsDir: 'secrets' }).toJSON(); // => { db: { password: '[secret]' } }
   * ```
   */
  secretsDir?: FilePath | undefined;
  /**
   * Which environment variables and `.env` files to read. By default, none. See {@link EnvOptions}
   * and {@link EnvFileOptions}.
   *
   * @example
   * ```ts
   * process.env.APP_PORT = '81';
   * loadConfig({ defaults: { port: 80 }, env: { prefix: 'APP' } }).get('port'); // => 81
   * ```
   */
  env?: ((EnvOptions | NamedEnvOptions) & EnvFileOptions) | undefined;
  /**
   * With `true`, reads the command-line flags of the process. With a list, reads those arguments.
   * By default, none.
   *
   * @example
   * ```ts
   * loadConfig({ defaults: { port: 80 }, flags: ['--port=81'] }).get('port'); // => 81
   * ```
   */
  flags?: boolean | readonly string[] | undefined;
}

/** @internal The plan for a config with files, variables and flags. Nothing is read yet. */
export function planFor(options: LoadOptions, onMisfit?: MisfitHandler): Plan {
  requireOptions(options, [
    'dir',
    'profile',
    'files',
    'secretsDir',
    'env',
    'flags',
    ...CONFIG_OPTIONS,
  ]);
  const { dir, profile, files = {}, secretsDir, env, flags = false, ...rest } = options;
  if (profile !== undefined && typeof profile !== 'string') {
    throw badArgument('profile', 'a string', profile);
  }
  requireOptions(files, CONTENT_OPTIONS);
  requireContentOptions(files);

  const [above = [], variables] = env === undefined ? [] : envReaders(env);
  if (secretsDir !== undefined) {
    above.unshift(secretsFolder(pathText(secretsDir, 'secretsDir'), variables));
  }
  if (flags !== false) above.push(flagReader(flags === true ? undefined : flags, 'flags'));
  const hasOwnLayers = Boolean(rest.layers?.length || rest.overrides?.length);
  const mayBeImported = (stem: string): boolean =>
    hasOwnLayers || (stem === 'default' && rest.defaults !== undefined);
  if (dir === false) return new Plan(rest, { above }, onMisfit);
  const folders = new Folders({ dir, profile, contentOptions: files, variables, mayBeImported });
  if (env?.file !== undefined) above.push(profileInEnvFile(folders));
  return new Plan(rest, { below: [folders], above }, onMisfit);
}

/**
 * Loads a config from defaults, files, environment variables and flags, and validates it.
 *
 * From lowest to highest, the layers are: `defaults`, the files in `dir`, `layers`, `secretsDir`,
 * `env`, `flags` and `overrides`.
 *
 * @throws `CONFIG_SOURCE` for a file that cannot be read; `CONFIG_INVALID` for wrong values.
 *
 * @example
 * `config/default.yaml`:
 * ```yaml
 * host: localhost
 * ```
 * ```ts
 * const schema = z.object({ host: z.string(), port: z.int() });
 * loadConfig({ schema, flags: ['--port', '81'] }).value; // => { host: 'localhost', port: 81 }
 * ```
 */
export function loadConfig<
  D extends object = Record<string, unknown>,
  S extends Schema | undefined = undefined,
>(options: LoadOptions<D, S> = {}): Config<ConfigValue<D, S>, ConfigInput<S>> {
  return runNow(firstLoad(() => planFor(options)));
}

/**
 * Works like `loadConfig`, and waits for async layers and schemas.
 *
 * @example
 * ```ts
 * const vault = { name: 'vault', read: async () => ({ token: 't' }) };
 * const config = await loadConfigAsync({ layers: [vault] });
 * config.explain('token').source; // => 'vault'
 * ```
 */
export function loadConfigAsync<
  D extends object = Record<string, unknown>,
  S extends Schema | undefined = undefined,
>(options: LoadOptions<D, S> = {}): Promise<Config<ConfigValue<D, S>, ConfigInput<S>>> {
  return runWaiting(firstLoad(() => planFor(options)));
}
