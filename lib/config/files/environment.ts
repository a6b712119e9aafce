// The option `env`: variables from `.env` files, and then from the process.
import { resolve } from 'node:path';
import { badArgument, requireOptions } from '../../checks/arguments.js';
import { requireVariables, type EnvOptions, type NamedEnvOptions } from '../env-layer.js';
import type { Origin, Source, Variable } from '../sources/source.js';
import { environmentOf, VariableNames, type Environment } from '../sources/variables.js';
import { toText } from './disk/decode.js';
import { Disk } from './disk/disk.js';
import { pathText, type FilePath } from './disk/paths.js';
import { assignmentsIn, isLiteral, valueOf, type Assignment } from './formats/dotenv.js';
import type { SourceText } from './formats/source-text.js';
import { secretVariables, withSecretFiles } from './secret-files.js';

/** What `loadConfig` can do with variables, beyond `envLayer`. */
export interface EnvFileOptions {
  /** `.env` files to read first, if they exist. Later ones win. */
  file?: FilePath | readonly FilePath[] | undefined;
  /** Whether `X_FILE` gives `X` the content of that file. */
  secretFiles?: boolean | undefined;
}

/** A line fails the file only if its variable is needed, for the rest may be for other programs. */
class FileVariable implements Variable {
  constructor(
    private readonly source: SourceText,
    private readonly assignment: Assignment,
  ) {}

  get origin(): Origin {
    const { source, assignment } = this;
    return {
      source: source.name,
      given: { kind: 'variable', name: assignment.name },
      mayRefer: !isLiteral(assignment),
      locate: () => source.positionAt(assignment.start),
    };
  }

  read(): string {
    const value = valueOf(this.assignment, this.source);
    if (!value.includes('\ufffd') || !this.source.isDamaged) return value;
    throw this.source.errorAt(this.assignment.start, 'it is not valid UTF-8. Save it as UTF-8');
  }
}

function environmentIn(bytes: Buffer | undefined, name: string, names: VariableNames): Environment {
  const environment = new Map<string, Variable>();
  if (!bytes) return environment;
  const source = toText(name, bytes, { isLenient: true });
  for (const assignment of assignmentsIn(source)) {
    if (names.includes(assignment.name)) valueOf(assignment, source);
    environment.set(assignment.name, new FileVariable(source, assignment));
  }
  return environment;
}

/** @internal The sources for the option `env`, lowest first, and the names that they go by. */
export function environmentSources(
  options: (EnvOptions | NamedEnvOptions) & EnvFileOptions,
): [sources: Source[], names: VariableNames] {
  requireOptions(options, ['prefix', 'names', 'source', 'file', 'secretFiles']);
  const { file = [], secretFiles = false, source: record } = options;
  if (typeof secretFiles !== 'boolean') throw badArgument('secretFiles', 'a boolean', secretFiles);
  requireVariables(record);
  const names = new VariableNames(options.prefix, options.names);

  function sourceOf(name: string, read: (disk: Disk) => Environment): Source {
    const disk = new Disk();
    return {
      name,
      watch: disk.watch,
      variableFor: (path, resolver) => names.nameFor(path, resolver),
      contribute(context) {
        disk.begin();
        const given = read(disk);
        const environment = secretFiles
          ? withSecretFiles(given, names, context.resolver, disk)
          : given;
        return {
          settings: names.settingsIn(environment, context),
          variables: secretFiles ? secretVariables(environment, disk) : (key) => given.get(key),
        };
      },
    };
  }

  const files = [file].flat().map((path) => {
    const name = pathText(path, 'env.file');
    const absolute = resolve(name);
    return sourceOf(name, (disk) => environmentIn(disk.read(absolute, name), name, names));
  });
  return [[...files, sourceOf('env', () => environmentOf(record))], names];
}
