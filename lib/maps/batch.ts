// Several writes, all or none: each batch is tried on an excerpt before the structure is touched.
import { iterable, requireFunction } from '../checks/arguments.js';
import { readEntries } from '../engine/entries.js';
import { eachPatch, unmet, type Patch } from '../engine/patches.js';
import { NO_KEYS } from '../engine/shape.js';
import type { Keys, Path } from '../path/key.js';
import { toKeys } from '../path/parse.js';
import type { AnyPathMap } from './path-map.js';

type Resolve = (mine: never, theirs: never, path: never) => unknown;

const OPS = ['add', 'replace', 'remove'];

/** Adds `entries` to `map`, with `resolve` deciding where a path has a value already. */
export function mergeEntries(
  map: AnyPathMap,
  entries: Iterable<readonly [Path, unknown]>,
  resolve: Resolve | undefined,
): void {
  if (resolve !== undefined) requireFunction(resolve, 'resolve');
  map.requireWritable(NO_KEYS);

  const staged = map.blank();
  const writes: [Keys, unknown][] = [];
  readEntries(entries, (keys, theirs) => {
    const path = [...keys];
    const holder = resolve && [staged, map].find((candidate) => candidate.has(path));
    const value = holder
      ? resolve(holder.get(path) as never, theirs as never, [...path] as never)
      : theirs;
    if (resolve) staged.set(path, value);
    writes.push([path, value]);
  });

  for (const target of [map.excerpt(writes.map(([path]) => path)), map]) {
    for (const [path, value] of writes) target.set(path, value);
  }
}

/** Applies `patches` to `map` in order. */
export function applyAll(map: AnyPathMap, patches: Iterable<Patch<Path>>): void {
  map.requireWritable(NO_KEYS);
  const list = [...iterable(patches, 'the patches')];
  const paths: Keys[] = [];
  eachPatch(list, OPS, ({ path }) => paths.push(toKeys(path)));

  for (const target of [map.excerpt(paths), map]) {
    eachPatch(list, OPS, ({ op, path, value }) => {
      if (op !== 'add' && !target.has(path)) throw unmet(toKeys(path));
      if (op === 'remove') target.delete(path);
      else target.set(path, value);
    });
  }
}
