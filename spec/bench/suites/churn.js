// Bytes kept by 100 fresh entries, and after a million inserts and deletes with 100 entries alive.
import { MAPS } from '../maps.js';
import { check, retained, trial } from '../measure.js';

const ALIVE = 100;
const COPIES = 8;
/** The copies stop at different points between two compactions. */
const INSERTS = { fresh: () => ALIVE, churned: (copy) => 1e6 + 13 * copy };

function churned(map, inserts) {
  const pathOf = (i) => [`user${i}`, `item${i}`];
  for (let i = 0; i < inserts; i++) {
    map.set(pathOf(i), i);
    if (i >= ALIVE) map.delete(pathOf(i - ALIVE));
  }
  check(map.count(), ALIVE);
  return map;
}

function taskFor(task, { make }) {
  const maps = () =>
    Array.from({ length: COPIES }, (_, copy) => churned(make(), INSERTS[task](copy)));
  return { turns: 1, turn: () => retained(maps(), 9) / COPIES };
}

const { CompositeKeyMap, Node, nested } = MAPS;
export const trials = [
  trial('100 alive', Object.keys(INSERTS), { CompositeKeyMap, Node, nested }, taskFor),
];
