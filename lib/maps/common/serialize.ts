import type { Structure } from '../../engine/objects/structure.js';
import { writableKeys } from '../../path/format.js';
import type { Keys } from '../../path/key.js';

function survivesJson(key: unknown): key is string | number | boolean | null {
  return (
    typeof key === 'string' || typeof key === 'boolean' || key === null || Number.isFinite(key)
  );
}

/** The entries in an array, with every key checked. A stored format: see docs/stored-formats.md. */
export function jsonEntries<P extends Keys, V>(entries: Iterable<[P, V]>): [P, V][] {
  const list = [...entries];
  for (const [path] of list) {
    writableKeys(path, survivesJson, 'strings, finite numbers, booleans and null in JSON');
  }
  return list;
}

/**
 * What `console.log` shows: the entries, laid out like those of a `Map`. Vitest passes no `inspect`
 * function, and gets the `Map` itself to print.
 */
export function inspectEntries(
  this: Structure,
  depth: number | null,
  options: object,
  inspect?: (value: unknown, options: object) => string,
): unknown {
  const entries = new Map(this);
  if (!inspect) return entries;
  // At least one level, or the paths would show as [Array].
  const text = inspect(entries, { ...options, depth: depth === 0 ? 1 : depth });
  return text.replace('Map', this.constructor.name);
}
