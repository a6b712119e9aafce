import { basename, extname, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { badArgument, requireOptions } from '../../checks/arguments.js';
import { mergeAll } from '../../data/merge.js';
import { requireData, sourceError, type Layer } from '../layer.js';
import { parseDotenv } from './dotenv.js';
import { parseJson } from './json.js';
import { readText, requireEncoding } from './read-text.js';
import type { SourceText } from './source-text.js';
import { parseToml } from './toml.js';
import { parseYaml } from './yaml.js';

/** A path, or a `file:` URL object. */
export type FilePath = string | { readonly href: string };

/** How to read a file. */
export interface FileOptions {
  /** Whether a missing file is no layer, and not an error. */
  optional?: boolean | undefined;
  /** The format, if the file's name does not tell it. */
  format?: 'json' | 'jsonc' | 'yaml' | 'toml' | 'env' | undefined;
  /** A `TextDecoder` label, for a file that is not UTF-8 or UTF-16. A byte order mark overrules it. */
  encoding?: string | undefined;
  /** `'merge'` lays the documents of a YAML file over one another. Otherwise two are an error. */
  documents?: 'merge' | undefined;
}

const PARSERS = new Map<string, (source: SourceText) => unknown[]>([
  ['json', parseJson],
  ['jsonc', parseJson],
  ['yaml', parseYaml],
  ['yml', parseYaml],
  ['toml', parseToml],
  ['env', parseDotenv],
]);

const FORMATS = 'json, jsonc, yaml, toml or env';

/** @internal The format that the name of `file` gives, if any. */
export function formatOf(file: string): string | undefined {
  const extension = extname(file).slice(1).toLowerCase();
  if (PARSERS.has(extension)) return extension;
  return /\.env(?:\.|$)/i.test(basename(file)) ? 'env' : undefined;
}

/** @internal `path` as a string. `name` is what the caller knows it as. */
export function pathText(path: FilePath, name: string): string {
  if (typeof path === 'string' && path !== '') return path;
  const href = (path as Partial<URL> | undefined)?.href;
  if (href?.startsWith('file:')) return fileURLToPath(href);
  throw badArgument(name, 'a path or a file: URL', path);
}

/** @internal The layer for the file at the absolute `path`, with `name` as its source. */
export function namedFileLayer(path: string, name: string, options: FileOptions): Layer {
  const { optional, format = formatOf(name), encoding, documents } = options;
  return {
    name,
    read() {
      const source = readText(path, name, encoding);
      if (!source && optional) return undefined;
      if (!source)
        throw sourceError(name, 'there is no such file. If that is fine, pass { optional: true }');
      const parse = PARSERS.get(format ?? '');
      if (!parse)
        throw sourceError(
          name,
          `its name gives no known format. Pass fileLayer the format option: ${FORMATS}`,
        );

      const found = parse(source);
      if (found.length > 1 && documents !== 'merge') {
        const advice = "To lay them over one another, pass fileLayer { documents: 'merge' }";
        throw sourceError(name, `it holds ${found.length} documents. ${advice}`);
      }
      for (const document of found) requireData(document, name);
      return (found.length === 1 ? found[0] : mergeAll(found)) as object;
    },
  };
}

/**
 * A layer from a JSON, JSONC, YAML, TOML or `.env` file, named by `path` as it is given.
 * Reading it throws `CONFIG_SOURCE` if it is missing or broken, and `LIMIT` if it is too large.
 */
export function fileLayer(path: FilePath, options: FileOptions = {}): Layer {
  const name = pathText(path, 'the path');
  requireOptions(options, ['optional', 'format', 'encoding', 'documents']);
  const { format, encoding, documents = 'merge' } = options;
  if (format !== undefined && !PARSERS.has(format)) throw badArgument('format', FORMATS, format);
  if ((documents as string) !== 'merge') throw badArgument('documents', 'merge', documents);
  if (encoding !== undefined) requireEncoding(encoding);
  return namedFileLayer(resolve(name), name, options);
}
