// `npm run bench` runs everything, each contender in a process of its own, and prints the report.
//   npm run bench -- "^data|grid"   only the jobs whose "suite case contender" matches
//   npm run bench -- --save         also rewrites results.json and the figures in docs/
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { cpus, totalmem } from 'node:os';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { publish, report } from './report.js';

const SUITES = ['hot', 'data', 'churn', 'immer', 'load', 'trees', 'keys'];
const WORKER = [
  '--expose-gc',
  '--max-old-space-size=8192',
  fileURLToPath(new URL('worker.js', import.meta.url)),
];

const { values, positionals } = parseArgs({
  options: { save: { type: 'boolean' } },
  allowPositionals: true,
});
if (values.save && positionals.length > 0) throw new Error('--save needs a whole run');
const filter = new RegExp(positionals[0] ?? '');

const jobs = [];
for (const suite of SUITES) {
  const { cases, contenders, rounds = 1 } = await import(`./suites/${suite}.js`);
  const round = cases
    .flatMap((name) =>
      (Array.isArray(contenders) ? contenders : contenders(name)).map((who) => [suite, name, who]),
    )
    .filter((job) => filter.test(job.join(' ')));
  // Contenders take turns, so that a slow spell of the machine does not fall on one alone.
  for (let i = 0; i < rounds; i++) jobs.push(...round);
}

const middle = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

/** Over several rounds, the median of their medians, and the larger spread: within or between. */
function summary(rounds) {
  const combined = (metric) => {
    const medians = rounds.map((round) => round[metric].median);
    const median = middle(medians);
    const between = middle(medians.map((each) => Math.abs(each - median))) / median;
    return {
      median,
      spread: Math.max(between, middle(rounds.map((round) => round[metric].spread))),
    };
  };
  return Object.fromEntries(Object.keys(rounds[0]).map((metric) => [metric, combined(metric)]));
}

/** A job that fails leaves its row empty and the exit code set, so that the others are not lost. */
function measure(job) {
  try {
    return JSON.parse(execFileSync(process.execPath, [...WORKER, ...job], { encoding: 'utf8' }));
  } catch {
    process.exitCode = 1;
    return {};
  }
}

const roundsSoFar = new Map();
const results = {
  machine: `${cpus()[0].model}, ${cpus().length} cores, ${Math.round(totalmem() / 2 ** 30)} GiB, ${process.platform}, Node.js ${process.versions.node}`,
};
for (const [done, job] of jobs.entries()) {
  const [suite, name, contender] = job;
  process.stderr.write(`[${done + 1}/${jobs.length}] ${suite}, ${name}, ${contender}:`);
  const metrics = measure(job);
  roundsSoFar.set(job, [...(roundsSoFar.get(job) ?? []), metrics]);
  ((results[suite] ??= {})[name] ??= {})[contender] = summary(roundsSoFar.get(job));
  console.error(
    '',
    Object.entries(metrics)
      .map(([metric, { median }]) => `${metric} ${Math.round(median)}`)
      .join(', '),
  );
}

if (values.save) {
  const rounded = (_, value) => (typeof value === 'number' ? Number(value.toPrecision(4)) : value);
  writeFileSync(new URL('results.json', import.meta.url), `${JSON.stringify(results, rounded)}\n`);
  await publish(JSON.parse(JSON.stringify(results, rounded)));
}
if (positionals.length === 0) console.log(report(results));
