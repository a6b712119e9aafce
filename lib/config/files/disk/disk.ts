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

/**
 * Runs `action` on the file system. Any error becomes a `CONFIG_SOURCE` error that has `name` in
 * it.
 */
function onDisk<T>(name: string, action: () => T): T {
  try {
    return action();
  } catch (cause) {
    throw sourceError(name, messageOf(cause), cause);
  }
}

/** The stats of `path`, following links, or `undefined` if nothing is there. */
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

/**
 * As `readSync`, and waits for a pipe that Node.js has made non-blocking, as it does with stdin.
 */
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

/** Reads a pipe or a device to its end, or to one byte past the size limit. */
function drain(path: string): Buffer {
  // In a child process, stdin is often a socket, which cannot be opened by its path.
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

/**
 * File access for one layer. It remembers the paths of the last read, so that it can watch them.
 */
export class Disk {
  readonly #watcher = new Watcher();
  /** The content of each pipe. A pipe can be read only once, so a reload uses this. */
  readonly #drained = new Map<string, Buffer>();

  readonly watch = (changed: () => void): (() => void) => this.#watcher.watch(changed);

  /** Call this at the start of each read of the layer. */
  begin(): void {
    this.#watcher.forget();
  }

  /** The bytes of the file at `path`, called `name` in errors, or `undefined` if there is none. */
  read(path: string, name: string): Buffer | undefined {
    this.#watcher.note(path);
    const stats = statsOf(path, name);
    // A folder called `.env` is usually a Python virtual environment.
    if (!stats || (stats.isDirectory() && basename(path) === '.env')) return undefined;
    if (stats.isDirectory()) throw sourceError(name, 'it is a directory, not a file');
    if (stats.size > MAX_BYTES) throw limitError(name, TOO_LARGE);
    if (stats.isFile()) return onDisk(name, () => readFileSync(path));

    const bytes = this.#drained.get(path) ?? onDisk(name, () => drain(path));
    this.#drained.set(path, bytes);
    if (bytes.length > MAX_BYTES) throw limitError(name, TOO_LARGE);
    return bytes;
  }

  /**
   * The sorted names in the folder at `path`, or `undefined`. Names that pass `matter` are watched.
   */
  list(path: string, name: string, matter: (entry: string) => boolean): string[] | undefined {
    this.#watcher.note(path, matter);
    if (!statsOf(path, name)?.isDirectory()) return undefined;
    return onDisk(name, () => readdirSync(path)).sort();
  }
}
