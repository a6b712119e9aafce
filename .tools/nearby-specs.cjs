// A filter for Jest. Every spec imports all of lib/, so its own choice of related specs is all.
const { execFileSync } = require('node:child_process');

/** For a changed file of lib/, the specs to run. The first pattern that fits decides. */
const SPECS = [
  [/^lib\/config\/.*watch/, /spec\/config\/files\/disk\//],
  [/^lib\/config\/files\//, /spec\/config\/files\/(?!disk)/],
  [/^lib\/config\//, /spec\/config\/(?!files)/],
  [/^lib\/command\//, /spec\/command\//],
  [/^lib\/(data|json)\//, /spec\/(data|json)\//],
  [/^lib\/immer\//, /spec\/immer\//],
  [/^lib\/path\//, /spec\/(path|stored)\//],
  [/^(lib|spec\/support)\//, /spec\/(maps|engine)\//],
];

const git = (...args) => execFileSync('git', args, { encoding: 'utf8' }).split('\n');

module.exports = (specs) => {
  const changed = [
    ...git('diff', '--name-only', 'HEAD'),
    ...git('ls-files', '--others', '--exclude-standard'),
  ].filter(Boolean);
  const isNear = (spec, file) =>
    spec.endsWith(file) || SPECS.find(([source]) => source.test(file))?.[1].test(spec);
  return {
    filtered: specs.filter((spec) => changed.some((it) => isNear(spec.replaceAll('\\', '/'), it))),
  };
};
