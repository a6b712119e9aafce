// The option `extends`: the files that a file names become layers of their own, just below it.
import { realpathSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import { printable } from '../../display/quote.js';
import { NestError } from '../../errors.js';
import { walkNodes } from '../data.js';
import type { Context, LayerContent, LayerReader } from '../layers/layer-reader.js';
import { showPosition, withDiagnostic } from '../problems.js';
import {
  contentOf,
  FORMAT_NAMES,
  formatOf,
  parseFile,
  type FoundFile,
  type ParsedFile,
} from './content.js';
import type { Disk } from './disk/disk.js';
import { absolutePath, inFolder } from './disk/paths.js';
import { FileText } from './formats/file-text.js';
import { Budget, limitError, MAX_BYTES, TOO_LARGE, VALUE } from './formats/limits.js';

const MAX_FILES = 100;

/** `path` with its links followed. A pipe has no such path, and keeps its own. */
function realPathOf(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return path;
  }
}

/** Whether the file at `path` is among `paths`, under any name. */
export function isAmong(path: string, paths: readonly string[]): boolean {
  return paths.map(realPathOf).includes(realPathOf(path));
}

/** The error for `problem` with the key `extends` of `file`. */
function refusal(code: 'CONFIG_SOURCE' | 'CYCLE', file: ParsedFile, problem: string): NestError {
  const position = file.locate(['extends']);
  const error = new NestError(
    code,
    printable(`Cannot read ${showPosition(position)}: ${problem}.`),
  );
  return withDiagnostic(error, () => ({ position, text: `${problem}.` }));
}

/** Takes the key `extends` out of `file`, and returns the paths that it has named. */
function takeBases(file: ParsedFile): string[] {
  return file.documents.flatMap((document) => {
    const paths: unknown[] = Object.hasOwn(document, 'extends') ? [document.extends].flat() : [];
    Reflect.deleteProperty(document, 'extends');
    if (paths.every((it): it is string => typeof it === 'string' && it !== '')) return paths;
    throw refusal('CONFIG_SOURCE', file, 'extends must be the path of a file, or a list of those');
  });
}

/** One file and all that it extends. The limits for a file hold for them together. */
class Chain {
  readonly #name: string;
  readonly #budget: Budget;
  #files = 0;
  #bytes = 0;

  constructor(
    first: FoundFile,
    private readonly disk: Disk,
  ) {
    this.#name = `${first.name} with the files that it extends`;
    this.#budget = new Budget(new FileText(this.#name, ''));
  }

  /** The content of `found`. `askers` are the files whose `extends` have led to it. */
  contentOf(
    found: FoundFile,
    askers: readonly FoundFile[],
    context: Context,
  ): LayerContent | undefined {
    if (isAmong(found.path, context.filesRead)) return undefined;
    if (++this.#files > MAX_FILES) throw limitError(this.#name, `more than ${MAX_FILES} files`);
    if ((this.#bytes += found.bytes.length) > MAX_BYTES) throw limitError(this.#name, TOO_LARGE);

    const file = parseFile(found);
    const bases = takeBases(file);
    if (this.#files === 1 && bases.length === 0) return contentOf(file, context);
    for (const document of file.documents) walkNodes(document, () => this.#budget.spend(VALUE));
    const own: LayerReader = { name: found.name, readContent: (it) => contentOf(file, it) };
    return { parts: [...bases.map((it) => this.#readerFor(it, file, [...askers, found])), own] };
  }

  /** The layer for the file that `asker` names as `written`. */
  #readerFor(written: string, asker: ParsedFile, askers: readonly FoundFile[]): LayerReader {
    const { found } = asker;
    const name = isAbsolute(written) ? written : join(dirname(found.name), written);
    const path = absolutePath(
      isAbsolute(written) ? written : inFolder(dirname(found.path), written),
    );
    const readContent = (context: Context): LayerContent | undefined => {
      const start = askers.findIndex((it) => isAmong(path, [it.path]));
      if (start >= 0) {
        const loop = [...askers.slice(start).map((it) => it.name), name].join(' → ');
        throw refusal('CYCLE', asker, `it extends itself: ${loop}. Remove one extends`);
      }
      const [bytes, format] = [
        this.disk.read(path, `${name}, which ${found.name} extends`),
        formatOf(name),
      ];
      if (bytes && format) {
        return this.contentOf({ ...found, name, path, bytes, format }, askers, context);
      }
      const problem = bytes
        ? `its name gives no known format: ${FORMAT_NAMES}`
        : 'there is no such file';
      throw refusal('CONFIG_SOURCE', asker, `it extends ${name}, but ${problem}`);
    };
    return { name, readContent };
  }
}

/** The content of `found`, with the files that it extends if its options ask for those. */
export function contentOfFile(
  found: FoundFile,
  disk: Disk,
  context: Context,
): LayerContent | undefined {
  if (!found.extends) return contentOf(parseFile(found), context);
  return new Chain(found, disk).contentOf(found, [], context);
}
