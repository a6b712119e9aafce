import { existsSync } from 'node:fs';
import { isAbsolute, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { badArgument } from '../../../checks/arguments.js';

/**
 * The path of a file or folder, or a `file:` URL object. A relative path starts at the working
 * directory.
 *
 * @example
 * ```ts
 * const file: FilePath = new URL('file:///etc/my-tool/config.yaml');
 * fileLayer(file, { optional: true }).read({}); // => undefined
 * ```
 */
export type FilePath = string | { readonly href: string };

/** @internal `path` as a string. `name` is the option's name, for errors. */
export function pathText(path: FilePath, name: string): string {
  if (typeof path === 'string' && path !== '') return path;
  const href = (path as Partial<URL> | undefined)?.href;
  if (href?.startsWith('file:')) return fileURLToPath(href);
  throw badArgument(name, 'a path or a file: URL', path);
}

/**
 * @internal `path` as an absolute path. `path.resolve` would cancel `link/..` out, but the system
 * goes to the parent of the link's target. So a `..` is kept, unless the folder before it does not
 * exist.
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
