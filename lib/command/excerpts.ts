// Shows the line of a file that a problem is about, but only if the whole line is known to be
// harmless. No secret may start on it, and each word on it must be a key or a value that is no
// secret. That also hides the later lines of a secret that spans several.
import { readFileSync, statSync } from 'node:fs';
import { toText } from '../config/files/disk/decode.js';
import type { MergedLayer } from '../config/merging/merged-layer.js';
import type { LoadAttempt } from '../config/loading/snapshot.js';
import type { Position } from '../config/problems.js';
import { isHidden } from '../config/secrets/mask.js';
import { hasPassword } from '../config/secrets/urls.js';
import { leaves } from '../data/query.js';
import type { Keys } from '../path/key.js';
import { Doubts } from './doubtful.js';

const MAX_LENGTH = 200;
const COMMENT = /\s(?:#|\/\/|\/\*).*/;

function wordsIn(text: unknown): string[] {
  return String(text).match(/[\p{L}\p{N}]+/gu) ?? [];
}

/** One value in a file. `names` are the words written with it: its keys, or its variable's name. */
interface Written {
  readonly path: Keys;
  readonly names: Keys;
  readonly value: unknown;
  readonly locate: () => Position | undefined;
}

function* writtenIn({ content: { data, file, settings = [] } }: MergedLayer): Generator<Written> {
  for (const [path, value] of data && file ? leaves(data) : []) {
    yield { path, names: path, value, locate: () => file!.locate(path) };
  }
  for (const { path, value: whole, origin } of data ? [] : settings) {
    for (const [below, value] of leaves(whole)) {
      const names = ['export', origin.given?.name, ...below];
      yield { path: [...path, ...below], names, value, locate: () => origin.locate?.() };
    }
  }
}

function linesOf(file: string): string[] {
  try {
    return statSync(file).isFile()
      ? toText(file, readFileSync(file), { isLenient: true }).text.split('\n')
      : [];
  } catch {
    return [];
  }
}

export class Excerpts {
  readonly #files = new Map<string, string[]>();
  #survey: { words: Set<string>; secretLines: Set<string> } | undefined;

  constructor(private readonly load: LoadAttempt) {}

  /** The line at `position`, without its comment, unless it may hold a secret. */
  lineAt({ file, line, column }: Position): string | undefined {
    if (line === undefined) return undefined;
    const { words, secretLines } = (this.#survey ??= this.#takeSurvey());
    if (secretLines.has(`${file}:${line}`)) return undefined;
    if (!this.#files.has(file)) this.#files.set(file, linesOf(file));
    const whole = this.#files.get(file)![line - 1];
    const text = whole?.replace(COMMENT, '').replaceAll('\t', ' ').trimEnd();
    if (!text || text.length > MAX_LENGTH || text.length < column! - 1) return undefined;
    return wordsIn(text).every((word) => words.has(word)) ? text : undefined;
  }

  #takeSurvey(): { words: Set<string>; secretLines: Set<string> } {
    const [words, secretLines] = [new Set<string>(), new Set<string>()];
    const { layers, secrets } = this.load;
    const doubts = Doubts.about(this.load);
    for (const layer of layers) {
      for (const { path, names, value, locate } of writtenIn(layer)) {
        const isHarmless =
          !hasPassword(value) && !isHidden(secrets, value, path) && !doubts.cover(path, value);
        for (const word of [...names, ...(isHarmless ? [value] : [])].flatMap(wordsIn)) {
          words.add(word);
        }
        const position = isHarmless ? undefined : locate();
        if (position) secretLines.add(`${position.file}:${String(position.line)}`);
      }
    }
    return { words, secretLines };
  }
}
