// Makes one file of the harness, the specs that mutants face, and the library with its mutants.
import { readdirSync } from 'node:fs';
import { build } from 'esbuild';

const FOLDERS = ['path', 'stored', 'maps', 'data', 'immer', 'config', 'tools'];

/** One is too slow, and the other would meet two builds of Immer here. */
const LEFT_OUT = /^(depth|redux)\./;

const files = FOLDERS.flatMap((folder) =>
  readdirSync(`spec/${folder}`)
    .filter((name) => name.endsWith('.spec.ts') && !LEFT_OUT.test(name))
    .map((name) => `./${folder}/${name}`),
);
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
