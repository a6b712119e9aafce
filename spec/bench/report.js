import { readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { drawChart } from './chart.js';
import { targetRows } from './targets.js';

const table = ([head, ...rows]) =>
  [head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
const number = (value) => Number(value.toPrecision(3)).toLocaleString('en-US');
const times = (ratio) => `${ratio.toFixed(2)}×`;
const label = (who) => (who === 'mnemonist' ? "mnemonist (mixes up 1 and '1')" : who);

function cell(result, unit = 1) {
  if (!result) return '';
  return (
    number(result.median / unit) +
    (result.spread > 0 ? ` ±${Math.round(result.spread * 100)}%` : '')
  );
}

/** A row for each contender in each case, and a column for each of `metrics`. */
function byCase(cases, metrics, unit) {
  const rows = Object.entries(cases).flatMap(([name, byName]) =>
    Object.entries(byName).map(([who, results]) => [
      name,
      label(who),
      ...metrics.map((metric) => cell(results[metric], unit)),
    ]),
  );
  return table([['case', 'contender', ...metrics], ...rows]);
}

function targets(results) {
  const rows = targetRows(results).map(
    ({ name, against, target, neverSlower, mean, least, most, isMet }) => [
      name,
      against,
      times(mean),
      least < most ? `${times(least)} to ${times(most)}` : '',
      target ? `${target}×${neverSlower ? ', never slower' : ''}` : '',
      target ? (isMet ? 'met' : '**missed**') : '',
    ],
  );
  return table([['Ours', 'Against', 'Ratio', 'Range', 'Target', 'Outcome'], ...rows]);
}

function sections(results) {
  const { machine, keys, hot, data, churn, immer, load, trees } = results;
  return {
    machine: `Measured on ${machine}.`,
    targets: targets(results),
    data: byCase(data, ['time']),
    hot: byCase(hot, ['get', 'set']),
    churn: byCase(churn, ['fresh', 'churned']),
    immer: byCase(immer, ['replace', 'add', 'patches'], 1000),
    load: byCase(load, ['time']),
    trees: byCase(trees, ['time', 'patches']),
    keys: byCase(keys, [
      'get',
      'miss',
      'set',
      'delete',
      'iterate',
      'prefix',
      'firstPrefix',
      'bytes',
    ]),
  };
}

/** All the tables, with the ratios last. Times are nanoseconds, but microseconds under "immer". */
export function report(results) {
  return Object.entries(sections(results))
    .reverse()
    .map(([name, text]) => `## ${name}\n\n${text}`)
    .join('\n\n');
}

/** Rewrites the chart, and each table between `<!-- name -->` and `<!-- end -->` in the docs. */
export async function publish(results) {
  const { format } = await import('prettier');
  const docs = (name) => fileURLToPath(new URL(`../../docs/${name}`, import.meta.url));
  const tables = sections(results);
  for (const page of ['performance.md', 'measurements.md'].map(docs)) {
    const text = readFileSync(page, 'utf8').replace(
      /<!-- (\w+) -->.*?<!-- end -->/gs,
      (_, name) => `<!-- ${name} -->\n\n${tables[name]}\n\n<!-- end -->`,
    );
    writeFileSync(page, await format(text, { parser: 'markdown' }));
  }
  writeFileSync(
    docs('performance.svg'),
    drawChart(targetRows(results).filter((row) => row.target)),
  );
}
