// A tree of 100,000 rows that are known by their ids: nanoseconds for each operation.
import { check, quick, slow, trial } from '../measure.js';
import { loadEntry, ours } from '../ours.js';
import { shuffled, times } from '../workloads.js';

const SIZE = 100_000;
const parentOf = (id) => (id <= 10 ? null : Math.floor((id - 1) / 10));
/** Ten rows at the top, and ten children for each row but the leaves. */
const rows = () => times(SIZE, (i) => ({ id: i + 1, parentId: parentOf(i + 1), name: `row ${i}` }));
const treeOf = async () =>
  (await ours('Node')()).fromRows(rows(), { id: 'id', parent: 'parentId' });

function climb(id, parentIdOf) {
  const path = [];
  for (let step = id; step !== null; step = parentIdOf(step)) path.push(step);
  return path.reverse();
}

const FINDERS = {
  async Node() {
    const tree = await treeOf();
    return (id) => tree.pathOf(id);
  },
  'a Map of parents'() {
    const parents = new Map(rows().map(({ id, parentId }) => [id, parentId]));
    const parentIdOf = (id) => parents.get(id);
    return (id) => climb(id, parentIdOf);
  },
};

const find = trial('a row by its id', ['pathOf'], FINDERS, (_, pathOf) => {
  const ids = shuffled(times(SIZE, (i) => i + 1));
  for (const id of ids.slice(0, 100)) check(pathOf(id), climb(id, parentOf));
  return slow(SIZE, () => ids.forEach((id) => check(pathOf(id).at(-1), id)), { turns: 7 });
});

/** Each gives a function that makes a version with one row before another, and returns its path. */
const MOVERS = {
  async Node() {
    const { produce } = await loadEntry('immer');
    let tree = await treeOf();
    return (id, other) => {
      tree = produce(tree, (draft) =>
        draft.move(draft.pathOf(id), { before: draft.pathOf(other) }),
      );
      return tree.pathOf(id);
    };
  },
  async Immer() {
    const { enableMapSet, produce } = await import('immer');
    enableMapSet();
    let byId = new Map(rows().map((row) => [row.id, { ...row, children: [] }]));
    for (const { id, parentId } of byId.values()) byId.get(parentId)?.children.push(id);
    return (id, other) => {
      byId = produce(byId, (draft) => {
        const [row, { parentId }] = [draft.get(id), draft.get(other)];
        const [from, to] = [draft.get(row.parentId).children, draft.get(parentId).children];
        from.splice(from.indexOf(id), 1);
        to.splice(to.indexOf(other), 0, id);
        row.parentId = parentId;
      });
      return climb(id, (step) => byId.get(step).parentId);
    };
  },
};

const move = trial('a move by id', ['move, then pathOf'], MOVERS, (_, moveBefore) => {
  const leaves = shuffled(times(80_000, (i) => 20_000 + i));
  let turn = 0;
  return quick(1, () => {
    // The moved rows and their targets come from different halves, so a target never moves.
    const [id, other] = [leaves[++turn % 40_000], leaves[40_000 + ((turn * 7) % 39_999)]];
    check(moveBefore(id, other).at(-2), parentOf(other));
  });
});

const SIBLINGS = 10_000;
const siblings = () => times(SIBLINGS, (i) => [i, { name: `row ${i}` }]);

/** Each gives a function that puts the siblings in an order, and returns the first of them. */
const ORDERERS = {
  async Node() {
    const folder = (await ours('Node')()).from(siblings().map(([id, row]) => [[id], row]));
    return (ids) => folder.reorder([], ids).children.keys().next().value;
  },
  'a new Map'() {
    let folder = new Map(siblings());
    return (ids) => {
      const sorted = new Map();
      for (const id of ids) sorted.set(id, folder.get(id));
      return (folder = sorted).keys().next().value;
    };
  },
};

const reorder = trial('a new order', ['10,000 siblings'], ORDERERS, (_, putInOrder) => {
  const order = shuffled(times(SIBLINGS, (i) => i));
  const orders = [order, order.toReversed()];
  return quick(2, () => orders.forEach((ids) => check(putInOrder(ids), ids[0])));
});

export const trials = [find, move, reorder];
