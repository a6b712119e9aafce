import { badArgument, requireOneOf, requireOptions } from '../checks/arguments.js';
import { kindOf } from '../display/quote.js';
import type { Path } from '../path/key.js';
import { asLayer, type Layer } from './layering/layer.js';
import { Environment } from './sources/environment.js';
import { VariableNames } from './sources/variables.js';

/** Which variables to read. */
export interface EnvOptions {
  /** With `'APP'`, the variables that start with `APP_`. With `''`, all of them. */
  prefix: string;
  /** Variables that have no prefix, and their paths: `{ DATABASE_URL: 'db.url' }`. */
  names?: Readonly<Record<string, Path>> | undefined;
  /** The names of variables that are no settings, though they have the prefix: `['APP_ENV']`. */
  ignore?: readonly string[] | undefined;
  /** With `'unset'`, every empty variable counts as not set. */
  empty?: 'unset' | undefined;
  /** The variables by name. The default is `process.env`. */
  source?: Readonly<Record<string, string | undefined>> | undefined;
}

/** As `EnvOptions`, with no prefix: only the variables in `names` are read. */
export interface NamedEnvOptions extends Omit<EnvOptions, 'prefix'> {
  /** Left out. */
  prefix?: string | undefined;
  /** The variables and their paths. */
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
 * A layer of environment variables. `__` separates levels, each level finds a key of the layers
 * below or of the schema whatever its spelling, and the text takes the type that is there.
 */
export function envLayer(options: EnvOptions | NamedEnvOptions): Layer {
  requireOptions(options, ENV_OPTIONS);
  requireVariables(options);
  const names = new VariableNames(options);
  return asLayer({
    name: 'env',
    contribute: (context) => ({
      settings: names.settingsIn(
        Environment.of(options.source, options.empty === 'unset'),
        context,
      ),
    }),
    variableFor: (path, resolver) => names.nameFor(path, resolver),
  });
}
