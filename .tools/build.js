// Compiles lib/ to dist/esm and dist/cjs, each with its declarations.
import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';

const compiler = createRequire(import.meta.url).resolve('typescript/bin/tsc');
const tsc = (...args) =>
  execFileSync(process.execPath, [compiler, '--noEmit', 'false', ...args], { stdio: 'inherit' });

rmSync('dist', { recursive: true, force: true });
tsc('--outDir', 'dist/esm');
tsc('--outDir', 'dist/cjs', '--module', 'CommonJS', '--moduleResolution', 'Bundler');
writeFileSync('dist/cjs/package.json', '{ "type": "commonjs", "sideEffects": false }\n');

// That package.json hides the `imports` of the real one, so CommonJS goes by a file outside its folder.
const JSON_READER = 'dist/cjs/config/files/formats/json.js';
const reader = readFileSync(JSON_READER, 'utf8');
writeFileSync(JSON_READER, reader.replace('#jsonc-parser', '../../../../jsonc-parser.cjs'));
writeFileSync('dist/jsonc-parser.cjs', "module.exports = require('#jsonc-parser');\n");
