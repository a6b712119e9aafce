// `npm run bench` measures every row and prints the report.
//   npm run bench -- '^clone'                  only the rows whose "work | peer" matches, one round
//   npm run bench -- '^Node get' --case grid   only the cases that match
//   npm run bench -- --rounds 5                fewer or more processes for each contender
//   npm run bench -- --save                    also rewrites results.json and the figures in docs/
import { readFileSync, writeFileSync } from 'node:fs';
import { cpus, totalmem } from 'node:os';
import { parseArgs } from 'node:util';
import { contest } from './contest.js';
import { closestPeers } from './ratios.js';
import { publish, report } from './report.js';
import { ROWS } from './rows.js';
import { TRIALS } from './trials.js';

const { values, positionals } = parseArgs({
  options: {
    save: { type: 'boolean' },
    case: { type: 'string' },
    rounds: { type: 'string' },
  },
  allowPositionals: true,
});
const isWhole = positionals.length === 0 && values.case === undefined;
if (values.save && !isWhole) throw new Error('--save needs a whole run');
const rounds = Number(values.rounds ?? (isWhole ? 3 : 1));
const SAVED = new URL('results.json', import.meta.url);

const [rowFilter, caseFilter] = [positionals[0], values.case].map((it) => new RegExp(it ?? ''));
const rows = ROWS.filter(({ work, against }) => rowFilter.test(`${work} | ${against}`))
  .map((row) => ({ ...row, cases: row.cases.filter((names) => caseFilter.test(names.join(' '))) }))
  .filter(({ cases }) => cases.length > 0);
if (rows.length === 0) throw new Error('No row matches');

/** By trial, task and contender: one figure for each round. */
const figures = {};
/** The figures that tell which peers are far behind, and need not run again. */
const earlier = isWhole ? figures : JSON.parse(readFileSync(SAVED, 'utf8')).figures;

/** Whether one of the chosen rows needs the figure of `contender` for `task` of `trial`. */
const isNeeded = (trial, task, contender) =>
  rows.some(
    ({ cases, ours, peers }) =>
      cases.some((names) => names[0] === trial.name && names[1] === task) &&
      [ours, ...closestPeers(peers, earlier[trial.name]?.[task])].includes(contender),
  );
const started = performance.now();
const secondsSoFar = () => Math.round((performance.now() - started) / 1000);

for (let round = 0; round < rounds; round++) {
  for (const trial of TRIALS) {
    // Memory, which hardly varies, and the figures that are in no ratio get one round.
    const isWanted = (task, who) =>
      round === 0
        ? isWhole || isNeeded(trial, task, who)
        : task !== 'bytes' && isNeeded(trial, task, who);
    if (isWhole) console.error(`[${secondsSoFar()} s] round ${round + 1}: ${trial.name}`);
    for (const { task, contender, figure } of await contest(trial, isWanted)) {
      const byContender = ((figures[trial.name] ??= {})[task] ??= {});
      (byContender[contender] ??= []).push(Number(figure.toPrecision(4)));
    }
  }
}

const memory = `${Math.round(totalmem() / 2 ** 30)} GiB`;
const results = {
  machine: `${cpus()[0].model}, ${cpus().length} cores, ${memory}, ${process.platform}, Node.js ${process.versions.node}`,
  seconds: secondsSoFar(),
  figures,
};
console.log(await report(results, rows));
if (values.save) {
  writeFileSync(SAVED, `${JSON.stringify(results)}\n`);
  await publish(results, rows);
}
