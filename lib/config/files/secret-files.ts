// `X_FILE`: a variable that names the file with the value of `X`.
import { resolve } from 'node:path';
import type { Resolver } from '../naming/resolver.js';
import { sourceError } from '../problems.js';
import { refuse, type Origin, type Variable, type Variables } from '../sources/source.js';
import type { Environment, VariableNames } from '../sources/variables.js';
import { toText } from './disk/decode.js';
import type { Disk } from './disk/disk.js';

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
      text ??= readSecret(disk, resolve(file), name);
      if (text === undefined) throw sourceError(name, 'there is no such file');
      return text;
    },
  };
}

/** `environment`, in which each `X_FILE` that is no setting itself has given way to `X`. */
export function withSecretFiles(
  environment: Environment,
  names: VariableNames,
  resolver: Resolver,
  disk: Disk,
): Environment {
  const isReal = (name: string): boolean =>
    names.isExact(name) ||
    names.slotsFor(name, resolver).some((slot) => slot.isReal && slot.isNamed);
  const result = new Map(environment);
  for (const [name, pointer] of environment) {
    const target = name.slice(0, -SUFFIX.length);
    if (!name.endsWith(SUFFIX) || !names.includes(target)) continue;
    if (names.includes(name) && isReal(name)) continue;
    // With no prefix, SSL_CERT_FILE and its like belong to other programs.
    if (names.prefix === '' && !isReal(target)) continue;
    result.delete(name);
    if (pointer.read() === '') continue;
    if (environment.get(target)?.read()) {
      throw refuse(pointer.origin, [], `and ${target} are both set. Unset one`);
    }
    result.set(target, followed(pointer, disk));
  }
  return result;
}

/** Gives the variables of `environment` to references, which may need an `X_FILE` of any name. */
export function secretVariables(environment: Environment, disk: Disk): Variables {
  const known = new Map<string, Variable>();
  return (name) => {
    const variable = environment.get(name) ?? known.get(name);
    const pointer = environment.get(name + SUFFIX);
    if (variable || !pointer?.read()) return variable;
    known.set(name, followed(pointer, disk));
    return known.get(name);
  };
}
