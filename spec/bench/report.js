import { readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { format } from 'prettier';
import { drawChart } from './chart.js';
import { median } from './measure.js';
import { judge } from './ratios.js';
import { TRIALS } from './trials.js';

const table = ([head, ...rows]) =>
  [head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
const number = (value) => Number(value.toPrecision(3)).toLocaleString('en-US');
const ratioText = (ratio) => ratio.toFixed(ratio < 10 ? 2 : 0);
const rangeText = ([least, most]) => (least < most ? `${ratioText(least)}–${ratioText(most)}` : '');
const escaped = (text) => text.replaceAll('*', '\\*');

/** The median of the rounds, ± half the distance between the least and the most. */
function cell(rounds) {
  if (!rounds) return '';
  const spread = (Math.max(...rounds) - Math.min(...rounds)) / 2 / median(rounds);
  return number(median(rounds)) + (spread >= 0.005 ? ` ±${Math.round(spread * 100)}%` : '');
}

/** A row for each contender, and a column for each task. */
function trialTable({ name, contenders }, byTask) {
  const tasks = Object.keys(byTask);
  const rows = contenders.map((who) => [who, ...tasks.map((task) => cell(byTask[task][who]))]);
  return table([
    [name, ...tasks.map(escaped)],
    ...rows.filter((row) => row.slice(1).some(Boolean)),
  ]);
}

const RATIO_HEAD = ['Work', 'Against', 'Ratio', 'Rounds', 'Cases'];
const ratioCells = ({ work, against, ratio, byRound, byCase }) => [
  work,
  against,
  `${ratioText(ratio)}×`,
  rangeText(byRound),
  rangeText(byCase),
];

/** For the manual. */
const ratioTable = (judged) => table([RATIO_HEAD, ...judged.map(ratioCells)]);

/** For whoever works on the library: the ratios beside their targets. */
function targetTable(judged) {
  const targetCells = ({ target, neverSlower, isMet }) =>
    target
      ? [`${target}×${neverSlower ? ', never slower' : ''}`, isMet ? 'met' : '**missed**']
      : ['', ''];
  const rows = judged.map((row) => [...ratioCells(row), ...targetCells(row)]);
  return table([[...RATIO_HEAD, 'Target', 'Outcome'], ...rows]);
}

/** The tables of each suite, then the ratios. */
function sections({ machine, seconds, figures }, rows, tableOf) {
  const bySuite = {};
  for (const trial of TRIALS.filter(({ name }) => name in figures)) {
    (bySuite[trial.suite] ??= []).push(trialTable(trial, figures[trial.name]));
  }
  return {
    ...Object.fromEntries(Object.entries(bySuite).map(([suite, all]) => [suite, all.join('\n\n')])),
    ratios: tableOf(rows.map((row) => judge(row, figures))),
    machine: `Measured in ${seconds} seconds on ${machine}.`,
  };
}

export function report(results, rows) {
  return format(Object.values(sections(results, rows, targetTable)).join('\n\n'), {
    parser: 'markdown',
  });
}

/** Rewrites the chart, and each table between `<!-- name -->` and `<!-- end -->` in the docs. */
export async function publish(results, rows) {
  const docs = (name) => fileURLToPath(new URL(`../../docs/${name}`, import.meta.url));
  const tables = sections(results, rows, ratioTable);
  for (const page of ['performance.md', 'measurements.md'].map(docs)) {
    const text = readFileSync(page, 'utf8').replace(
      /<!-- (\w+) -->.*?<!-- end -->/gs,
      (_, name) => `<!-- ${name} -->\n\n${tables[name]}\n\n<!-- end -->`,
    );
    writeFileSync(page, await format(text, { parser: 'markdown' }));
  }
  // The rows without a target are there for context, and would crowd the chart.
  const main = rows.filter(({ target }) => target).map((row) => judge(row, results.figures));
  writeFileSync(docs('performance.svg'), drawChart(main));
}
