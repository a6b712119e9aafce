// These run many thousands of times, and a call of `expect` costs more than what they check.
import { deepStrictEqual as same } from 'node:assert';
import { ANY, ANY_DEPTH } from '../../lib/index.js';
import fc from './fast-check.js';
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

/** A write that may leave an empty branch. */
export const anyTreeWrite = fc.oneof(
  anyWrite,
  fc.record({
    op: fc.constantFrom('delete', 'deleteStored', 'deletePrefix'),
    path: anyPath,
    value: fc.nat(50),
    prune: fc.constant(false),
  }),
  fc.record({
    op: fc.constantFrom('move', 'moveStored'),
    path: anyPath,
    value: fc.nat(50),
    from: anyPath,
  }),
);

/** The naive way to be a PathMap: a list of entries, searched from end to end. */
export class Model {
  constructor(
    readonly kind: string,
    public entries: Entry[] = [],
    /** The branches that stay with nothing in them. */
    public hollows: unknown[][] = [],
  ) {}

  copy() {
    return new Model(this.kind, [...this.entries], [...this.hollows]);
  }

  /** The paths of all entries and empty branches. */
  get paths() {
    return [...this.entries.map(([path]) => path), ...this.hollows];
  }

  hasPrefix(prefix) {
    return prefix.length === 0 || this.paths.some((path) => startsWith(path, prefix));
  }

  /** Makes one write to both this model and `map`, and checks that they answer alike. */
  write(map: AnyMap, step, box = (n): unknown => n) {
    const { op, path, value, prune } = step;
    const stored = this.entries[value % this.entries.length]?.[0] ?? path;
    if (op === 'set') this.set(map, path, box(value));
    else if (op === 'move') this.move(map, step.from, path);
    else if (op === 'moveStored') this.move(map, stored.slice(0, 1 + (value % 3)), path);
    else if (op === 'deletePrefix') this.deletePrefix(map, path, prune);
    else this.delete(map, op === 'delete' ? path : stored, prune);
  }

  set(map: AnyMap, path, value) {
    const collides = (stored) => stored.length > path.length && startsWith(stored, path);
    if (
      this.kind === 'nested' &&
      (path.length === 0 || this.isBlocked(path) || this.paths.some(collides))
    ) {
      same(
        codeOf(() => map.set(path, value)),
        'PATH_CONFLICT',
      );
      return;
    }
    map.set(path, value);
    const at = this.entries.findIndex(([stored]) => samePath(stored, path));
    this.entries[at < 0 ? this.entries.length : at] = [path, value];
    this.fill(path);
  }

  delete(map: AnyMap, path, prune) {
    const wasThere = this.entries.some(([stored]) => samePath(stored, path));
    this.entries = this.entries.filter(([stored]) => !samePath(stored, path));
    same(map.delete(path, { prune }), wasThere);
    if (wasThere && prune === false) this.keepParentOf(path);
  }

  deletePrefix(map: AnyMap, prefix, prune) {
    const [before, wasThere] = [this.entries.length, this.hasPrefix(prefix)];
    this.entries = this.entries.filter(([stored]) => !startsWith(stored, prefix));
    this.hollows = this.hollows.filter((hollow) => !startsWith(hollow, prefix));
    same(map.deletePrefix(prefix, { prune }), before - this.entries.length);
    if (wasThere && prune === false) this.keepParentOf(prefix);
  }

  move(map: AnyMap, from, to) {
    const isInside = to.length > from.length && startsWith(to, from);
    const isConflict =
      !this.hasPrefix(from) || isInside || (this.kind === 'nested' && this.isBlocked(to));
    if (isConflict || this.hasPrefix(to)) {
      same(
        codeOf(() => map.move(from, to)),
        isConflict ? 'PATH_CONFLICT' : 'PATH_EXISTS',
      );
      return;
    }
    const moved = (path) => (startsWith(path, from) ? [...to, ...path.slice(from.length)] : path);
    // They go to the end of a CompositeKeyMap, in the order of its index.
    const inOrder = Array.from(map.keys({ prefix: from }), (path) =>
      this.entries.find(([it]) => samePath(it, path))!,
    );
    map.move(from, to);
    this.fill(to);
    this.hollows = this.hollows.map(moved);
    const staying = this.entries.filter(([path]) => !startsWith(path, from));
    this.entries = [...staying, ...inOrder.map(([path, value]): Entry => [moved(path), value])];
    this.keepParentOf(from);
  }

  /** Whether a value is on the way to `path`. */
  isBlocked(path) {
    return this.entries.some(([stored]) => stored.length < path.length && startsWith(path, stored));
  }

  fill(path) {
    this.hollows = this.hollows.filter((hollow) => !startsWith(path, hollow));
  }

  keepParentOf(path) {
    if (!this.hasPrefix(path.slice(0, -1))) this.hollows.push(path.slice(0, -1));
  }

  /** Checks `fold` and `rollup` against each branch that there should be, and what is below it. */
  expectBranches(map: AnyMap) {
    const prefixes = this.paths.flatMap((path) => path.map((_, at) => path.slice(0, at + 1)));
    const branches = new Map([[], ...prefixes].map((path) => [pathId(path), path]));
    const folded = map.fold<string[]>((visit, below) => [pathId(visit.path), ...below.flat()]);
    same(folded.sort(), [...branches.keys()].sort());

    const totals = map.rollup((a, b) => a + b);
    for (const path of branches.values()) {
      const values = this.entries
        .filter(([stored]) => startsWith(stored, path))
        .map(([, value]) => value);
      const total = values.length > 0 ? values.reduce((a: any, b) => a + b) : undefined;
      same([totals.hasPrefix(path), totals.get(path)], [true, total]);
    }
  }

  expectEntries(map: AnyMap) {
    same(unordered(map), unordered(this.entries));
    same(
      this.entries.map(([path]) => map.get(path)),
      this.entries.map(([, value]) => value),
    );
    if (this.kind === 'CompositeKeyMap') same([...map], this.entries);
  }

  expectQueries(map: AnyMap, path) {
    const where = (test) => this.entries.filter(([stored]) => test(stored));
    const below = where((stored) => startsWith(stored, path));
    const above = where((stored) => startsWith(path, stored)).sort(
      ([a], [b]) => a.length - b.length,
    );
    const inside = this.paths.filter((stored) => startsWith(stored, path));
    const next = new Set(inside.flatMap((stored) => stored.slice(path.length, path.length + 1)));
    same(
      {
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
      },
      {
        has: above.at(-1)?.[0].length === path.length,
        hasPrefix: this.hasPrefix(path),
        count: below.length,
        next: [...next].map((key) => pathId([key])).sort(),
        below: unordered(below),
        above,
        longest: above.at(-1),
        match: unordered(where((stored) => fits(path, stored))),
        patterns: unordered(where((stored) => fits(stored, path))),
      },
    );
  }
}
