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
