// Makes one file of the harness, the specs that mutants face, and the library with its mutants.
import { readdirSync } from 'node:fs';
import { build } from 'esbuild';

const FOLDERS = ['path', 'stored', 'engine', 'maps', 'data', 'json', 'immer', 'config', 'tools'];

/** One is too slow, one would meet two builds of Immer here, and one runs only the built package. */
const LEFT_OUT = /\/(depth|redux|later-immer)\./;

const files = FOLDERS.flatMap((folder) =>
  readdirSync(`spec/${folder}`, { recursive: true }).map((name) => `./${folder}/${name}`),
)
  .filter((file) => file.endsWith('.spec.ts') && !LEFT_OUT.test(file))
  .concat('./errors.spec.ts', './messages.spec.ts');
const contents = `
  module.exports = require('./mutation/harness.js');
  ${files.map((file) => `describe('', () => require('${file}'));`).join('\n')}`;

await build({
  stdin: { contents, resolveDir: 'spec' },
  // The specs find their files from there.
  outfile: 'spec/stored/bundle.cjs',
  bundle: true,
  platform: 'node',
  packages: 'external',
  tsconfig: 'tsconfig.json',
  ignoreAnnotations: true,
});
