// Building trees from rows, grouping, and the diff of long arrays: nanoseconds for each row or item.
import { check, slow, trial } from '../measure.js';
import { loadOurs, ours } from '../ours.js';
import { shuffled, times } from '../workloads.js';

const SIZE = 100_000;
/** Spreads `i` over the numbers below `count`. */
const scatter = (i, count) => Math.floor((((i + 1) * 0.618033988749895) % 1) * count);

/** One root, as d3 demands. Each other row has some earlier one for its parent. */
const rowsWith = (idOf) =>
  times(SIZE, (i) => ({
    id: idOf(i + 1),
    parentId: i > 0 ? idOf(scatter(i, i) + 1) : null,
    name: `row ${i}`,
  }));

const sizeOf = (node) => (node.children ?? []).reduce((sum, child) => sum + sizeOf(child), 1);

const ROWS = {
  'numbers in order': () => rowsWith(Number),
  'numbers shuffled': () => shuffled(rowsWith(Number)),
  'strings shuffled': () => shuffled(rowsWith((i) => `id-${i}`)),
};

/** For each contender: how it builds, and how to count the rows in its result. */
const BUILDERS = {
  async nestmap() {
    const { Node } = await loadOurs();
    return [
      (rows) => Node.fromRows(rows, { id: 'id', parent: 'parentId' }),
      (tree) => tree.count(),
    ];
  },
  async 'performant-array-to-tree'() {
    return [(await import('performant-array-to-tree')).arrayToTree, ([root]) => sizeOf(root)];
  },
  async 'd3 stratify'() {
    return [(await import('d3-hierarchy')).stratify(), sizeOf];
  },
};

const fromRows = trial('fromRows', Object.keys(ROWS), BUILDERS, (task, [build, count]) => {
  const rows = ROWS[task]();
  check(count(build(rows)), SIZE);
  return slow(SIZE, () => void build(rows), { warmUps: 1 });
});

const groupingWith = (name) => async () => {
  const Kind = await ours(name)();
  return (sales, path) => Kind.groupBy(sales, (it) => [it.year, it.region, it.city]).get(path);
};

/** Each groups sales, and gives the group at a path. */
const GROUPERS = {
  Node: groupingWith('Node'),
  CompositeKeyMap: groupingWith('CompositeKeyMap'),
  async 'd3.group'() {
    const { group } = await import('d3-array');
    const keys = [(it) => it.year, (it) => it.region, (it) => it.city];
    return (sales, path) => path.reduce((map, key) => map.get(key), group(sales, ...keys));
  },
};

const CITIES = { 'few groups': 10, 'many groups': 1000 };

const groupBy = trial('groupBy', Object.keys(CITIES), GROUPERS, (task, groupAt) => {
  const sales = times(SIZE, (i) => ({
    year: 2000 + (i % 20),
    region: `r${i % 7}`,
    city: `c${scatter(i, CITIES[task])}`,
  }));
  const { year, region, city } = sales[0];
  const { length } = sales.filter(
    (it) => it.year === year && it.region === region && it.city === city,
  );
  return slow(SIZE, () => check(groupAt(sales, [year, region, city]).length, length), { turns: 5 });
});

const ITEMS = {
  numbers: Number,
  records: (i) => ({ id: `id${i}`, name: `item ${i}`, done: false }),
};

/** Two arrays that share no object, with 100 scattered insertions, removals and replacements. */
function versions(size, make) {
  const [a, b] = [times(size, make), times(size, make)];
  for (let i = 0; i < 100; i++) {
    b.splice(scatter(i, size - 100), Math.min(i % 3, 1), ...(i % 3 === 1 ? [] : [make(-1 - i)]));
  }
  return [a, b];
}

/** Each gives the task for two arrays. */
const DIFFERS = {
  async nestmap() {
    const { applyPatch, diff } = await loadOurs();
    return (a, b) => {
      const patches = diff(a, b);
      check([applyPatch(a, patches), patches.length <= 200], [b, true]);
      return slow(a.length, () => void diff(a, b), { warmUps: 1 });
    };
  },
  async jsondiffpatch() {
    const theirs = (await import('jsondiffpatch')).create({ objectHash: (item) => item.id });
    return (a, b) => {
      // It fills a table with a cell for each pair of items, which no heap holds at 100,000.
      if (a.length === SIZE) return undefined;
      check(theirs.patch(structuredClone(a), theirs.diff(a, b)), b);
      return slow(a.length, () => void theirs.diff(a, b), { turns: 1, warmUps: 0 });
    };
  },
};

const ARRAYS = [5000, SIZE].flatMap((size) =>
  Object.keys(ITEMS).map((items) => `${size} ${items}`),
);

const diff = trial('diff of arrays', ARRAYS, DIFFERS, (task, taskFor) => {
  const [size, items] = task.split(' ');
  return taskFor(...versions(Number(size), ITEMS[items]));
});

export const trials = [fromRows, groupBy, diff];
