import { basename, extname } from 'node:path';
import { requireFunction, requireOneOf } from '../../checks/arguments.js';
import { clone } from '../../data/clone.js';
import { mergeAll } from '../../data/merge/merge-all.js';
import type { Keys } from '../../path/key.js';
import { requireData, type Data } from '../data.js';
import { sourceError, type Position } from '../problems.js';
import type { Context, Contribution, Origin } from '../sources/source.js';
import { requireEncoding, toText } from './disk/decode.js';
import { dotenv } from './formats/dotenv.js';
import type { Advise, Format, Locator, TagConverter } from './formats/format.js';
import { json } from './formats/json.js';
import type { SourceText } from './formats/source-text.js';
import { toml } from './formats/toml.js';
import { yaml } from './formats/yaml.js';
import { settleInPlace } from './in-place.js';

/** How to read the content of a file. */
export interface ContentOptions {
  /** A `TextDecoder` label, for a file that is not UTF-8 or UTF-16. A byte order mark overrules it. */
  encoding?: string | undefined;
  /** `'merge'` lays the documents of a YAML file over one another. Otherwise two are an error. */
  documents?: 'merge' | undefined;
  /** Converts custom YAML tags, given as written: `'!Ref'`. Otherwise they are an error. */
  tags?: TagConverter | undefined;
}

/** @internal */
export const CONTENT_OPTIONS = ['encoding', 'documents', 'tags'];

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
export function requireContentOptions({ encoding, documents, tags }: ContentOptions): void {
  if (documents !== undefined) requireOneOf(documents, 'documents', ['merge']);
  if (encoding !== undefined) requireEncoding(encoding);
  if (tags !== undefined) requireFunction(tags, 'tags');
}

/** Finds positions in `source`, and reads it again only when the first is asked for. */
function locatorOf(source: SourceText, format: Format): (path: Keys) => Position {
  let locator: Locator | undefined;
  return (path) => {
    const offset = (locator ??= format.index(source))(path);
    return offset === undefined ? { file: source.name } : source.positionAt(offset);
  };
}

/** @internal A file that has been found. */
export interface Content extends ContentOptions {
  readonly name: string;
  readonly bytes: Buffer;
  readonly format: Format;
  readonly advise: Advise;
}

/** @internal What a file gives to a load. */
export function contributionOf(content: Content, context: Context): Contribution {
  const { name, format, encoding, tags, advise } = content;
  const source = toText(name, content.bytes, { encoding, advise });
  const parsed = format.parse(source, { tags, advise });
  const { documents, hasBare = false, anchored, literal = [], aliases, assignments } = parsed;
  if (documents.length > 1 && content.documents !== 'merge') {
    const advice = `To lay them over one another, ${advise("documents: 'merge'")}`;
    throw sourceError(name, `it holds ${documents.length} documents. ${advice}`);
  }
  for (const document of documents) requireData(document, name);

  const locate = locatorOf(source, format);
  const originAt = (path: Keys): Origin => ({ source: name, locate: () => locate(path) });
  // Aliases share their data, and a bare value may mean something else in each place.
  const settled = hasBare ? documents.map(clone) : documents;
  for (const document of format === dotenv ? [] : settled) {
    for (const doubt of settleInPlace(document, context.resolver.root, hasBare)) {
      context.warn({ ...doubt, origin: originAt(doubt.path) });
    }
  }
  // A null has yet to meet the layers below.
  const merge = { ...context.merge, nulls: 'keep' as const };
  const data = (settled.length === 1 ? settled[0] : mergeAll(settled, merge)) as Data;
  return {
    data,
    settings: literal.map((key) => ({ path: [key], value: data[key], origin: originAt([key]) })),
    file: { locate, isScaffolding: (key) => anchored?.has(key) ?? false, aliases, assignments },
  };
}
