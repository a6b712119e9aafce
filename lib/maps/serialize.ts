import { unwritableKey } from '../path/format.js';
import type { Keys } from '../path/key.js';
import type { AnyPathMap } from './path-map.js';

function survivesJson(key: unknown): boolean {
  return (
    typeof key === 'string' || typeof key === 'boolean' || key === null || Number.isFinite(key)
  );
}

/** The entries in an array, with every key checked. A stored format: see docs/stored-formats.md. */
export function jsonEntries<P extends Keys, V>(entries: Iterable<[P, V]>): [P, V][] {
  return Array.from(entries, (entry) => {
    for (const key of entry[0]) {
      if (survivesJson(key)) continue;
      throw unwritableKey(
        entry[0],
        key,
        'JSON keeps only strings, finite numbers, booleans and null',
      );
    }
    return entry;
  });
}

interface InspectOptions {
  maxArrayLength: number | null;
}

/** What `console.log` shows in Node.js: the entries, laid out as those of a `Map`. */
export function inspectEntries(
  this: AnyPathMap,
  depth: number | null,
  options: InspectOptions,
  inspect: (value: unknown, options: object) => string,
): string {
  const { name } = this.constructor;
  if (depth !== null && depth < 0) return `[${name}]`;
  const shown = new Map();
  for (const [path, value] of this) {
    if (shown.size === options.maxArrayLength) break;
    shown.set(path, value);
  }
  const count = this.count();
  // At least one level, or the paths would show as [Array].
  const text = inspect(shown, { ...options, depth: depth === 0 ? 1 : depth });
  const rest = count > shown.size ? ` … ${count - shown.size} more` : '';
  return `${name}(${count})${text.slice(text.indexOf(' '))}${rest}`;
}
