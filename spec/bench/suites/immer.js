// Nanoseconds for one update of a frozen square grid.
import { produce, produceWithPatches } from '../../../dist/esm/immer/index.js';
import { MAPS } from '../maps.js';
import { check, time } from '../measure.js';
import { WORKLOADS } from '../workloads.js';

export const rounds = 3;
export const cases = ['10000', '100000'];
export const contenders = ['CompositeKeyMap', 'Node', 'nested'];

export function run(size, contender) {
  const entries = WORKLOADS.grid(Number(size)).map((path) => [path, 0]);
  let map = produce(MAPS[contender]().make().merge(entries), () => undefined);
  let round = 0;
  const timed = (update, pathOf) => {
    const updateOnce = () => {
      const path = pathOf(++round);
      map = update(map, (draft) => draft.set(path, round));
      check(map.get(path), round);
    };
    return time(1, updateOnce, { samples: 25, warmup: 25 });
  };
  return {
    replace: timed(produce, (n) => [n % 50, 0]),
    add: timed(produce, (n) => [n % 50, -n]),
    patches: timed(
      (base, recipe) => produceWithPatches(base, recipe)[0],
      (n) => [n % 50, 0],
    ),
  };
}
