import fc from 'fast-check';
import { ANY, ANY_DEPTH } from '../../lib/index.js';
import { codeOf, type AnyMap } from './helpers.js';

type Entry = [unknown[], unknown];

export const KEYS = [
  0,
  1,
  '1',
  'a',
  'x'.repeat(20),
  NaN,
  null,
  undefined,
  2 ** 40,
  1n,
  { id: 1 },
  ANY,
  ANY_DEPTH,
];
export const anyKey = fc.oneof(fc.constantFrom<unknown>(0, 'a'), fc.constantFrom<unknown>(...KEYS));
export const anyPath = fc.array(anyKey, { maxLength: 4 });

export const startsWith = (path, prefix) =>
  prefix.length <= path.length && prefix.every((key, i) => Object.is(key, path[i]));
const samePath = (a, b) => a.length === b.length && startsWith(a, b);

export function fits(pattern, path) {
  if (pattern.length === 0) return path.length === 0;
  const [first, ...rest] = pattern;
  if (first === ANY_DEPTH)
    return fits(rest, path) || (path.length > 0 && fits(pattern, path.slice(1)));
  return (
    path.length > 0 && (first === ANY || Object.is(first, path[0])) && fits(rest, path.slice(1))
  );
}

/** A path as text that tells all the keys above apart. */
export const pathId = (path) =>
  path.map((key) => KEYS.findIndex((known) => Object.is(known, key))).join();
const unordered = (entries: Iterable<Entry>) =>
  Array.from(entries, ([path, value]) => `${pathId(path)}=${JSON.stringify(value)}`).sort();

export const anyWrite = fc.record({
  op: fc.constantFrom('set', 'set', 'set', 'set', 'delete', 'deleteStored', 'deletePrefix'),
  path: anyPath,
  value: fc.nat(50),
});

/** The naive way to be a PathMap: a list of entries, searched from end to end. */
export class Model {
  constructor(
    readonly kind: string,
    public entries: Entry[] = [],
  ) {}

  copy() {
    return new Model(this.kind, [...this.entries]);
  }

  /** Makes one write to both this model and `map`, and checks that they answer alike. */
  write(map: AnyMap, { op, path, value }, box = (n): unknown => n) {
    if (op === 'set') {
      this.set(map, path, box(value));
      return;
    }
    const target =
      op === 'deleteStored' ? (this.entries[value % this.entries.length]?.[0] ?? path) : path;
    const before = this.entries.length;
    const goes = op === 'deletePrefix' ? startsWith : samePath;
    this.entries = this.entries.filter(([stored]) => !goes(stored, target));
    const gone = op === 'deletePrefix' ? map.deletePrefix(target) : Number(map.delete(target));
    expect(gone).toBe(before - this.entries.length);
  }

  set(map: AnyMap, path, value) {
    const collides = ([stored]: Entry) =>
      stored.length !== path.length && (startsWith(stored, path) || startsWith(path, stored));
    if (this.kind === 'nested' && (path.length === 0 || this.entries.some(collides))) {
      expect(codeOf(() => map.set(path, value))).toBe('PATH_CONFLICT');
      return;
    }
    map.set(path, value);
    const at = this.entries.findIndex(([stored]) => samePath(stored, path));
    this.entries[at < 0 ? this.entries.length : at] = [path, value];
  }

  expectEntries(map: AnyMap) {
    expect(unordered(map)).toEqual(unordered(this.entries));
    expect(this.entries.map(([path]) => map.get(path))).toEqual(
      this.entries.map(([, value]) => value),
    );
    if (this.kind === 'CompositeKeyMap') expect([...map]).toEqual(this.entries);
  }

  expectQueries(map: AnyMap, path) {
    const where = (test) => this.entries.filter(([stored]) => test(stored));
    const below = where((stored) => startsWith(stored, path));
    const above = where((stored) => startsWith(path, stored)).sort(
      ([a], [b]) => a.length - b.length,
    );
    const next = new Set(below.flatMap(([stored]) => stored.slice(path.length, path.length + 1)));
    expect({
      has: map.has(path),
      hasPrefix: map.hasPrefix(path),
      count: map.count(path),
      next: map
        .childKeys(path)
        .map((key) => pathId([key]))
        .sort(),
      below: unordered(map.entries({ prefix: path })),
      above: [...map.prefixes(path)],
      longest: map.longestPrefix(path),
      match: unordered(map.match(path)),
      patterns: unordered(map.patternsFor(path)),
    }).toEqual({
      has: above.at(-1)?.[0].length === path.length,
      hasPrefix: below.length > 0 || path.length === 0,
      count: below.length,
      next: [...next].map((key) => pathId([key])).sort(),
      below: unordered(below),
      above,
      longest: above.at(-1),
      match: unordered(where((stored) => fits(path, stored))),
      patterns: unordered(where((stored) => fits(stored, path))),
    });
  }
}
