// Several writes, all or none. Each batch is first tried on a small copy, and only then applied.
import { iterable, requireFunction } from '../../checks/arguments.js';
import { entryOf, type Structure } from '../../engine/objects/structure.js';
import { ABSENT, NO_KEYS } from '../../engine/shape.js';
import { readEntries } from '../../engine/writing/entries.js';
import { eachPatch, unmet, type Patch } from '../../engine/writing/patches.js';
import type { Keys, Path } from '../../path/key.js';
import { toKeys } from '../../path/parse.js';

/** What a batch needs of a `PathMap`. */
export interface BatchMap extends Structure {
  blank(): BatchMap;
  trialCopy(paths: readonly Keys[]): BatchMap;
  beginWrite(keys: Keys): void;
}

type ResolveConflict = (mine: never, theirs: never, path: never) => unknown;

const OPS = ['add', 'replace', 'remove'];

/** Adds `entries` to `map`, with `resolve` deciding where a path has a value already. */
export function mergeEntries(
  map: BatchMap,
  entries: Iterable<readonly [Path, unknown]>,
  resolve: ResolveConflict | undefined,
): void {
  if (resolve !== undefined) requireFunction(resolve, 'resolve');
  map.beginWrite(NO_KEYS);

  const staged = map.blank();
  const writes: [Keys, unknown][] = [];
  readEntries(entries, (keys, theirs) => {
    const path = [...keys];
    let value = theirs;
    if (resolve) {
      const mine = entryOf(staged.has(path) ? staged : map, path);
      if (mine !== ABSENT) value = resolve(mine as never, theirs as never, [...path] as never);
      staged.set(path, value);
    }
    writes.push([path, value]);
  });

  for (const target of [map.trialCopy(writes.map(([path]) => path)), map]) {
    for (const [path, value] of writes) target.set(path, value);
  }
}

/** Applies `patches` to `map` in order. */
export function applyAll(map: BatchMap, patches: Iterable<Patch<Path>>): void {
  map.beginWrite(NO_KEYS);
  const list = [...iterable(patches, 'the patches', 'Put a single patch in an array')];
  const paths: Keys[] = [];
  eachPatch(list, OPS, ({ path }) => paths.push(toKeys(path)));

  for (const target of [map.trialCopy(paths), map]) {
    eachPatch(list, OPS, ({ op, path, value }) => {
      const keys = toKeys(path);
      if (op !== 'add' && !target.has(keys)) throw unmet(keys);
      if (op === 'remove') target.delete(keys);
      else target.insert(keys, value);
    });
  }
}
