import { deepStrictEqual } from 'node:assert';
import { Bench } from 'tinybench';

export const median = (numbers) =>
  (numbers.toSorted((a, b) => a - b)[numbers.length >> 1] +
    numbers.toSorted((a, b) => b - a)[numbers.length >> 1]) /
  2;

/**
 * Nanoseconds for each of the `operations` that one call of `run` makes. It is called at least once
 * and until `ms` are up, and the mean counts, which takes in the garbage collector's share.
 * `before` runs untimed ahead of each call.
 */
export function time(operations, run, { ms = 0, before } = {}) {
  const bench = new Bench({ iterations: 1, time: ms, warmup: false, throws: true });
  bench.add('task', run, { async: false, ...(before && { beforeEach: before }) });
  return (bench.runSync()[0].result.latency.mean * 1e6) / operations;
}

/** A task that takes a few milliseconds at most. */
export function quick(operations, run, before) {
  return { turns: 11, warmUps: 7, turn: () => time(operations, run, { ms: 10, before }) };
}

/** A task for which one call is a turn. */
export function slow(operations, run, { turns = 3, warmUps = 2, before } = {}) {
  return { turns, warmUps, turn: () => time(operations, run, { before }) };
}

function liveBytes(readings) {
  const read = () => {
    globalThis.gc();
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    return heapUsed + arrayBuffers;
  };
  // Array buffers are freed a collection later than what held them.
  globalThis.gc();
  return median(Array.from({ length: readings }, read));
}

/**
 * The bytes that only the items of `held` keep alive. It empties `held`. Now and then a reading is
 * 200 kB too high, so small amounts need several.
 */
export function retained(held, readings = 1) {
  const before = liveBytes(readings);
  held.length = 0;
  return before - liveBytes(readings);
}

/** The bytes that the result of `make` adds to what is alive. */
export function added(make) {
  const before = liveBytes(3);
  const held = [make()];
  const after = liveBytes(3);
  held.length = 0;
  return after - before;
}

export function check(actual, expected) {
  if (actual !== expected) deepStrictEqual(actual, expected);
}

/** A trial in which `taskFor(task, call)` times the `call` that each of `contenders` loads. */
export function trial(name, tasks, contenders, taskFor) {
  return {
    name,
    tasks,
    contenders: Object.keys(contenders),
    async prepare(contender) {
      const call = await contenders[contender]();
      return (task) => taskFor(task, call, contender);
    },
  };
}

export const defaultOf = async (name) => (await import(name)).default;
