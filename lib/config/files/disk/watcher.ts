// Decides when a change on disk is complete enough to reload.
import { statSync, type Stats } from 'node:fs';
import { watchPaths, type NameFilter } from './watch-paths.js';

/** One save causes several events, so wait for this long after the last one. */
const QUIET_MS = 30;
/**
 * A file that was emptied or removed is probably about to be written again, so it gets this long.
 */
const GRACE_MS = 1000;

function statsOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

function versionOf(stats: Stats | undefined): string {
  return stats ? [stats.ino, stats.size, stats.ctimeMs].join() : '';
}

/** The state of a path when the layer read it. */
interface Seen {
  readonly stats: Stats | undefined;
  readonly entries: NameFilter | undefined;
}

class FileWatch {
  #stopWatching: (() => void) | undefined;
  #timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly seen: ReadonlyMap<string, Seen>,
    private readonly changed: () => void,
  ) {}

  /** Watches the paths as they are now. Throws if the system has no watches left. */
  start(): void {
    const paths = new Map(Array.from(this.seen, ([path, { entries }]) => [path, entries]));
    const stopOld = this.#stopWatching;
    this.#stopWatching = watchPaths(paths, () => this.#touched());
    stopOld?.();
  }

  /** As `start`, but logs an error instead of throwing. The old watches then stay on. */
  restart(): void {
    try {
      this.start();
    } catch (error) {
      console.error('The config may miss changes to its files:', error);
    }
  }

  /** Reloads if a file has changed between the last read and the start of watching. */
  catchUp(): void {
    const isStale = ([path, { stats }]: [string, Seen]): boolean =>
      versionOf(statsOf(path)) !== versionOf(stats);
    if ([...this.seen].some(isStale)) this.#touched();
  }

  stop(): void {
    clearTimeout(this.#timer);
    this.#stopWatching?.();
  }

  #touched(): void {
    const isEmptied = ([path, { stats }]: [string, Seen]): boolean =>
      stats?.isFile() === true && stats.size > 0 && !statsOf(path)?.size;
    this.#after(QUIET_MS, () => {
      this.restart();
      if ([...this.seen].some(isEmptied)) this.#after(GRACE_MS, this.changed);
      else this.changed();
    });
  }

  #after(delay: number, action: () => void): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(action, delay).unref();
  }
}

/** Remembers the paths that a layer has read, and reports when one of them changes. */
export class Watcher {
  readonly #seen = new Map<string, Seen>();
  readonly #subscriptions = new Set<FileWatch>();
  #isRestartDue = false;

  forget(): void {
    this.#seen.clear();
  }

  /** Call this before reading the file at `path`, or the folder if `entries` is given. */
  note(path: string, entries?: NameFilter): void {
    this.#seen.set(path, { stats: statsOf(path), entries });
    if (this.#isRestartDue || this.#subscriptions.size === 0) return;
    this.#isRestartDue = true;
    queueMicrotask(() => this.#restart());
  }

  watch(changed: () => void): () => void {
    const subscription = new FileWatch(this.#seen, changed);
    subscription.start();
    subscription.catchUp();
    this.#subscriptions.add(subscription);
    return () => {
      this.#subscriptions.delete(subscription);
      subscription.stop();
    };
  }

  /** Restarts the watches, since a reload may have read other files. */
  #restart(): void {
    this.#isRestartDue = false;
    for (const subscription of this.#subscriptions) {
      subscription.restart();
      subscription.catchUp();
    }
  }
}
