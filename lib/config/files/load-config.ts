import { readdirSync, statSync } from 'node:fs';
import { join, parse, resolve } from 'node:path';
import { badArgument, requireOptions } from '../../checks/arguments.js';
import { Config, CONFIG_OPTIONS, type ConfigOptions, type ConfigValue } from '../config.js';
import { envLayer, variablesLayer, type EnvOptions } from '../env.js';
import { sourceError, type Layer } from '../layer.js';
import type { Schema } from '../schema.js';
import { fileLayer, formatOf, namedFileLayer, pathText, type FilePath } from './file-layer.js';
import { onDisk } from './read-text.js';

/** The options of `createConfig`, and where to find files and variables. */
export interface LoadOptions<
  D extends object = object,
  S extends Schema | undefined = Schema | undefined,
> extends ConfigOptions<D, S> {
  /** The folder of config files, which must exist. The default is `config`, if that exists. */
  dir?: FilePath | undefined;
  /** Picks the files `{profile}.*` and `local-{profile}.*`. The default is `NODE_ENV`, else `development`. */
  profile?: string | undefined;
  /** Reads variables as `envLayer` does: first those in the `.env` `file`, if it exists. */
  env?: (EnvOptions & { file?: FilePath | undefined }) | undefined;
}

/** Config formats that have no parser here. To pass over such a file would lose its settings. */
const UNSUPPORTED = /^\.(?:json5|hjson|cson|ini|properties|xml)$/i;

/** Gives a function that lists the folder anew, so that a reload finds files that were added. */
function folderLayers(dir: FilePath | undefined, profile: string): () => Layer[] {
  const name = pathText(dir ?? 'config', 'dir');
  const path = resolve(name);
  const stems = new Set(
    ['default', profile, 'local', `local-${profile}`].map((stem) => stem.toLowerCase()),
  );
  return () => {
    const stats = onDisk(name, () => statSync(path, { throwIfNoEntry: false }));
    if (!stats?.isDirectory()) {
      if (dir === undefined) return [];
      throw sourceError(
        name,
        stats ? 'it is a file. Pass it to fileLayer, not as dir' : `there is no directory ${path}`,
      );
    }
    const files = onDisk(name, () => readdirSync(path))
      .sort()
      .filter((file) => formatOf(file) !== undefined || UNSUPPORTED.test(parse(file).ext));
    return [...stems]
      .flatMap((stem) => files.filter((file) => parse(file).name.toLowerCase() === stem))
      .map((file) => namedFileLayer(join(path, file), join(name, file), {}));
  };
}

function envLayers(env: LoadOptions['env']): Layer[] {
  if (env === undefined) return [];
  requireOptions(env, ['prefix', 'source', 'file']);
  const { file, ...options } = env;
  if (file === undefined) return [envLayer(options)];
  const dotenv = fileLayer(file, { format: 'env', optional: true });
  return [variablesLayer(options.prefix, () => dotenv.read({}), dotenv.name), envLayer(options)];
}

/**
 * `createConfig` with files and variables. From lowest to highest: `defaults`; the files
 * `default.*`, `{profile}.*`, `local.*` and `local-{profile}.*` in `dir`; `layers`; `env`.
 */
export function loadConfig<
  D extends object = Record<string, unknown>,
  S extends Schema | undefined = undefined,
>(options: LoadOptions<D, S> = {}): Config<ConfigValue<D, S>> {
  requireOptions(options, ['dir', 'profile', 'env', ...CONFIG_OPTIONS]);
  const { dir, profile = process.env.NODE_ENV?.trim() || 'development', env, ...rest } = options;
  if (typeof profile !== 'string') throw badArgument('profile', 'a string', profile);
  const [files, variables] = [folderLayers(dir, profile), envLayers(env)];
  return new Config(rest, (layers) => [...files(), ...layers, ...variables]);
}
