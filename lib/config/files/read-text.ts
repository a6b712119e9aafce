import { readFileSync, statSync } from 'node:fs';
import { badArgument } from '../../checks/arguments.js';
import { messageOf, sourceError } from '../layer.js';
import { limitError, MAX_BYTES } from './limits.js';
import { SourceText } from './source-text.js';

const ADVICE =
  "Save it as UTF-8, or pass fileLayer the encoding option, such as { encoding: 'windows-1252' }";

/** Throws unless `encoding` is a label that `TextDecoder` knows. */
export function requireEncoding(encoding: string): void {
  try {
    new TextDecoder(encoding);
  } catch {
    throw badArgument('encoding', 'a name such as windows-1252 or shift_jis', encoding);
  }
}

/** The encoding that the byte order mark declares. */
function marked(bytes: Buffer): string | undefined {
  const start = bytes.toString('hex', 0, 4);
  if (start === 'fffe0000' || start === '0000feff') return 'utf-32';
  if (start.startsWith('efbbbf')) return 'utf-8';
  return { fffe: 'utf-16le', feff: 'utf-16be' }[start.slice(0, 4)];
}

/** Every format needs ASCII punctuation, which in UTF-16 has a zero byte on one side. */
function guessed(bytes: Buffer): string {
  if (!bytes.includes(0)) return 'utf-8';
  const asciiUnits = [0, 0];
  for (let at = 0; at + 1 < Math.min(bytes.length, 4096); at += 2) {
    for (const side of [0, 1]) {
      const other = bytes[at + 1 - side]!;
      if (
        bytes[at + side] === 0 &&
        [0x0a, 0x0d, 0x20, 0x22, 0x23, 0x3a, 0x3d, 0x7b].includes(other)
      )
        asciiUnits[side]!++;
    }
  }
  const [big = 0, little = 0] = asciiUnits;
  return big > little ? 'utf-16be' : little > 0 ? 'utf-16le' : 'utf-8';
}

function decode(bytes: Buffer, encoding: string, fatal: boolean): string {
  // Streaming keeps clear of a shortcut in some versions of Node.js that misreads windows-1252.
  const decoder = new TextDecoder(encoding, { fatal });
  const text = decoder.decode(bytes, { stream: true }) + decoder.decode();
  return text.replace(/^\ufeff+/, '').replace(/\r\n?/g, '\n');
}

function toText(name: string, bytes: Buffer, named: string | undefined): SourceText {
  const encoding = marked(bytes) ?? named ?? guessed(bytes);
  if (encoding === 'utf-32')
    throw sourceError(name, `it is UTF-32, which no encoding option covers. Save it as UTF-8`);
  let source;
  try {
    source = new SourceText(name, decode(bytes, encoding, true));
  } catch {
    const damaged = new SourceText(name, decode(bytes, encoding, false));
    throw damaged.errorAt(
      damaged.text.indexOf('\ufffd'),
      `it is not valid ${encoding.toUpperCase()}. ${ADVICE}`,
    );
  }
  // Binary data, UTF-32 without a mark and ISO-2022 all decode without an error.
  const foreign = ['\0', '\u001b$'].map((sign) => source.text.indexOf(sign)).find((at) => at >= 0);
  if (foreign === undefined) return source;
  throw source.errorAt(foreign, `it is binary, or not in ${encoding.toUpperCase()}. ${ADVICE}`);
}

/** The text of the file at `path`, called `name` in errors, or `undefined` if there is no file. */
export function readText(
  path: string,
  name: string,
  encoding: string | undefined,
): SourceText | undefined {
  const stats = onDisk(name, () => statSync(path, { throwIfNoEntry: false }));
  if (!stats) return undefined;
  if (!stats.isFile())
    throw sourceError(
      name,
      `it is a ${stats.isDirectory() ? 'directory' : 'device or pipe'}, not a file`,
    );
  if (stats.size > MAX_BYTES) throw limitError(name, 'more than 32 MiB');
  return toText(
    name,
    onDisk(name, () => readFileSync(path)),
    encoding,
  );
}

/** Runs `action` on the file system, and makes any error name the source. */
export function onDisk<T>(name: string, action: () => T): T {
  try {
    return action();
  } catch (cause) {
    throw sourceError(name, messageOf(cause), cause);
  }
}
