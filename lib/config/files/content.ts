import { basename, extname } from 'node:path';
import { optionalFlag, requireFunction, requireOneOf } from '../../checks/arguments.js';
import { clone } from '../../data/clone.js';
import { mergeAll } from '../../data/merge/merge-all.js';
import type { Keys } from '../../path/key.js';
import { requireData, type Data } from '../data.js';
import { sourceError, type Position } from '../problems.js';
import type { Context, LayerContent, Origin } from '../layers/layer-reader.js';
import { requireEncoding, toText } from './disk/decode.js';
import { dotenv } from './formats/dotenv.js';
import type { Advise, Format, Locator, Parsed, TagConverter } from './formats/format.js';
import { json } from './formats/json.js';
import type { FileText } from './formats/file-text.js';
import { toml } from './formats/toml.js';
import { yaml } from './formats/yaml.js';
import { resolveByType } from './resolve-by-type.js';

/**
 * How to read files: the `files` option of `loadConfig`, and part of the options of `fileLayer`.
 *
 * @example
 * ```ts
 * const files: ContentOptions = { documents: 'merge' };
 * ```
 */
export interface ContentOptions {
  /**
   * The encoding of a file that is not UTF-8 or UTF-16, as a `TextDecoder` label. A byte order mark
   * overrules it.
   *
   * @example
   * `old.yaml`:
   * ```yaml
   * port: 80
   * ```
   * ```ts
   * fileLayer('old.yaml', { encoding: 'windows-1252' }).read({}); // => { port: 80 }
   * ```
   */
  encoding?: string | undefined;
  /**
   * With `'merge'`, the documents of a YAML file are merged in order, by the config's `merge`
   * options. By default, several documents are an error.
   *
   * @example
   * `two.yaml`:
   * ```yaml
   * a: 1
   * ---
   * b: 2
   * ```
   * ```ts
   * fileLayer('two.yaml', { documents: 'merge' }).read({}); // => { a: 1, b: 2 }
   * ```
   */
  documents?: 'merge' | undefined;
  /**
   * Converts custom YAML tags. It gets the tag as written, and the text, list or object under it.
   * By default, a custom tag is an error.
   *
   * @example
   * `stack.yaml`:
   * ```yaml
   * bucket: !Ref logs
   * ```
   * ```ts
   * fileLayer('stack.yaml', { tags: (tag, value) => ({ [tag]: value }) }).read({});
   * // => { bucket: { '!Ref': 'logs' } }
   * ```
   */
  tags?: TagConverter | undefined;
  /**
   * With `true`, the top-level key `extends` of a file names another file, or a list of them. Those
   * are merged below it, in order. A path starts at the file that names it.
   *
   * The load throws `CONFIG_SOURCE` for a missing file, and `CYCLE` for a loop.
   *
   * @example
   * `config/default.yaml`:
   * ```yaml
   * extends: ../base.json
   * ```
   * `base.json`:
   * ```json
   * { "port": 81 }
   * ```
   * ```ts
   * loadConfig({ files: { extends: true } }).explain('port').source; // => 'base.json'
   * ```
   */
  extends?: boolean | undefined;
}

/** @internal */
export const CONTENT_OPTIONS = ['encoding', 'documents', 'tags', 'extends'];

/** @internal */
export const FORMATS = new Map<string | undefined, Format>([
  ['json', json],
  ['jsonc', json],
  ['yaml', yaml],
  ['yml', yaml],
  ['toml', toml],
  ['env', dotenv],
]);

/** @internal */
export const FORMAT_NAMES = 'json, jsonc, yaml, toml or env';

/** @internal The format that the name of `file` gives, if any. */
export function formatOf(file: string): Format | undefined {
  const isDotenv = /\.env(?:\.|$)/i.test(basename(file));
  return FORMATS.get(extname(file).slice(1).toLowerCase()) ?? (isDotenv ? dotenv : undefined);
}

/** @internal */
export function requireContentOptions(options: ContentOptions): void {
  const { encoding, documents, tags } = options;
  optionalFlag(options.extends, 'extends');
  if (documents !== undefined) requireOneOf(documents, 'documents', ['merge']);
  if (encoding !== undefined) requireEncoding(encoding);
  if (tags !== undefined) requireFunction(tags, 'tags');
}

/**
 * A function that finds a path's position in the file. The file is parsed again on its first call.
 */
function locatorOf(fileText: FileText, format: Format): (path: Keys) => Position {
  let locator: Locator | undefined;
  return (path) => {
    const offset = (locator ??= format.index(fileText))(path);
    return offset === undefined ? { file: fileText.name } : fileText.positionAt(offset);
  };
}

/** @internal A file that has been found. */
export interface FoundFile extends ContentOptions {
  readonly name: string;
  /** The absolute path. */
  readonly path: string;
  readonly bytes: Buffer;
  readonly format: Format;
  readonly advise: Advise;
}

/** @internal A file as its parser gives it. */
export interface ParsedFile extends Parsed {
  readonly found: FoundFile;
  readonly documents: readonly Data[];
  readonly locate: (path: Keys) => Position;
}

/** @internal Decodes and parses a file. */
export function parseFile(found: FoundFile): ParsedFile {
  const { name, format, encoding, tags, advise } = found;
  const fileText = toText(name, found.bytes, { encoding, advise });
  const parsed = format.parse(fileText, { tags, advise });
  const { documents } = parsed;
  if (documents.length > 1 && found.documents !== 'merge') {
    const advice = `To lay them over one another, ${advise("documents: 'merge'")}`;
    throw sourceError(name, `it holds ${documents.length} documents. ${advice}`);
  }
  for (const document of documents) requireData(document, name);
  return { ...parsed, found, documents: documents as Data[], locate: locatorOf(fileText, format) };
}

/** @internal The layer that `file` gives over the lower layers in `context`. */
export function contentOf(file: ParsedFile, context: Context): LayerContent {
  const { documents, hasAmbiguous = false, anchored, aliases, assignments, locate } = file;
  const { name, format } = file.found;
  context.filesRead.push(file.found.path);
  const originAt = (path: Keys): Origin => ({ source: name, locate: () => locate(path) });
  // YAML aliases share one object, but an ambiguous scalar in it may mean something else at each
  // path. So copy.
  const settled = hasAmbiguous ? documents.map(clone) : documents;
  for (const document of format === dotenv ? [] : settled) {
    for (const doubt of resolveByType(document, context.resolver.root, hasAmbiguous)) {
      context.warn({ ...doubt, origin: originAt(doubt.path) });
    }
  }
  // Keep nulls while merging documents: with `nulls: 'delete'`, they must still reach the layers
  // below.
  const merge = { ...context.merge, nulls: 'keep' as const };
  const data = (settled.length === 1 ? settled[0] : mergeAll(settled, merge)) as Data;
  return {
    data,
    settings: (file.literal ?? []).map((key) => ({
      path: [key],
      value: data[key],
      origin: originAt([key]),
    })),
    file: { locate, isHelperKey: (key) => anchored?.has(key) ?? false, aliases, assignments },
  };
}
