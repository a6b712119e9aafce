// Building trees from rows, grouping, and the diff of long arrays: nanoseconds for each row or item.
import { isDeepStrictEqual } from 'node:util';
import { check, time } from '../measure.js';
import { loadOurs } from '../ours.js';
import { shuffled } from '../workloads.js';

const SIZE = 100_000;
const SETTINGS = { samples: 11, warmup: 3 };
const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));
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

/** For each contender: how it builds, and how to count the rows in its result. */
const BUILDERS = {
  nestmap() {
    const { Node } = loadOurs();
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

async function timeBuilding(contender, rows) {
  const [build, count] = await BUILDERS[contender]();
  check(count(build(rows)), SIZE);
  return { time: time(SIZE, () => void build(rows), SETTINGS) };
}

async function timeGrouping(contender, cities) {
  const sales = times(SIZE, (i) => ({
    year: 2000 + (i % 20),
    region: `r${i % 7}`,
    city: `c${scatter(i, cities)}`,
  }));
  const { year, region, city } = sales[0];
  const expected = sales.filter(
    (it) => it.year === year && it.region === region && it.city === city,
  );
  let group;
  if (contender === 'd3.group') {
    const d3 = await import('d3-array');
    group = () =>
      d3
        .group(
          sales,
          (it) => it.year,
          (it) => it.region,
          (it) => it.city,
        )
        .get(year)
        .get(region)
        .get(city);
  } else {
    const Kind = loadOurs()[contender];
    group = () =>
      Kind.groupBy(sales, (it) => [it.year, it.region, it.city]).get([year, region, city]);
  }
  return { time: time(SIZE, () => check(group().length, expected.length), SETTINGS) };
}

/** Two arrays that share no object, with 100 scattered insertions, removals and replacements. */
async function timeDiff(contender, size, make) {
  const [a, b] = [times(size, make), times(size, make)];
  for (let i = 0; i < 100; i++) {
    b.splice(scatter(i, size - 100), Math.min(i % 3, 1), ...(i % 3 === 1 ? [] : [make(-1 - i)]));
  }
  if (contender === 'nestmap') {
    const { applyPatch, diff } = loadOurs();
    const patches = diff(a, b);
    check(isDeepStrictEqual(applyPatch(a, patches), b) && patches.length <= 200, true);
    return {
      time: time(size, () => void diff(a, b), SETTINGS),
      patches: { median: patches.length, spread: 0 },
    };
  }
  const theirs = (await import('jsondiffpatch')).create({ objectHash: (item) => item.id });
  check(isDeepStrictEqual(theirs.patch(structuredClone(a), theirs.diff(a, b)), b), true);
  return { time: time(size, () => void theirs.diff(a, b), { samples: 3 }) };
}

const record = (i) => ({ id: `id${i}`, name: `item ${i}`, done: false });

const CASES = {
  'fromRows, numbers in order': (who) => timeBuilding(who, rowsWith(Number)),
  'fromRows, numbers shuffled': (who) => timeBuilding(who, shuffled(rowsWith(Number))),
  'fromRows, strings shuffled': (who) => timeBuilding(who, shuffled(rowsWith((i) => `id-${i}`))),
  'groupBy, few groups': (who) => timeGrouping(who, 10),
  'groupBy, many groups': (who) => timeGrouping(who, 1000),
  'diff, 5000 numbers': (who) => timeDiff(who, 5000, Number),
  'diff, 5000 records': (who) => timeDiff(who, 5000, record),
  'diff, 100000 numbers': (who) => timeDiff(who, SIZE, Number),
  'diff, 100000 records': (who) => timeDiff(who, SIZE, record),
};

export const rounds = 3;
export const cases = Object.keys(CASES);

export function contenders(name) {
  if (name.startsWith('fromRows')) return Object.keys(BUILDERS);
  if (name.startsWith('groupBy')) return ['Node', 'CompositeKeyMap', 'd3.group'];
  // jsondiffpatch fills a table with a cell for each pair of items, which no heap holds at 100,000.
  return name.includes('100000') ? ['nestmap'] : ['nestmap', 'jsondiffpatch'];
}

export const run = (name, contender) => CASES[name](contender);
