// `fs.watch` follows an inode, not a path. When an editor saves by renaming, or Kubernetes swaps a
// link, the path names a new inode and the watch goes quiet. So each folder on the way to a file is
// watched too, for the one name that leads to the file.
import { readlinkSync, statSync, watch, type FSWatcher } from 'node:fs';
import { dirname, isAbsolute, join, parse, sep } from 'node:path';

/** Tells which names in a folder matter. */
export type NameFilter = (name: string) => boolean;

type Filter = (event: string, name: string | null) => boolean;

const MAX_LINKS = 40;
const NOTHING_TO_WATCH = ['ENOENT', 'ENOTDIR', 'EACCES', 'EPERM', 'ELOOP'];
/** The permission flags of Node.js and Deno may hide the folders above a file. */
const NOT_PERMITTED = ['ERR_ACCESS_DENIED', 'NotCapable'];

/**
 * A text that changes when `path` comes to name another file or folder. Throws if it names none.
 */
function identityOf(path: string): string {
  const { ino, birthtimeMs } = statSync(path);
  return `${ino} ${birthtimeMs}`;
}

function isReplaced(path: string, identity: string): boolean {
  try {
    return identityOf(path) !== identity;
  } catch {
    return true;
  }
}

function linkAt(path: string): string | undefined {
  try {
    return readlinkSync(path);
  } catch {
    return undefined;
  }
}

function namesIn(path: string): string[] {
  return path.slice(parse(path).root.length).split(sep).filter(Boolean);
}

/** Each folder and name that the system goes through to reach the absolute `path`. */
function* stepsTo(path: string): Generator<[folder: string, name: string]> {
  const names = namesIn(path);
  let [folder, links] = [parse(path).root, 0];
  for (let name; (name = names.shift()) && links < MAX_LINKS;) {
    if (name === '..') {
      folder = dirname(folder);
      continue;
    }
    yield [folder, name];
    const target = linkAt(join(folder, name));
    if (target === undefined) {
      folder = join(folder, name);
      continue;
    }
    links++;
    names.unshift(...namesIn(target));
    if (isAbsolute(target)) folder = parse(target).root;
  }
}

function filtersFor(paths: ReadonlyMap<string, NameFilter | undefined>): Map<string, Filter[]> {
  const filters = new Map<string, Filter[]>();
  function add(path: string, filter: Filter): void {
    if (!filters.has(path)) filters.set(path, []);
    filters.get(path)!.push(filter);
  }
  for (const [path, entries] of paths) {
    for (const [folder, step] of stepsTo(path)) {
      add(folder, (event, name) => name === null || (event === 'rename' && name === step));
    }
    // A file is watched itself, for a write through a bind mount does not show in its folder.
    add(path, (_, name) => name === null || !entries || entries(name));
  }
  return filters;
}

/** Calls `touched` when one of `paths` may have changed. Returns a function that stops this. */
export function watchPaths(
  paths: ReadonlyMap<string, NameFilter | undefined>,
  touched: () => void,
): () => void {
  const watches: { watcher: FSWatcher; path: string; identity: string }[] = [];
  const stop = (): void => watches.forEach(({ watcher }) => watcher.close());

  function notice(): void {
    // Close watchers on replaced folders first. While one is open, Deno points new ones at the old
    // folder.
    for (const { watcher, path, identity } of watches) {
      if (isReplaced(path, identity)) watcher.close();
    }
    touched();
  }

  for (const [path, filters] of filtersFor(paths)) {
    try {
      // This comes first, as Deno's `watch` does not throw for a missing path.
      const identity = identityOf(path);
      const watcher = watch(path, { persistent: false }, (event, name) => {
        if (filters.some((filter) => filter(event, name))) notice();
      });
      watches.push({ watcher: watcher.on('error', notice), path, identity });
    } catch (error) {
      const { code, name } = error as NodeJS.ErrnoException;
      if ([...NOTHING_TO_WATCH, ...NOT_PERMITTED].includes(code ?? name)) continue;
      stop();
      throw error;
    }
  }
  return stop;
}
