// `X_FILE`: a variable that names the file with the value of `X`.
import type { Resolver } from '../naming/resolver.js';
import { sourceError } from '../problems.js';
import type { Environment } from '../layers/environment.js';
import { refuse, type Origin, type Variable, type Variables } from '../layers/layer-reader.js';
import type { VariableNames } from '../layers/variables.js';
import { toText } from './disk/decode.js';
import type { Disk } from './disk/disk.js';
import { absolutePath } from './disk/paths.js';

const SUFFIX = '_FILE';

/** The content of a secret file, less one final newline. */
export function readSecret(disk: Disk, path: string, name: string): string | undefined {
  const bytes = disk.read(path, name);
  return bytes && toText(name, bytes, { keepsLineEndings: true }).text.replace(/\r?\n$/, '');
}

/** The variable whose text is in the file that `pointer` names. */
function followed(pointer: Variable, disk: Disk): Variable {
  const file = pointer.read();
  const name = `${file}, the file of ${pointer.origin.given!.name}`;
  const locate: Origin['locate'] = () => ({ file, line: 1, column: 1 });
  let text: string | undefined;
  return {
    origin: { ...pointer.origin, isSecret: true, mayRefer: false, locate },
    read() {
      text ??= readSecret(disk, absolutePath(file), name);
      if (text === undefined) throw sourceError(name, 'there is no such file');
      return text;
    },
  };
}

/**
 * Replaces each `X_FILE` in `environment` by `X`, unless `X_FILE` names a setting itself, as
 * `LOG_FILE` may.
 */
export function followSecretFiles(
  environment: Environment,
  names: VariableNames,
  resolver: Resolver,
  disk: Disk,
): void {
  const isReal = (name: string): boolean =>
    names.isExact(name) ||
    names
      .destinationsFor(name, resolver)
      .some((destination) => destination.isReal && destination.isDeclared);
  const pointers = environment.names().filter((name) => name.endsWith(SUFFIX));
  for (const name of pointers) {
    const target = name.slice(0, -SUFFIX.length);
    if (names.isIgnored(name) || !names.includes(target)) continue;
    if (names.includes(name) && isReal(name)) continue;
    // With no prefix, SSL_CERT_FILE and its like belong to other programs.
    if (names.prefix === '' && !isReal(target)) continue;
    const pointer = environment.get(name)!;
    environment.delete(name);
    if (pointer.read() === '') continue;
    if (environment.get(target)?.read()) {
      throw refuse(pointer.origin, [], `and ${target} are both set. Unset one`);
    }
    environment.assign(target, followed(pointer, disk));
  }
}

/** The variables for references. `${X}` also finds `X_FILE`, even if that name has no prefix. */
export function secretVariables(environment: Environment, disk: Disk): Variables {
  return (name) => {
    const pointer = environment.get(name + SUFFIX);
    if (!environment.get(name) && pointer?.read()) {
      environment.assign(name, followed(pointer, disk));
    }
    return environment.assignments(name);
  };
}
