// A time series of 150,000 readings, and a folder of 10,000 files: nanoseconds for one step.
import { check, quick, trial } from '../measure.js';
import { loadOurs, ours } from '../ours.js';
import { shuffled } from '../workloads.js';

const SIZE = 150_000;
/** The time between two readings. */
const GAP = 10;

const oursIn = (name) => async () => {
  const nestmap = await loadOurs();
  const prefix = ['s'];
  return {
    make: () => new nestmap[name](),
    set: (series, time) => series.set(['s', time], time),
    latest: (series, time) => series.last({ prefix, through: ['s', time] })[1],
    oldest: (series, limit) => [...series.values({ prefix, sort: true, limit })],
    newest: (series, limit) => [...series.values({ prefix, sort: true, reverse: true, limit })],
    between: (series, from, to) => [...series.values({ prefix, from: ['s', from], to: ['s', to] })],
    deleteBefore: (series, time) => series.deleteRange({ prefix, to: ['s', time] }),
  };
};

function take(entries, limit) {
  const values = [];
  while (values.length < limit) values.push(entries.next().value[1]);
  return values;
}

const SERIES = {
  Node: oursIn('Node'),
  CompositeKeyMap: oursIn('CompositeKeyMap'),

  // One tree for the one series, with numbers for keys: the quickest way to use it.
  async 'sorted-btree'() {
    const { default: BTree } = (await import('sorted-btree')).default;
    return {
      make: () => new BTree(),
      set: (series, time) => series.set(time, time),
      latest: (series, time) => series.getPairOrNextLower(time)[1],
      oldest: (series, limit) => take(series.entries(), limit),
      newest: (series, limit) => take(series.entriesReversed(), limit),
      between(series, from, to) {
        const values = [];
        series.forRange(from, to, false, (_, value) => void values.push(value));
        return values;
      },
      deleteBefore: (series, time) => series.deleteRange(series.minKey(), time, false),
    };
  },
};

const RANGE_LENGTHS = { 'range of 20': 20, 'range of 2,000': 2000 };

function seriesTask(task, api) {
  const series = api.make();
  let [start, end] = [0, 0];
  const append = (count) => {
    for (let i = 0; i < count; i++) api.set(series, GAP * end++);
  };
  const checkLatest = (at) => check(api.latest(series, GAP * at + 1), GAP * at);
  append(SIZE);

  if (task === 'latest') {
    const probes = shuffled(Array(SIZE).keys());
    return quick(200, () => {
      for (let i = 0; i < 200; i++) checkLatest(probes[start++ % SIZE]);
    });
  }
  if (task in RANGE_LENGTHS) {
    const length = RANGE_LENGTHS[task];
    const probes = shuffled(Array(SIZE - length).keys());
    return quick(20, () => {
      for (let i = 0; i < 20; i++) {
        const from = GAP * probes[start++ % probes.length];
        check(api.between(series, from, from + GAP * length).length, length);
      }
    });
  }
  if (task === 'append 300') {
    // The series stays as long as it was.
    const trim = () => api.deleteBefore(series, GAP * (end - SIZE));
    return quick(1, () => (append(300), checkLatest(end - 1)), trim);
  }
  if (task === 'delete 1,000') {
    const refill = () => (append(1000), checkLatest(end - 1));
    // The query makes a structure that puts off its work do that work.
    const run = () => (
      check(api.deleteBefore(series, GAP * (start += 1000)), 1000),
      checkLatest(start)
    );
    return quick(1, run, refill);
  }
  const [list, twentieth] = task === 'oldest 20' ? [api.oldest, 19] : [api.newest, SIZE - 20];
  return quick(50, () => {
    for (let i = 0; i < 50; i++) check(list(series, 20)[19], GAP * twentieth);
  });
}

const FILES = 10_000;
const files = () => Array.from({ length: FILES }, (_, i) => [`file ${i}`, i]);

/** Each gives a function that renames one file, and then reads it. */
const RENAMERS = {
  async Node() {
    const Node = await ours('Node')();
    const folder = Node.from(files().map(([name, size]) => [[name], size]));
    return (from, to) => folder.rename([from], to).get([to]);
  },
  'a new Map'() {
    let folder = new Map(files());
    return (from, to) => {
      const renamed = new Map();
      folder.forEach((size, name) => renamed.set(name === from ? to : name, size));
      return (folder = renamed).get(to);
    };
  },
};

export const trials = [
  trial(
    'series',
    [
      'latest',
      ...Object.keys(RANGE_LENGTHS),
      'oldest 20',
      'newest 20',
      'append 300',
      'delete 1,000',
    ],
    SERIES,
    seriesTask,
  ),
  trial('10,000 siblings', ['rename'], RENAMERS, (_, rename) =>
    quick(2, () => {
      check(rename('file 5000', 'renamed'), 5000);
      check(rename('renamed', 'file 5000'), 5000);
    }),
  ),
];
