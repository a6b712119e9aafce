// Inputs whose size is in proportion to `n`.
export const times = (n, make) => Array.from({ length: n }, (_, i) => make(i));

/** `n` paths of three keys. */
export const paths = (n) => times(n, (i) => [`a${i % 10}`, `b${i % 97}`, `c${i}`]);
export const entries = (n, offset = 0) => paths(n).map((path, i) => [path, i + offset]);

/** One path of `n` keys. */
export const longPath = (n) => times(n, (i) => `k${i % 10}`);

export const records = (n, offset = 0) => times(n, (i) => ({ id: i + offset, at: { x: [i] } }));
export const wide = (n, value = (i) => ({ n: i })) =>
  Object.fromEntries(times(n, (i) => [`k${i}`, value(i)]));
export const deep = (n, leaf = 1) =>
  longPath(n).reduceRight((below, key) => ({ [key]: below }), leaf);

export function drain(items) {
  let count = 0;
  for (const iterator = items[Symbol.iterator](); !iterator.next().done;) count++;
  return count;
}

/** A case that makes its input with `prepare(n)`, untimed, and then times `work(input, n)`. */
export const on = (prepare, work) => ({ prepare, work });

/** Marks a case whose growth has a reason, which the manual's complexity tables give. */
export const because = (reason, measured) => ({ ...measured, reason });

/** Marks a case as doing what the runtime alone does in more than linear time: see native.js. */
const byRuntime = (runtimeReason) => (measured) => ({ ...measured, runtimeReason });

export const copyingWide = byRuntime('V8 sorts the keys of a wide object');
export const hashing = byRuntime('a large hash table outgrows the cache');
export const appending = byRuntime('a long array is moved to fresh memory as it grows');
