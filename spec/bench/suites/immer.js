// Microseconds for one update of a frozen square grid.
import { MAPS } from '../maps.js';
import { check, quick } from '../measure.js';
import { loadEntry } from '../ours.js';
import { WORKLOADS } from '../workloads.js';

async function prepare(size, contender) {
  const { produce, produceWithPatches } = await loadEntry('immer');
  const entries = WORKLOADS.grid(size).map((path) => [path, 0]);
  const { make } = await MAPS[contender]();
  let map = produce(make().merge(entries), () => undefined);
  let round = 0;
  return (task) => {
    const update = task === 'patches' ? (...args) => produceWithPatches(...args)[0] : produce;
    const updateOnce = () => {
      const path = [++round % 50, task === 'add' ? -round : 0];
      map = update(map, (draft) => draft.set(path, round));
      check(map.get(path), round);
    };
    return { ...quick(1000, updateOnce), turns: 3, warmUps: 2 };
  };
}

export const trials = [10_000, 100_000].map((size) => ({
  name: `${size.toLocaleString('en-US')} entries`,
  tasks: ['replace', 'patches', 'add'],
  contenders: ['CompositeKeyMap', 'Node', 'nested'],
  prepare: (contender) => prepare(size, contender),
}));
