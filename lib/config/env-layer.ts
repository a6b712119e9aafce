import { badArgument, requireOptions } from '../checks/arguments.js';
import { kindOf } from '../display/quote.js';
import type { Path } from '../path/key.js';
import { asLayer, type Layer } from './layering/layer.js';
import { environmentOf, VariableNames } from './sources/variables.js';

/** Which variables to read. */
export interface EnvOptions {
  /** With `'APP'`, the variables that start with `APP_`. With `''`, all of them. */
  prefix: string;
  /** Variables that have no prefix, and their paths: `{ DATABASE_URL: 'db.url' }`. */
  names?: Readonly<Record<string, Path>> | undefined;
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

/** @internal Throws unless there are variables to read: in `source`, or else in the process. */
export function requireVariables(source: unknown): void {
  const variables = source ?? (globalThis as { process?: { env: object } }).process?.env;
  if (kindOf(variables) === 'an object') return;
  throw badArgument('source', 'an object of variables', variables);
}

/**
 * A layer of environment variables. `__` separates levels, each level finds a key of the layers
 * below or of the schema whatever its spelling, and the text takes the type that is there.
 */
export function envLayer(options: EnvOptions | NamedEnvOptions): Layer {
  requireOptions(options, ['prefix', 'names', 'source']);
  requireVariables(options.source);
  const names = new VariableNames(options.prefix, options.names);
  return asLayer({
    name: 'env',
    contribute: (context) => ({
      settings: names.settingsIn(environmentOf(options.source), context),
    }),
    variableFor: (path, resolver) => names.nameFor(path, resolver),
  });
}
