// `npm run bench:growth` times every public function at one size and at ten times that.
//   npm run bench:growth -- "^merge"   only the cases whose names match
import * as core from 'nestmap';
import * as config from 'nestmap/config';
import * as files from 'nestmap/config/files';
import * as immer from 'nestmap/immer';
import { readFileSync } from 'node:fs';
import { GCProfiler } from 'node:v8';
import { cases as configCases } from './config.js';
import { cases as dataCases } from './data.js';
import { cases as nativeCases } from './native.js';
import { cases as structureCases } from './structures.js';

const SIZE = 2000;
const MAX_GROWTH = 15;
/** The most that is put down to the runtime. A cost of n to the power 1.5 would be 32 times. */
const MAX_BY_RUNTIME = 25;
/** A case is sampled until both of these are reached. */
const MIN_SAMPLES = 5;
const MIN_MS = 400;

const cases = { ...nativeCases, ...structureCases, ...dataCases, ...configCases };

/** The exported functions, and the methods that the API report lists, which have no case. */
function unmeasured() {
  const functions = Object.entries({ ...core, ...config, ...files, ...immer })
    .filter(([, value]) => typeof value === 'function' && value !== core.NestError)
    .filter(([name]) => name !== 'TreeNode')
    .map(([name]) => name);
  const methods = ['nestmap', 'nestmap-config'].flatMap((name) => {
    const report = readFileSync(new URL(`../release/api/${name}.api.md`, import.meta.url), 'utf8');
    const classes = report.match(
      /class (PathReader|PathMap|Node(_2)?|NestedView|CompositeKeyMap|Config)\b[^]*?^}/gm,
    );
    return Array.from(
      classes.join('').matchAll(/^ {4}(?:\w+ )?(\w+)[(<]/gm),
      ([, method]) => method,
    );
  });
  const measured = new Set(Object.keys(cases).flatMap((name) => name.split(',')[0].split(' ')));
  const accessors = ['constructor', 'value', 'hasValue', 'children', 'size'];
  return [...functions, ...methods].filter(
    (name) => !measured.has(name) && !accessors.includes(name),
  );
}

/**
 * Milliseconds for each of `count` inputs of size `n`, all of which are in memory at once: in all,
 * and without the pauses of the garbage collector.
 */
function sample({ prepare, work }, n, count) {
  const inputs = Array.from({ length: count }, () => prepare(n));
  const collector = new GCProfiler();
  collector.start();
  const start = performance.now();
  const results = inputs.map((input) => work(input, n));
  const elapsed = performance.now() - start;
  const paused = collector.stop().statistics.reduce((sum, { cost }) => sum + cost / 1000, 0);
  return { all: elapsed / results.length, own: (elapsed - paused) / results.length };
}

const median = (values) => values.sort((a, b) => a - b)[values.length >> 1];

/**
 * The median times at `n` and at ten times that, in turns. Ten small inputs stand against one large,
 * or else the small one alone would fit in the processor's cache and escape garbage collection.
 */
function measure(measured, n) {
  globalThis.gc();
  const [small, large] = [[], []];
  const end = performance.now() + MIN_MS;
  while (small.length < MIN_SAMPLES || performance.now() < end) {
    small.push(sample(measured, n, 10));
    large.push(sample(measured, 10 * n, 1));
  }
  return [small, large].map((samples) => ({
    all: median(samples.map(({ all }) => all)),
    own: median(samples.map(({ own }) => own)),
  }));
}

function reasonFor({ reason, runtimeReason }, growth, ownGrowth) {
  if (reason || growth > MAX_BY_RUNTIME) return reason;
  return ownGrowth <= MAX_GROWTH ? 'the garbage collector' : runtimeReason;
}

/** Prints a row for the case `name` at `n`. Returns whether it is within the limit or has a reason. */
function report(name, n) {
  const [small, large] = measure(cases[name], n);
  const growth = large.all / small.all;
  const ownGrowth = large.own / small.own;
  const reason = reasonFor(cases[name], growth, ownGrowth);
  const times = [small, large].map(({ all }) => `${all.toFixed(2)} ms`);
  const ratios = [growth, ownGrowth].map((ratio) => `${ratio.toFixed(1)}×`);
  printRow(name, [n, ...times, ...ratios], growth > MAX_GROWTH ? reason : '');
  return growth <= MAX_GROWTH || reason !== undefined;
}

function printRow(name, columns, note = '') {
  console.log(name.padEnd(58) + columns.map((text) => `${text}`.padStart(12)).join(''), note);
}

const missing = unmeasured();
if (missing.length > 0) throw new Error(`No case measures ${missing.join(', ')}`);

const filter = new RegExp(process.argv[2] ?? '');
const excessive = [];
printRow('', ['n', 'at n', 'at 10 n', 'growth', 'without GC']);
for (const name of Object.keys(cases).filter((name) => filter.test(name))) {
  if (name in nativeCases) {
    for (const n of [SIZE, 10 * SIZE]) report(name, n);
    continue;
  }
  if (report(name, SIZE)) continue;
  // V8 allocates in a slower way past 128 kB, a step that lies between the two sizes. It does not
  // recur at the next ten times, where growth that is more than linear only shows more.
  if (!report(name, 10 * SIZE)) excessive.push(name);
}
if (excessive.length > 0) {
  console.log(`\nOver ${MAX_GROWTH}× without a reason:\n${excessive.join('\n')}`);
  process.exitCode = 1;
}
