// A program that loads config runs as one file, far from any node_modules.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { ROOT, scratchFolder } from './support.js';

const FILES = { json: '{"a": 1} // note', yaml: 'b: 2', toml: 'c = 3', env: 'D=4' };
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

// A `require` of Node's own modules cannot be bundled into an ES module, whoever makes it.
for (const [line, format] of [
  [IMPORTS[0], 'cjs'],
  [IMPORTS[0], 'esm'],
  [IMPORTS[1], 'cjs'],
]) {
  const outfile = join(cwd, format === 'esm' ? 'program.mjs' : 'program.cjs');
  const stdin = { contents: line + PROGRAM, resolveDir: ROOT };
  await build({ stdin, bundle: true, minify: true, platform: 'node', format, outfile });
  const printed = execFileSync(process.execPath, [outfile, '--e=5'], { cwd, env: {} });
  assert.deepEqual(JSON.parse(printed), { a: 1, b: 2, c: 3, D: '4', e: 5 });
  console.log(`${line.slice(0, 6).trim()} as ${format}: runs`);
}
