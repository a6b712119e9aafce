// Memory after a million inserts and deletes of distinct keys, beside that of 100 fresh entries.
import { CompositeKeyMap, nested, Node } from '../../dist/esm/index.js';

const ALIVE = 100;
const COPIES = 10;

function retained() {
  for (let i = 0; i < 4; i++) globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

function churned(map, inserts) {
  for (let i = 0; i < inserts; i++) {
    map.set([`user${i}`, `item${i}`], i);
    if (i >= ALIVE) map.delete([`user${i - ALIVE}`, `item${i - ALIVE}`]);
  }
  if (map.count() !== ALIVE) throw new Error('wrong count');
  return map;
}

function bytesEach(make, inserts) {
  const maps = Array.from({ length: COPIES }, () => churned(make(), inserts));
  const before = retained();
  maps.length = 0;
  return Math.round((before - retained()) / COPIES);
}

const kinds = { Node: () => new Node(), nested, CompositeKeyMap: () => new CompositeKeyMap() };
for (const [name, make] of Object.entries(kinds)) {
  console.log(name, { churned: bytesEach(make, 1e6), fresh: bytesEach(make, ALIVE) });
}
