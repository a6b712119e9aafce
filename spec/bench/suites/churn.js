// Bytes kept after a million inserts and deletes with 100 entries alive, and by 100 fresh entries.
import { MAPS } from '../maps.js';
import { check, retained } from '../measure.js';

const ALIVE = 100;
const COPIES = 8;

export const cases = ['100 alive'];
export const contenders = ['CompositeKeyMap', 'Node', 'nested'];

function churned(map, inserts) {
  const pathOf = (i) => [`user${i}`, `item${i}`];
  for (let i = 0; i < inserts; i++) {
    map.set(pathOf(i), i);
    if (i >= ALIVE) map.delete(pathOf(i - ALIVE));
  }
  check(map.count(), ALIVE);
  return map;
}

export function run(_, contender) {
  const { make } = MAPS[contender]();
  // The copies stop at different points between two compactions.
  const bytesAfter = (inserts) =>
    retained(
      Array.from({ length: COPIES }, (_, copy) => churned(make(), inserts(copy))),
      COPIES,
    );
  return { churned: bytesAfter((copy) => 1e6 + 13 * copy), fresh: bytesAfter(() => ALIVE) };
}
