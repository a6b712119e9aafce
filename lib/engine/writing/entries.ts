import { badArgument, iterable } from '../../checks/arguments.js';
import { kindOf } from '../../display/quote.js';
import type { Keys, Path } from '../../path/key.js';
import { toKeys } from '../../path/parse.js';

/**
 * Calls `take` with the keys and value of each `[path, value]` pair. `take` must not keep the keys.
 */
export function readEntries<V>(
  entries: Iterable<readonly [Path, V]>,
  take: (keys: Keys, value: V) => void,
): void {
  for (const entry of iterable(entries, 'the entries', 'For plain data, pass leaves(data)')) {
    if (kindOf(entry) !== 'an array') throw badArgument('each entry', '[path, value]', entry);
    take(toKeys(entry[0]), entry[1]);
  }
}
