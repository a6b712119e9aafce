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
const { imports } = JSON.parse(readFileSync('package.json', 'utf8'));
const manifest = { type: 'commonjs', sideEffects: false, imports };
writeFileSync('dist/cjs/package.json', `${JSON.stringify(manifest)}\n`);
