import { Bench } from 'tinybench';

/**
 * Nanoseconds for each of the `operations` that one call of `run` makes: the median of the samples,
 * and their median absolute deviation as a share of it. `before` runs untimed ahead of each.
 */
export function time(operations, run, { samples = 15, ms = 0, warmup = 0, before } = {}) {
  const bench = new Bench({
    iterations: samples,
    time: ms,
    warmup: warmup > 0,
    warmupIterations: warmup,
    warmupTime: ms / 2,
    throws: true,
  });
  bench.add('task', run, { async: false, ...(before && { beforeEach: before }) });
  const { p50, mad } = bench.runSync()[0].result.latency;
  return { median: (p50 * 1e6) / operations, spread: mad / p50 };
}

/** The settings for work that fits in the cache and takes under a millisecond. */
export const HOT = { samples: 100, ms: 300, warmup: 100 };

function liveBytes() {
  // Array buffers are freed a collection later than what held them.
  for (let i = 0; i < 2; i++) globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

/** The bytes that only the items of `held` keep alive, divided by `share`. It empties `held`. */
export function retained(held, share) {
  const before = liveBytes();
  held.length = 0;
  return { median: (before - liveBytes()) / share, spread: 0 };
}

export function check(actual, expected) {
  if (actual !== expected) throw new Error(`Wrong result: ${actual}, not ${expected}`);
}
