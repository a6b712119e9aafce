// These run many thousands of times, and a call of `expect` costs more than what they check.
import { deepStrictEqual as same } from 'node:assert';
import { ANY, ANY_DEPTH, Node } from '../../lib/index.js';
import fc from './fast-check.js';
import { codeOf, type AnyMap } from './helpers.js';

type Entry = [unknown[], unknown];

const KEYS = [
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
const KEY_IDS = new Map<unknown, number>(KEYS.map((key, id) => [key, id]));
const anyKey = fc.oneof(fc.constantFrom<unknown>(0, 'a'), fc.constantFrom<unknown>(...KEYS));
export const anyPath = fc.array(anyKey, { maxLength: 4 });

const startsWith = (path, prefix) =>
  prefix.length <= path.length && prefix.every((key, i) => Object.is(key, path[i]));
const samePath = (a, b) => a.length === b.length && startsWith(a, b);

function fits(pattern, path) {
  if (pattern.length === 0) return path.length === 0;
  const [first, ...rest] = pattern;
  if (first === ANY_DEPTH)
    return fits(rest, path) || (path.length > 0 && fits(pattern, path.slice(1)));
  return (
    path.length > 0 && (first === ANY || Object.is(first, path[0])) && fits(rest, path.slice(1))
  );
}

/** A path as text that tells all the keys above apart. */
export const pathId = (path) => path.map((key) => KEY_IDS.get(key) ?? -1).join();
const unordered = (entries: Iterable<Entry>) =>
  Array.from(entries, ([path, value]) => `${pathId(path)}=${JSON.stringify(value)}`).sort();

export const anyWrite = fc.record({
  op: fc.constantFrom('set', 'set', 'set', 'set', 'delete', 'deleteStored', 'deletePrefix'),
  path: anyPath,
  value: fc.nat(50),
});

/** A write that may leave an empty branch, or change the order of siblings. */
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
    index: fc.option(fc.nat(3), { nil: undefined }),
  }),
  fc.record({
    op: fc.constantFrom('rename', 'reposition', 'reorder', 'deleteLast', 'before', 'after', 'into'),
    path: anyPath,
    value: fc.nat(50),
    index: fc.nat(3),
  }),
);

/** The naive way to be a PathMap: a list of entries, searched from end to end. */
export class Model {
  constructor(
    readonly kind: string,
    public entries: Entry[] = [],
    /** The branches that stay with nothing in them. */
    public hollows: unknown[][] = [],
    /** The path of every node but the root. Siblings are in their order. */
    public nodes: unknown[][] = [],
    /** Until a CompositeKeyMap is edited as a tree, its siblings go by their oldest entries. */
    public goesByAge = kind === 'CompositeKeyMap',
  ) {}

  copy() {
    const { kind, entries, hollows, nodes, goesByAge } = this;
    return new Model(kind, [...entries], [...hollows], [...nodes], goesByAge);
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
    const { op, path, value, prune, index } = step;
    const stored = this.entries[value % this.entries.length]?.[0] ?? path;
    const branch = stored.slice(0, 1 + (value % 3));
    if (op === 'set') this.set(map, path, box(value));
    else if (op === 'move') this.move(map, step.from, path, index);
    else if (op === 'moveStored') this.move(map, branch, path, index);
    else if (op === 'reposition') this.move(map, branch, branch, index);
    else if (op === 'reorder') this.reorder(map, branch.slice(0, -1), index);
    else if (['before', 'after', 'into'].includes(op))
      this.place(map, branch, op, this.nodes[index + path.length] ?? path);
    else if (op === 'rename') this.rename(map, branch, path[0]);
    else if (op === 'deleteLast') this.deleteLast(map, branch.slice(0, -1), index);
    else if (op === 'deletePrefix') this.deletePrefix(map, path, prune);
    else this.delete(map, op === 'delete' ? path : stored, prune);
    this.updateNodes();
  }

  /** Drops the nodes that have gone, and puts the new ones last. */
  updateNodes() {
    const prefixes = this.paths.flatMap((path) => path.map((_, at) => path.slice(0, at + 1)));
    const kept = this.goesByAge ? [] : this.nodes.filter((path) => this.hasPrefix(path));
    this.nodes = [...new Map([...kept, ...prefixes].map((path) => [pathId(path), path])).values()];
  }

  childrenOf(path) {
    return this.nodes.filter((node) => node.length === path.length + 1 && startsWith(node, path));
  }

  /** The paths of the nodes at or below `path`, parents first. */
  subtree(path): unknown[][] {
    return [path, ...this.childrenOf(path).flatMap((child) => this.subtree(child))];
  }

  /** The entries at or below `path`, parents first. */
  entriesBelow(path) {
    return this.subtree(path).flatMap((node) => this.entries.filter(([it]) => samePath(it, node)));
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
    if (!wasThere || prune !== false) return;
    this.keepParentOf(path);
    this.goesByAge = false;
  }

  deleteLast(map: AnyMap, prefix, limit) {
    const doomed = this.entriesBelow(prefix).reverse().slice(0, limit);
    this.entries = this.entries.filter((entry) => !doomed.includes(entry));
    same(map.deleteRange({ prefix, limit, reverse: true }), doomed.length);
  }

  deletePrefix(map: AnyMap, prefix, prune) {
    const [before, wasThere] = [this.entries.length, this.hasPrefix(prefix)];
    this.entries = this.entries.filter(([stored]) => !startsWith(stored, prefix));
    this.hollows = this.hollows.filter((hollow) => !startsWith(hollow, prefix));
    same(map.deletePrefix(prefix, { prune }), before - this.entries.length);
    if (wasThere && prune === false) this.keepParentOf(prefix);
    if (wasThere && prefix.length > 0) this.goesByAge = false;
  }

  move(map: AnyMap, from, to, index) {
    const move = () => map.move(from, to, { index });
    if (index !== undefined && this.kind === 'CompositeKeyMap') {
      same(codeOf(move), 'INVALID_VALUE');
      return;
    }
    if (!this.relocate(move, from, to) || to.length === 0) return;
    if (index === undefined && samePath(from, to)) return;
    this.nodes = this.nodes.filter((node) => !samePath(node, to));
    const next = this.childrenOf(to.slice(0, -1)).at(index ?? Infinity);
    this.nodes.splice(next ? this.nodes.indexOf(next) : this.nodes.length, 0, to);
  }

  /** Moves `from` to the `side` of `other`: before it, after it, or into it. */
  place(map: AnyMap, from, side, other) {
    const move = () => map.move(from, { [side]: other } as any);
    const isBeside = side !== 'into';
    if (from.length === 0 || !this.hasPrefix(other) || (isBeside && other.length === 0)) {
      same(codeOf(move), 'PATH_CONFLICT');
      return;
    }
    const isFlat = this.kind === 'CompositeKeyMap';
    if (isFlat && isBeside) {
      same(codeOf(move), 'INVALID_VALUE');
      return;
    }
    const to = [...(isBeside ? other.slice(0, -1) : other), from.at(-1)];
    if (!this.relocate(move, from, to) || samePath(from, other) || (isFlat && samePath(from, to)))
      return;
    this.nodes = this.nodes.filter((node) => !samePath(node, to));
    const at = this.nodes.findIndex((node) => samePath(node, other));
    this.nodes.splice({ before: at, after: at + 1, into: this.nodes.length }[side], 0, to);
  }

  /** Reverses the children of `prefix`, from the position `start` on. */
  reorder(map: AnyMap, prefix, start) {
    const old = this.childrenOf(prefix);
    const children = [...old.slice(0, start), ...old.slice(start).reverse()];
    const reorder = () =>
      map.reorder(
        prefix,
        children.map((path) => path.at(-1)),
      );
    if (this.kind === 'CompositeKeyMap') {
      same(codeOf(reorder), 'INVALID_VALUE');
      return;
    }
    reorder();
    this.nodes = [...this.nodes.filter((node) => !old.includes(node)), ...children];
  }

  rename(map: AnyMap, path, key) {
    const rename = () => map.rename(path, key);
    if (path.length === 0) {
      same(codeOf(rename), 'PATH_CONFLICT');
      return;
    }
    const to = [...path.slice(0, -1), key];
    const isMoved = this.relocate(rename, path, to) && !samePath(path, to);
    if (isMoved && this.kind === 'CompositeKeyMap') {
      this.nodes = [...this.nodes.filter((node) => !samePath(node, to)), to];
    }
  }

  /** Gives new paths to all at `from`, which `action` does to the map. False if that is refused. */
  relocate(action, from, to) {
    const isInside = to.length > from.length && startsWith(to, from);
    const isConflict =
      !this.hasPrefix(from) || isInside || (this.kind === 'nested' && this.isBlocked(to));
    if (isConflict || (this.hasPrefix(to) && !samePath(from, to))) {
      same(codeOf(action), isConflict ? 'PATH_CONFLICT' : 'PATH_EXISTS');
      return false;
    }
    action();
    if (samePath(from, to)) return true;
    const moved = (path) => (startsWith(path, from) ? [...to, ...path.slice(from.length)] : path);
    // They go to the end of a CompositeKeyMap, in the order of the tree.
    const moving = this.entriesBelow(from);
    const staying = this.entries.filter((entry) => !moving.includes(entry));
    this.entries = [...staying, ...moving.map(([path, value]): Entry => [moved(path), value])];
    this.fill(to);
    this.hollows = this.hollows.map(moved);
    this.nodes = this.nodes.map(moved);
    this.keepParentOf(from);
    this.goesByAge = false;
    return true;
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
    this.expectOrder(map);
    if (map instanceof Node) this.expectPaths(map);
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

  /** Checks that `pathOf` gives one of the nodes with each key, and nothing for the other keys. */
  expectPaths(tree: Node) {
    for (const key of KEYS) {
      const fitting = this.nodes.filter((node) => Object.is(node.at(-1), key)).map(pathId);
      const found = tree.pathOf(key);
      same(found ? fitting.includes(pathId(found)) : fitting.length === 0, true);
    }
  }

  /** Checks every branch and the order of siblings, forwards and in reverse. */
  expectOrder(map: AnyMap) {
    const walked: string[] = [];
    map.walk(({ path }) => walked.push(pathId(path)));
    same(walked, this.subtree([]).map(pathId));
    const backwards = [...map.keys({ prefix: [], reverse: true })].map(pathId);
    same(
      backwards.reverse(),
      this.entriesBelow([]).map(([path]) => pathId(path)),
    );
  }

  expectEntries(map: AnyMap) {
    same(unordered(map), unordered(this.entries));
    same(
      this.entries.map(([path]) => map.get(path)),
      this.entries.map(([, value]) => value),
    );
    same([...map.entries({ reverse: true })].reverse(), [...map]);
    if (this.kind === 'CompositeKeyMap') same([...map], this.entries);
  }

  expectQueries(map: AnyMap, path) {
    const where = (test) => this.entries.filter(([stored]) => test(stored));
    const below = where((stored) => startsWith(stored, path));
    const above = where((stored) => startsWith(path, stored)).sort(
      ([a], [b]) => a.length - b.length,
    );
    same(
      {
        has: map.has(path),
        hasPrefix: map.hasPrefix(path),
        count: map.count(path),
        next: pathId(map.childKeys(path)),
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
        next: pathId(this.childrenOf(path).map((child) => child.at(-1))),
        below: unordered(below),
        above,
        longest: above.at(-1),
        match: unordered(where((stored) => fits(path, stored))),
        patterns: unordered(where((stored) => fits(stored, path))),
      },
    );
  }
}
