// One small map that stays in the cache: nanoseconds an operation.
import { MAPS } from '../maps.js';
import { check, quick, trial } from '../measure.js';
import { configPaths, shuffled } from '../workloads.js';

function taskFor(task, api) {
  const paths = configPaths().map(api.toKey ?? ((path) => path));
  const map = api.make();
  paths.forEach((path, i) => api.set(map, path, i + 1));

  const order = shuffled(paths.keys());
  let keys;
  const before = () => (keys = order.map((i) => (api.toKey ? i : [...paths[i]])));
  const get = () => {
    let sum = 0;
    for (let i = 0; i < keys.length; i++) sum += api.get(map, keys[i]);
    check(sum, (500 * 501) / 2);
  };
  const set = () => {
    for (let i = 0; i < keys.length; i++) api.set(map, keys[i], order[i] + 1);
  };
  if (task === 'get') return quick(500, get, before);
  return api.cannotReplace || api.only?.includes('set') === false
    ? undefined
    : quick(500, set, before);
}

export const trials = [trial('hot', ['get', 'set'], MAPS, taskFor)];
