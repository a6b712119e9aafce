// The option `env`: variables from `.env` files, and then from the process.
import { badArgument, requireOptions } from '../../checks/arguments.js';
import { quote } from '../../display/quote.js';
import {
  ENV_OPTIONS,
  requireVariables,
  type EnvOptions,
  type NamedEnvOptions,
} from '../env-layer.js';
import { Environment } from '../layers/environment.js';
import type { LayerReader, Variable } from '../layers/layer-reader.js';
import { VariableNames } from '../layers/variables.js';
import { toText } from './disk/decode.js';
import { Disk } from './disk/disk.js';
import { absolutePath, pathText, type FilePath } from './disk/paths.js';
import { variablesOf } from './formats/dotenv.js';
import type { Folders } from './folders.js';
import { followSecretFiles, secretVariables } from './secret-files.js';

/**
 * The options that `env` takes in `loadConfig`, besides those of `envLayer`.
 *
 * @example
 * ```ts
 * const files: EnvFileOptions = { file: ['.env', '.env.local'], secretFiles: true };
 * ```
 */
export interface EnvFileOptions {
  /**
   * One or more `.env` files to read, if they exist. A later file wins, and a real variable wins
   * over all files.
   *
   * @example
   * `.env`:
   * ```sh
   * APP_PORT=81
   * ```
   * ```ts
   * loadConfig({ defaults: { port: 80 }, env: { prefix: 'APP', file: '.env' } }).get('port');
   * // => 81
   * ```
   */
  file?: FilePath | readonly FilePath[] | undefined;
  /**
   * With `true`, a variable `X_FILE` sets `X` to the content of the file that it names. The value
   * is masked.
   *
   * @example
   * `token.txt`:
   * ```text
   * open-sesame
   * ```
   * ```ts
   * const env = { prefix: 'APP', secretFiles: true, source: { APP_TOKEN_FILE: 'token.txt' } };
   * loadConfig({ env }).get('token'); // => 'open-sesame'
   * ```
   */
  secretFiles?: boolean | undefined;
}

function environmentIn(
  bytes: Buffer | undefined,
  name: string,
  names: VariableNames,
  dropsEmpty: boolean,
): Environment {
  if (!bytes) return new Environment(dropsEmpty);
  const fileText = toText(name, bytes, { isLenient: true });
  return variablesOf(fileText, (it) => names.includes(it), dropsEmpty);
}

/**
 * @internal The layers for the option `env`, lowest first, and the rules for variable names that
 * they share.
 */
export function envReaders(
  options: (EnvOptions | NamedEnvOptions) & EnvFileOptions,
): [readers: LayerReader[], names: VariableNames] {
  requireOptions(options, [...ENV_OPTIONS, 'file', 'secretFiles']);
  const { file = [], secretFiles = false, source: record } = options;
  if (typeof secretFiles !== 'boolean') throw badArgument('secretFiles', 'a boolean', secretFiles);
  requireVariables(options);
  const names = new VariableNames(options);
  const dropsEmpty = options.empty === 'unset';

  function readerFor(name: string, read: (disk: Disk) => Environment): LayerReader {
    const disk = new Disk();
    return {
      name,
      watch: disk.watch,
      variableFor: (path, resolver) => names.nameFor(path, resolver),
      readContent(context) {
        disk.begin();
        const environment = read(disk);
        if (secretFiles) followSecretFiles(environment, names, context.resolver, disk);
        return {
          settings: names.settingsIn(environment, context),
          variables: secretFiles ? secretVariables(environment, disk) : environment.assignments,
        };
      },
    };
  }

  const files = [file].flat().map((path) => {
    const name = pathText(path, 'env.file');
    const absolute = absolutePath(name);
    return readerFor(name, (disk) =>
      environmentIn(disk.read(absolute, name), name, names, dropsEmpty),
    );
  });
  return [[...files, readerFor('env', () => Environment.of(record, dropsEmpty))], names];
}

/** The text of `variable`. A broken line is no error here, since the config does not need it. */
function textIfSound(variable: Variable): string | undefined {
  try {
    return variable.read().trim();
  } catch {
    return undefined;
  }
}

/**
 * @internal A layer that only warns if a `.env` file sets `NODE_ENV`, as if that chose the profile.
 * The profile is chosen before any file is read.
 */
export function profileInEnvFile(folders: Folders): LayerReader {
  return {
    name: 'env',
    readContent(context) {
      const variable = context.variables('NODE_ENV').at(-1);
      const profile = variable?.origin.locate && textIfSound(variable);
      const file = profile && folders.unreadFileFor(profile);
      if (!file) return undefined;
      const advice = `Pass profile: ${quote(profile)}, or set NODE_ENV in the process`;
      const problem = `does not choose the profile, so ${file} is not read. ${advice}`;
      context.warn({ path: [], origin: variable.origin, problem });
      return undefined;
    },
  };
}
