// Versions of a sheet of 100,000 cells: nanoseconds for one step, and bytes for 50 versions.
import { added, check, quick } from '../measure.js';
import { loadEntry, loadOurs } from '../ours.js';
import { shuffled, WORKLOADS } from '../workloads.js';

const SIZE = 100_000;
const VERSIONS = 50;

const cells = () => WORKLOADS.grid(SIZE).map((path) => [path, 1]);

function sumOf(values) {
  let sum = 0;
  for (const value of values) sum += value;
  return sum;
}

/** One of our structures, whose versions `editor` makes. */
const oursBy = (build, editor) => async () => {
  const nestmap = await loadOurs();
  return {
    build: () => build(nestmap),
    edit: await editor(nestmap),
    get: (sheet, path) => sheet.get(path),
    sumRow: (sheet, row) => sumOf(sheet.values({ prefix: [row] })),
    equals: (a, b) => a.equals(b),
    differs: (a, b) => a.diff(b).length === 1,
  };
};

const flat = ({ CompositeKeyMap }) => new CompositeKeyMap(cells());
const byWithValue = ({ withValue }) => withValue;

async function byProduce() {
  const { produce } = await loadEntry('immer');
  return (sheet, path, value) => produce(sheet, (draft) => draft.set(path, value));
}

const CONTENDERS = {
  withValue: oursBy(flat, byWithValue),
  produce: oursBy(flat, byProduce),
  Node: oursBy(({ Node }) => Node.from(cells()), byWithValue),

  async 'Immutable, List keys'() {
    const { List, Map } = await import('immutable');
    return {
      build: () => Map(cells().map(([path, value]) => [List(path), value])),
      edit: (sheet, path, value) => sheet.set(List(path), value),
      get: (sheet, path) => sheet.get(List(path)),
    };
  },

  async 'Immutable, nested'() {
    const { Map } = await import('immutable');
    return {
      build: () => cells().reduce((sheet, [path, value]) => sheet.setIn(path, value), Map()),
      edit: (sheet, path, value) => sheet.setIn(path, value),
      get: (sheet, path) => sheet.getIn(path),
      sumRow: (sheet, row) => sumOf(sheet.get(row).values()),
      equals: (a, b) => a.equals(b),
      differs: (a, b) => !a.equals(b),
    };
  },
};

/** A line of versions, each one random edit after the last. */
function historyOf({ build, edit, edited }) {
  const history = { sheet: build(), path: undefined, value: 1 };
  history.step = () => {
    history.path = edited[++history.value % SIZE];
    return (history.sheet = edit(history.sheet, history.path, history.value));
  };
  return history;
}

/** Times `areApart` on pairs of versions that are one edit apart. */
function comparing(api, areApart) {
  const history = historyOf(api);
  const versions = Array.from({ length: VERSIONS + 1 }, history.step);
  return quick(VERSIONS, () => {
    for (let at = 0; at < VERSIONS; at++) check(areApart(versions[at], versions[at + 1]), true);
  });
}

/** 50 versions, of which each has had a row read. */
function keptVersions(api) {
  const history = historyOf(api);
  return Array.from({ length: VERSIONS }, () => {
    const sheet = history.step();
    api.sumRow(sheet, history.path[0]);
    return sheet;
  });
}

/** Times 20 steps of `history`, each followed by `after`. */
function stepping(history, after) {
  return quick(20, () => {
    for (let step = 0; step < 20; step++) after(history.step(), history);
  });
}

const TASKS = {
  edit: (api) =>
    stepping(historyOf(api), (sheet, { path, value }) => check(api.get(sheet, path), value)),
  'edit and row': (api) =>
    api.sumRow &&
    stepping(historyOf(api), (sheet, { path, value }) =>
      check(api.sumRow(sheet, path[0]) >= value, true),
    ),
  equals: (api) => api.equals && comparing(api, (a, b) => !api.equals(a, b)),
  diff: (api) => api.differs && comparing(api, api.differs),
  bytes: (api) => api.sumRow && { turns: 1, turn: () => added(() => keptVersions(api)) },
};

export const trials = [
  {
    name: 'versions',
    tasks: Object.keys(TASKS),
    contenders: Object.keys(CONTENDERS),
    async prepare(contender) {
      const api = { ...(await CONTENDERS[contender]()), edited: shuffled(WORKLOADS.grid(SIZE)) };
      return (task) => TASKS[task](api);
    },
  },
];
