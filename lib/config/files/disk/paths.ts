import { existsSync } from 'node:fs';
import { isAbsolute, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { badArgument } from '../../../checks/arguments.js';

/** A path, or a `file:` URL object. */
export type FilePath = string | { readonly href: string };

/** @internal `path` as a string. `name` is what the caller knows it as. */
export function pathText(path: FilePath, name: string): string {
  if (typeof path === 'string' && path !== '') return path;
  const href = (path as Partial<URL> | undefined)?.href;
  if (href?.startsWith('file:')) return fileURLToPath(href);
  throw badArgument(name, 'a path or a file: URL', path);
}

/**
 * @internal `path` from the root. `resolve` would cancel `link/..` out, where the system goes to the
 * parent of the link's target. So a `..` stays, unless it follows a folder that does not exist.
 */
export function absolutePath(path: string): string {
  const [, upwards, rest = ''] = /^(.*\/\.\.)(\/.*|$)/s.exec(path) ?? [];
  if (upwards === undefined || sep !== '/' || !existsSync(upwards)) return resolve(path);
  const start = isAbsolute(upwards) ? upwards : inFolder(process.cwd(), upwards);
  return start + rest.replace(/\/+$/, '');
}

/** @internal As `join`, and keeps any `..` in `folder`. */
export function inFolder(folder: string, name: string): string {
  return folder.endsWith(sep) ? folder + name : folder + sep + name;
}
