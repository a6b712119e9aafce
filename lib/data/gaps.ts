// V8 keeps a key such as "404" in an array, at that index. So `{ 404: 1 }` takes 5 kB, and nearly all
// of that is a gap. A megabyte of such records in a file would fill the heap.
import { asIndex } from './containers.js';
import type { Fields } from './properties.js';

/** Once an object has had this key, V8 keeps its number keys in a hash table. */
const FAR_INDEX = 0x4000_0000;
const MAX_INDEX = 0xffff_fffe;

/** The index that V8 takes `key` for, or -1: 404 for `'404'`, and -1 for `'port'` or `'007'`. */
export function indexIn(key: PropertyKey | undefined): number {
  // Most keys start with a letter, and need no closer look.
  if (typeof key !== 'string' || key.charCodeAt(0) > 57) return -1;
  const index = asIndex(key);
  return typeof index === 'number' && index <= MAX_INDEX ? index : -1;
}

/** Whether `count` number keys, up to `largest`, take less memory in a hash table than in an array. */
export function isSparse(count: number, largest: number): boolean {
  return largest > 4 * count;
}

/** An object lists its number keys first, in rising order. */
function hasGaps(keys: readonly PropertyKey[]): boolean {
  if (indexIn(keys[0]) < 0) return false;
  let count = keys.length;
  while (indexIn(keys[count - 1]) < 0) count--;
  return isSparse(count, indexIn(keys[count - 1]));
}

/** Frees the gaps in `object`, which this library has just made. Its content stays the same. */
export function closeGaps(object: object, keys: readonly PropertyKey[]): void {
  if (!hasGaps(keys) || FAR_INDEX in object) return;
  (object as Fields)[FAR_INDEX] = undefined;
  Reflect.deleteProperty(object, FAR_INDEX);
}
