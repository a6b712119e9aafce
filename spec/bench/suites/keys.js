// Large maps: nanoseconds an operation, and bytes an entry.
import { MAPS } from '../maps.js';
import { check, retained, slow, time } from '../measure.js';
import { shuffled, WORKLOADS } from '../workloads.js';

const SIZE = 200_000;
const PROBES = 20_000;
const ONCE = { turns: 1, warmUps: 0 };

/** One contender's map for one workload. The tasks share it, in the order of `TASKS`. */
class Subject {
  /** The map, alone in an array so that `retained` can drop it. */
  #held = [];

  constructor(api, paths) {
    this.api = api;
    this.paths = paths;
    this.order = shuffled(paths.keys());
    // So that no task is timed on code that is not yet compiled.
    const [map, keys] = [api.make(), this.keysAt(this.order.slice(0, PROBES))];
    this.fill(map, keys);
    for (const key of keys) api.get(map, key);
  }

  /** Key arrays that the map has not seen. */
  keysAt(indexes) {
    const { api, paths } = this;
    return Array.from(indexes, (i) => (api.toKey ? api.toKey(paths[i], i) : [...paths[i]]));
  }

  fill(map, keys) {
    for (let i = 0; i < keys.length; i++) this.api.set(map, keys[i], i + 1);
  }

  empty() {
    this.#held = [this.api.make()];
    const keys = this.keysAt(this.paths.keys());
    globalThis.gc();
    return () => this.fill(this.#held[0], keys);
  }

  get map() {
    if (this.#held.length === 0) this.empty()();
    return this.#held[0];
  }

  /** The keys go first, so that those the map keeps alive count. Nothing can follow this. */
  bytes() {
    void this.map;
    this.paths = undefined;
    return retained(this.#held) / SIZE;
  }
}

/** A function that times `isRight` on the next stretch of the shuffled order, round and round. */
function stretches(subject, keyFor, isRight) {
  const { order } = subject;
  const keys = subject.keysAt(order).map(keyFor);
  let start = 0;
  const run = (map) => {
    let right = 0;
    for (let i = start; i < start + PROBES; i++) if (isRight(map, keys[i], order[i])) right++;
    check(right, PROBES);
    start = (start + PROBES) % SIZE;
  };
  return (map) => time(PROBES, () => run(map));
}

/** A turn goes on for a while, because the other contenders have just had the processor's cache. */
function lookups(subject, turns, keyFor, isRight) {
  function turn() {
    const [next, { map }] = [stretches(subject, keyFor, isRight), subject];
    const figures = [];
    for (const end = performance.now() + 150; performance.now() < end;) figures.push(next(map));
    return Math.min(...figures);
  }
  return { turns, turn };
}

const asItIs = (key) => key;
const spoiled = (path) => path.with(-1, typeof path.at(-1) === 'number' ? -1 : 'missing');

const TASKS = {
  set(subject) {
    let fill;
    const before = () => (fill = subject.empty());
    return slow(SIZE, () => (fill = void fill()), { turns: 2, warmUps: 0, before });
  },

  get: (subject, { get }) => lookups(subject, 2, asItIs, (map, key, i) => get(map, key) === i + 1),

  miss: (subject, { get }) => lookups(subject, 1, spoiled, (map, key) => !get(map, key)),

  iterate(subject, { entries }) {
    const sumAll = () => {
      let sum = 0;
      for (const entry of entries(subject.map)) sum += entry[1];
      check(sum, (SIZE * (SIZE + 1)) / 2);
    };
    return entries && slow(SIZE, sumAll, { turns: 2, warmUps: 0, before: () => subject.map });
  },

  firstPrefix(subject, { isFlat }) {
    // A map of its own, so that its index is in no other figure.
    let map;
    const before = () => (map = subject.map.clone());
    const query = () => (map = void check(map.hasPrefix(subject.paths[0]), true));
    return isFlat && slow(SIZE, query, { ...ONCE, before });
  },

  delete(subject, api) {
    // Likewise, so that the shared one stays whole.
    const turn = () => stretches(subject, asItIs, api.delete)(new Subject(api, subject.paths).map);
    return { ...ONCE, turn };
  },

  bytes(subject) {
    return { ...ONCE, turn: () => subject.bytes() };
  },
};

/** It loses entries on mdn, and takes 10 kB an entry on random. */
const isFit = (contender, workload) => contender !== 'mnemonist' || !/mdn|random/.test(workload);

export const trials = Object.keys(WORKLOADS).map((workload) => ({
  name: workload,
  tasks: Object.keys(TASKS),
  contenders: Object.keys(MAPS).filter((contender) => isFit(contender, workload)),
  async prepare(contender) {
    const api = await MAPS[contender]();
    const subject = new Subject(api, WORKLOADS[workload](SIZE));
    return (task) => (api.only?.includes(task) ?? true) && TASKS[task](subject, api);
  },
}));
