import {
  closeSync,
  openSync,
  readdirSync,
  readFileSync,
  readSync,
  statSync,
  type Stats,
} from 'node:fs';
import { basename } from 'node:path';
import { messageOf, sourceError } from '../../problems.js';
import { limitError, MAX_BYTES, TOO_LARGE } from '../formats/limits.js';
import { Watcher } from './watcher.js';

/** Runs `action` on the file system, and makes any error name the source. */
function onDisk<T>(name: string, action: () => T): T {
  try {
    return action();
  } catch (cause) {
    throw sourceError(name, messageOf(cause), cause);
  }
}

/** What is at `path`, following links, or `undefined` if nothing is. */
export function statsOf(path: string, name: string): Stats | undefined {
  return onDisk(name, () => {
    try {
      return statSync(path, { throwIfNoEntry: false });
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'ENOTDIR') return undefined;
      throw error;
    }
  });
}

/** As `readSync`, and waits for a pipe that Node.js has made non-blocking, as it does with stdin. */
function readSome(file: number, bytes: Buffer, offset: number): number {
  for (;;) {
    try {
      return readSync(file, bytes, offset, bytes.length - offset, null);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
    }
  }
}

/** What a pipe or a device gives, to its end or to just past the limit. */
function drain(path: string): Buffer {
  // Under a parent process this is often a socket, which cannot be opened again.
  const file = path === '/dev/stdin' ? 0 : openSync(path, 'r');
  const bytes = Buffer.allocUnsafe(MAX_BYTES + 1);
  let length = 0;
  try {
    for (let read; (read = readSome(file, bytes, length));) length += read;
  } finally {
    if (file !== 0) closeSync(file);
  }
  return Buffer.from(bytes.subarray(0, length));
}

/** The file system as one source uses it. It can watch all that the source last looked at. */
export class Disk {
  readonly #watcher = new Watcher();
  /** A pipe gives its content only once. */
  readonly #drained = new Map<string, Buffer>();

  readonly watch = (changed: () => void): (() => void) => this.#watcher.watch(changed);

  /** Call this as the source begins to read. */
  begin(): void {
    this.#watcher.forget();
  }

  /** The bytes of the file at `path`, called `name` in errors, or `undefined` if there is none. */
  read(path: string, name: string): Buffer | undefined {
    this.#watcher.note(path);
    const stats = statsOf(path, name);
    // Python keeps its packages in a folder of this name.
    if (!stats || (stats.isDirectory() && basename(path) === '.env')) return undefined;
    if (stats.isDirectory()) throw sourceError(name, 'it is a directory, not a file');
    if (stats.size > MAX_BYTES) throw limitError(name, TOO_LARGE);
    if (stats.isFile()) return onDisk(name, () => readFileSync(path));

    const bytes = this.#drained.get(path) ?? onDisk(name, () => drain(path));
    this.#drained.set(path, bytes);
    if (bytes.length > MAX_BYTES) throw limitError(name, TOO_LARGE);
    return bytes;
  }

  /** The names in the folder at `path`, in order, or `undefined`. Only those that `matter` are watched. */
  list(path: string, name: string, matter: (entry: string) => boolean): string[] | undefined {
    this.#watcher.note(path, matter);
    if (!statsOf(path, name)?.isDirectory()) return undefined;
    return onDisk(name, () => readdirSync(path)).sort();
  }
}
