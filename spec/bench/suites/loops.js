// Going through a structure, against loops that one would write by hand: nanoseconds an entry.
import { check, quick, trial } from '../measure.js';
import { loadOurs } from '../ours.js';
import { shuffled, times } from '../workloads.js';

const [ROWS, COLUMNS] = [500, 300];

const oursWithRows = (name) => async () => {
  const sheet = new (await loadOurs())[name]();
  times(ROWS * COLUMNS, (i) => sheet.set([Math.floor(i / COLUMNS), i % COLUMNS], 1));
  return (row) => sheet.values({ prefix: [row] });
};

const row = trial(
  'a row of 300',
  ['values'],
  {
    Node: oursWithRows('Node'),
    CompositeKeyMap: oursWithRows('CompositeKeyMap'),
    async Immutable() {
      const { Map } = await import('immutable');
      const sheet = Map(times(ROWS, (row) => [row, Map(times(COLUMNS, (column) => [column, 1]))]));
      return (row) => sheet.get(row).values();
    },
  },
  (_, valuesOf) => {
    const rows = shuffled(Array(ROWS).keys()).slice(0, 50);
    return quick(rows.length * COLUMNS, () => {
      let sum = 0;
      for (const row of rows) for (const value of valuesOf(row)) sum += value;
      check(sum, rows.length * COLUMNS);
    });
  },
);

/** 40 regions of 25 shops of 20 products. The value of an entry is the number of its product. */
const SIZE = 20_000;
const entries = () =>
  times(SIZE, (i) => [
    [`region ${Math.floor(i / 500)}`, `shop ${Math.floor(i / 20) % 25}`, `product ${i % 20}`],
    i % 20,
  ]);

const oursWithTree = (make) => async () => {
  const nestmap = await loadOurs();
  return {
    from: (list) => make(nestmap).merge(list),
    clone: (tree) => tree.clone(),
    count: (tree) => tree.count(),
    equals: (a, b) => a.equals(b),
    mapValues: (tree, fn) => tree.mapValues(fn),
    filter: (tree, test) => tree.filter(test),
    walk: (tree, visit) => tree.walk(({ value }) => visit(value)),
    height: (tree) => tree.fold((_, heights) => heights.reduce((a, b) => Math.max(a, b + 1), 0)),
    match: (tree, key) => [...tree.match([nestmap.ANY, nestmap.ANY, key])],
  };
};

/** Recursions over `Map`s inside `Map`s. They build no paths, and guard against nothing. */
const BY_HAND = {
  from(list) {
    const root = new Map();
    const branchAt = (map, key) => map.get(key) ?? map.set(key, new Map()).get(key);
    for (const [[a, b, c], value] of list) branchAt(branchAt(root, a), b).set(c, value);
    return root;
  },
  clone: (map) => BY_HAND.mapValues(map, (value) => value),
  count(map) {
    let count = 0;
    for (const child of map.values()) count += child instanceof Map ? BY_HAND.count(child) : 1;
    return count;
  },
  equals(a, b) {
    if (!(a instanceof Map && b instanceof Map)) return a === b;
    if (a.size !== b.size) return false;
    for (const [key, child] of a) if (!BY_HAND.equals(child, b.get(key))) return false;
    return true;
  },
  mapValues(map, fn) {
    const result = new Map();
    for (const [key, child] of map) {
      result.set(key, child instanceof Map ? BY_HAND.mapValues(child, fn) : fn(child));
    }
    return result;
  },
  filter(map, test) {
    const result = new Map();
    for (const [key, child] of map) {
      const kept = child instanceof Map ? BY_HAND.filter(child, test) : child;
      if (kept instanceof Map ? kept.size > 0 : test(kept)) result.set(key, kept);
    }
    return result;
  },
  walk(node, visit) {
    visit(node instanceof Map ? undefined : node);
    if (node instanceof Map) for (const child of node.values()) BY_HAND.walk(child, visit);
  },
  height(node) {
    let height = 0;
    if (!(node instanceof Map)) return height;
    for (const child of node.values()) height = Math.max(height, BY_HAND.height(child) + 1);
    return height;
  },
  match(map, key) {
    const found = [];
    for (const [a, region] of map) {
      for (const [b, shop] of region) if (shop.has(key)) found.push([[a, b, key], shop.get(key)]);
    }
    return found;
  },
};

function treeTask(task, api) {
  const tree = api.from(entries());
  const sumOf = (result) => {
    let sum = 0;
    api.walk(result, (value = 0) => void (sum += value));
    return sum;
  };
  const copy = api.clone(tree);
  /** Each task's work, and a number to be read from its result, with what that must be. */
  const [work, read, expected] = {
    count: [() => api.count(tree), Number, SIZE],
    equals: [() => api.equals(tree, copy), Number, 1],
    mapValues: [() => api.mapValues(tree, (n) => n + 1), sumOf, SIZE * 10.5],
    filter: [() => api.filter(tree, (n) => n % 2 === 0), sumOf, SIZE * 4.5],
    walk: [() => sumOf(tree), Number, SIZE * 9.5],
    fold: [() => api.height(tree), Number, 3],
    match: [() => api.match(tree, 'product 7'), ({ length }) => length, SIZE / 20],
  }[task];
  check(read(work()), expected);
  return quick(task === 'match' ? expected : SIZE, () => void work());
}

const wholeTree = trial(
  'a whole tree',
  ['count', 'equals', 'mapValues', 'filter', 'walk', 'fold', 'match'],
  {
    Node: oursWithTree(({ Node }) => new Node()),
    nested: oursWithTree(({ nested }) => nested()),
    'by hand': () => BY_HAND,
  },
  treeTask,
);

export const trials = [row, wholeTree];
