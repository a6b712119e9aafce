import { badArgument, requireOptions } from '../../checks/arguments.js';
import type { Config } from '../config.js';
import { opening, type ConfigInput, type ConfigValue } from '../create-config.js';
import type { EnvOptions, NamedEnvOptions } from '../env-layer.js';
import { CONFIG_OPTIONS, Plan, type ConfigOptions } from '../loading/plan.js';
import type { Schema } from '../schema/standard.js';
import { runNow, runWaiting } from '../task.js';
import { CONTENT_OPTIONS, requireContentOptions, type ContentOptions } from './content.js';
import { pathText, type FilePath } from './disk/paths.js';
import { environmentSources, type EnvFileOptions } from './environment.js';
import { flagSource } from './flags.js';
import { Folder } from './folder.js';
import { secretsFolder } from './secrets-folder.js';

/** The options of `createConfig`, and where to find files, variables and flags. */
export interface LoadOptions<
  D extends object = object,
  S extends Schema | undefined = Schema | undefined,
> extends ConfigOptions<D, S> {
  /** The folder of config files, which must exist. The default is `config`, if that exists. With `false`, none is read. */
  dir?: FilePath | false | undefined;
  /** Picks the files `{profile}.*` and `local-{profile}.*`. The default is `NODE_ENV`, else `development`. */
  profile?: string | undefined;
  /** How to read the files in `dir`. */
  files?: ContentOptions | undefined;
  /** A folder with one file for each value, such as `/run/secrets`. It may be missing. */
  secretsDir?: FilePath | undefined;
  /** Reads variables as `envLayer` does, and those in `.env` files before them. */
  env?: ((EnvOptions | NamedEnvOptions) & EnvFileOptions) | undefined;
  /** Reads flags as `flagLayer` does: those of the process, or those in this list. */
  flags?: boolean | readonly string[] | undefined;
}

/** @internal The plan of a config with files, variables and flags. It has read nothing yet. */
export function planFor(options: LoadOptions): Plan {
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

  const [above = [], variables] = env === undefined ? [] : environmentSources(env);
  if (secretsDir !== undefined) {
    above.unshift(secretsFolder(pathText(secretsDir, 'secretsDir'), variables));
  }
  if (flags !== false) above.push(flagSource(flags === true ? undefined : flags, 'flags'));
  const below = dir === false ? [] : [new Folder({ dir, profile, content: files, variables })];
  return new Plan(rest, { below, above });
}

/**
 * `createConfig` with files, variables and flags. From lowest to highest: `defaults`; the files
 * `default.*`, `{profile}.*`, `local.*` and `local-{profile}.*` in `dir`; `layers`; `secretsDir`;
 * `env`; `flags`; `overrides`.
 */
export function loadConfig<
  D extends object = Record<string, unknown>,
  S extends Schema | undefined = undefined,
>(options: LoadOptions<D, S> = {}): Config<ConfigValue<D, S>, ConfigInput<S>> {
  return runNow(opening(() => planFor(options)));
}

/** As `loadConfig`, where layers may give promises and the schema may be async. */
export function loadConfigAsync<
  D extends object = Record<string, unknown>,
  S extends Schema | undefined = undefined,
>(options: LoadOptions<D, S> = {}): Promise<Config<ConfigValue<D, S>, ConfigInput<S>>> {
  return runWaiting(opening(() => planFor(options)));
}
