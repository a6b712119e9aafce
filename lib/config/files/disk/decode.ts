// From the bytes of a file to its text.
import { badArgument } from '../../../checks/arguments.js';
import { sourceError } from '../../problems.js';
import type { Advise } from '../formats/format.js';
import { FileText } from '../formats/file-text.js';

/** How to decode. */
export interface Decoding {
  readonly encoding?: string | undefined;
  /** Words the advice to pass `encoding`. Left out where the user has no such option. */
  readonly advise?: Advise;
  /** Whether invalid bytes become U+FFFD instead of an error. */
  readonly isLenient?: boolean;
  readonly keepsLineEndings?: boolean;
}

/** Throws unless `encoding` is a label that `TextDecoder` knows. */
export function requireEncoding(encoding: string): void {
  try {
    new TextDecoder(encoding);
  } catch {
    throw badArgument('encoding', 'a name such as windows-1252 or shift_jis', encoding);
  }
}

/** The encoding that the byte order mark declares. */
function encodingByBom(bytes: Buffer): string | undefined {
  const start = bytes.toString('hex', 0, 4);
  if (start === 'fffe0000' || start === '0000feff') return 'utf-32';
  if (start.startsWith('efbbbf')) return 'utf-8';
  return { fffe: 'utf-16le', feff: 'utf-16be' }[start.slice(0, 4)];
}

const PUNCTUATION = '\n\r "#:={';

const isPunctuation = (code: number): boolean => PUNCTUATION.includes(String.fromCharCode(code));

/**
 * Guesses the encoding of a file with no byte order mark. Every format needs ASCII punctuation, and
 * in UTF-16 such a character has a zero byte before or after it.
 */
function guessed(bytes: Buffer): string {
  if (!bytes.includes(0)) return 'utf-8';
  let [big, little] = [0, 0];
  for (let at = 0; at + 1 < Math.min(bytes.length, 4096); at += 2) {
    if (isPunctuation(bytes.readUInt16BE(at))) big++;
    if (isPunctuation(bytes.readUInt16LE(at))) little++;
  }
  if (big > little) return 'utf-16be';
  return little > 0 ? 'utf-16le' : 'utf-8';
}

function decode(bytes: Buffer, encoding: string, fatal: boolean): string {
  // Streaming keeps clear of a shortcut in some versions of Node.js that misreads windows-1252.
  const decoder = new TextDecoder(encoding, { fatal });
  const text = decoder.decode(bytes, { stream: true }) + decoder.decode();
  return text.replace(/^\ufeff+/, '');
}

/** The text in `bytes`, which are those of the file `name`. */
export function toText(name: string, bytes: Buffer, decoding: Decoding): FileText {
  const encoding = encodingByBom(bytes) ?? decoding.encoding ?? guessed(bytes);
  if (encoding === 'utf-32') {
    throw sourceError(name, 'it is in the encoding UTF-32, which cannot be read. Save it as UTF-8');
  }
  const read = (fatal: boolean): FileText => {
    const raw = decode(bytes, encoding, fatal);
    const text = decoding.keepsLineEndings ? raw : raw.replace(/\r\n?/g, '\n');
    return new FileText(name, text, !fatal);
  };
  const option = decoding.advise?.("encoding: 'windows-1252'");
  const advice = option ? `Save it as UTF-8, or ${option}` : 'Save it as UTF-8';

  let fileText;
  try {
    fileText = read(true);
  } catch {
    fileText = read(false);
  }
  if (fileText.isDamaged && !decoding.isLenient) {
    const at = fileText.text.indexOf('\ufffd');
    throw fileText.errorAt(at, `it is not valid ${encoding.toUpperCase()}. ${advice}`);
  }
  // Binary data, UTF-32 without a mark and ISO-2022 all decode without an error.
  const foreign = ['\0', '\u001b$']
    .map((sign) => fileText.text.indexOf(sign))
    .find((at) => at >= 0);
  if (foreign === undefined) return fileText;
  throw fileText.errorAt(foreign, `it is binary, or not in ${encoding.toUpperCase()}. ${advice}`);
}
