// Large maps: nanoseconds an operation, and bytes an entry.
import { MAPS } from '../maps.js';
import { check, retained, time } from '../measure.js';
import { shuffled, WORKLOADS } from '../workloads.js';

const PROBES = 20_000;

/** It loses entries on mdn, would outgrow the heap on random, and takes minutes to delete on the rest. */
const NOT_FOR_MNEMONIST = /mdn|uuid|(random|tenant) 1000000/;

export const cases = Object.keys(WORKLOADS).flatMap((name) => [
  `${name} 100000`,
  `${name} 1000000`,
]);
export const contenders = Object.keys(MAPS);

function sumOfValues(entries) {
  let sum = 0;
  for (const entry of entries) sum += entry[1];
  return sum;
}

/** The timings, and a full map. Nothing else outlives this call, so the map's memory can be told. */
function measureOperations(api, paths) {
  const { length: size } = paths;
  const keyAt = api.toKey ? (i) => api.toKey(paths[i], i) : (i) => [...paths[i]];
  const order = shuffled(paths.keys());
  const wanted = (metric) => api.only?.includes(metric) ?? true;
  const heavy = { samples: size > 100_000 ? 3 : 7 };
  const slow = { samples: size > 100_000 ? 1 : 3 };
  const light = { samples: 20, warmup: 5 };
  const results = {};

  let map, keys;
  const prepare = () => {
    [map, keys] = [api.make(), paths.map((_, i) => keyAt(i))];
    globalThis.gc();
  };
  const fill = () => {
    for (let i = 0; i < size; i++) api.set(map, keys[i], i + 1);
  };
  const refill = () => {
    prepare();
    fill();
  };

  if (wanted('delete')) {
    const before = () => {
      refill();
      keys = order.map(keyAt);
    };
    const drain = () => {
      let gone = 0;
      for (let i = 0; i < size; i++) if (api.delete(map, keys[i])) gone++;
      check(gone, size);
    };
    results.delete = time(size, drain, { ...slow, before });
  }
  if (wanted('set')) results.set = time(size, fill, { ...heavy, before: prepare });
  else refill();

  // Each sample takes the next stretch of the shuffled order, in arrays that the map has not seen.
  const timeLookups = (keyFor, valueAt) => {
    const picked = order.slice(0, (light.samples + light.warmup) * PROBES);
    const [probes, values] = [picked.map(keyFor), picked.map(valueAt)];
    let start = 0;
    const lookUp = () => {
      let right = 0;
      for (let i = start; i < start + PROBES; i++)
        if (api.get(map, probes[i]) === values[i]) right++;
      check(right, PROBES);
      start = (start + PROBES) % probes.length;
    };
    globalThis.gc();
    return time(PROBES, lookUp, light);
  };
  results.get = timeLookups(keyAt, (i) => i + 1);
  if (wanted('miss')) {
    const spoiled = (i) => paths[i].with(-1, typeof paths[i].at(-1) === 'number' ? -1 : 'missing');
    results.miss = timeLookups(spoiled, () => undefined);
  }

  if (api.entries && wanted('iterate')) {
    results.iterate = time(
      size,
      () => check(sumOfValues(api.entries(map)), (size * (size + 1)) / 2),
      slow,
    );
  }

  if (api.below) {
    const prefixes = order.slice(0, 1000).map((i) => paths[i].slice(0, -1));
    const query = (prefix) => [...api.below(map, prefix)].length;
    if (api.isFlat)
      results.firstPrefix = time(size, () => check(map.hasPrefix(prefixes[0]), true), {
        samples: 1,
      });
    // About 20,000 results in all, however many one prefix has.
    let [count, found] = [0, 0];
    while (count < prefixes.length && found < PROBES) found += query(prefixes[count++]);
    const queryAll = () =>
      check(
        prefixes.slice(0, count).reduce((sum, prefix) => sum + query(prefix), 0),
        found,
      );
    results.prefix = time(found, queryAll, { samples: 7, warmup: 3 });
    // Memory is measured without the index that those queries built.
    if (api.isFlat) refill();
  }

  const held = [map];
  [map, keys] = [];
  return [results, held];
}

export async function run(name, contender) {
  if (contender === 'mnemonist' && NOT_FOR_MNEMONIST.test(name)) return {};
  const [workload, size] = name.split(' ');
  const api = await MAPS[contender]();
  const paths = WORKLOADS[workload](Number(size));
  const [results, held] = measureOperations(api, paths);
  paths.length = 0;
  return api.only ? results : { ...results, bytes: retained(held, size) };
}
