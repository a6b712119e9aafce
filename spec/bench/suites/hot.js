// One small map that stays in the cache: nanoseconds an operation.
import { MAPS } from '../maps.js';
import { check, HOT, time } from '../measure.js';
import { configPaths, shuffled } from '../workloads.js';

export const rounds = 3;
export const cases = ['config 500'];
export const contenders = Object.keys(MAPS);

export async function run(_, contender) {
  const api = await MAPS[contender]();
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
  const results = {};
  if (!api.only && !api.cannotReplace) results.set = time(500, set, { ...HOT, before });
  results.get = time(500, get, { ...HOT, before });
  return results;
}
