// A program that loads config runs as one file, far from any node_modules.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { ROOT, scratchFolder, tool } from './support.js';

const FILES = { json: '{"a": 1.50} // note', yaml: 'b: 2', toml: 'c = 3', env: 'D=4' };
const IMPORTS = [
  "import { loadConfig } from 'nestmap/config/files';",
  "const { loadConfig } = require('nestmap/config/files');",
];
const PROGRAM = 'console.log(JSON.stringify(loadConfig({ defaults: { e: 0 }, flags: true })));';

const cwd = scratchFolder();
mkdirSync(join(cwd, 'config'));
for (const [format, text] of Object.entries(FILES)) {
  writeFileSync(join(cwd, `config/default.${format}`), text);
}

// The sources are kept apart from the bundles, so that a bundle cannot fall back on the package.
const sources = scratchFolder();
mkdirSync(join(sources, 'node_modules'));
symlinkSync(ROOT, join(sources, 'node_modules/nestmap'), 'junction');

const esbuildWith = (conditions) => (entry, format, outfile) =>
  build({
    entryPoints: [entry],
    bundle: true,
    minify: true,
    platform: 'node',
    format,
    outfile,
    conditions,
  });
const bunFor = (target) => (entry, format, outfile) =>
  execFileSync(tool('.bin/bun'), [
    'build',
    entry,
    `--target=${target}`,
    `--format=${format}`,
    `--outfile=${outfile}`,
  ]);

const BUNDLERS = [
  ['esbuild', esbuildWith(undefined), process.execPath],
  ['esbuild --conditions=node', esbuildWith(['node']), process.execPath],
  ['bun build --target=node', bunFor('node'), process.execPath],
  ['bun build --target=bun', bunFor('bun'), tool('.bin/bun')],
];

for (const [name, bundle, runtime] of BUNDLERS) {
  // A `require` of Node's own modules cannot be bundled into an ES module, whoever makes it.
  for (const [line, format] of [
    [IMPORTS[0], 'cjs'],
    [IMPORTS[0], 'esm'],
    [IMPORTS[1], 'cjs'],
  ]) {
    const entry = join(sources, line === IMPORTS[0] ? 'main.mjs' : 'main.cjs');
    const outfile = join(cwd, format === 'esm' ? 'program.mjs' : 'program.cjs');
    writeFileSync(entry, line + PROGRAM);
    await bundle(entry, format, outfile);
    const printed = execFileSync(runtime, [outfile, '--e=5'], { cwd, env: {} });
    assert.deepEqual(JSON.parse(printed), { a: 1.5, b: 2, c: 3, D: '4', e: 5 });
    console.log(`${name}, ${line.slice(0, 6).trim()} as ${format}: runs`);
  }
}
