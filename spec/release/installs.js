// Installs the package from a tarball and from a git URL, outside the checkout, and uses every
// entry point through import and require, with each supported version of TypeScript.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { checkDeclarations } from './declarations.js';
import { checkReadme } from './readme.js';
import { checkRuntimes } from './runtimes.js';
import { ROOT, run, scratchFolder, tool } from './support.js';

function tarball() {
  const folder = scratchFolder();
  run(ROOT, 'npm', 'pack', '--silent', '--pack-destination', folder);
  return join(folder, readdirSync(folder)[0]);
}

/** A repository with the sources as they are now, committed or not. */
function gitUrl() {
  const folder = scratchFolder();
  for (const name of [
    'lib',
    '.tools',
    '.gitignore',
    'package.json',
    'package-lock.json',
    'tsconfig.json',
  ]) {
    cpSync(join(ROOT, name), join(folder, name), { recursive: true });
  }
  run(folder, 'git', 'init', '--quiet', '--initial-branch=main');
  run(folder, 'git', 'add', '.');
  run(
    folder,
    'git',
    '-c',
    'user.name=check',
    '-c',
    'user.email=check@example.invalid',
    'commit',
    '--quiet',
    '-m',
    'check',
  );
  return `git+${pathToFileURL(folder)}`;
}

const COMPILERS = ['typescript-5.4', 'typescript', 'typescript-7'];
const program = readFileSync(join(ROOT, 'spec/types/cases/consumer.ts'), 'utf8');
const compilerOptions = {
  target: 'ES2022',
  module: 'NodeNext',
  types: [],
  strict: true,
  outDir: 'out',
  rootDir: '.',
};

for (const source of [tarball(), gitUrl()]) {
  const app = scratchFolder();
  const files = {
    'package.json': '{}',
    'tsconfig.json': JSON.stringify({ compilerOptions }),
    'settings.yaml': 'port: 2',
    'settings.mjs': `import { fileLayer } from 'nestmap/config/files';
      export default { layers: [fileLayer('settings.yaml')] };`,
    'main.mts': program,
    'main.cts': program,
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(app, name), text);
  // type-fest itself needs a newer compiler than the oldest here. The specs compile that case.
  const filter = (file) => !file.endsWith('type-fest.ts');
  cpSync(join(ROOT, 'spec/types/cases'), join(app, 'cases'), { recursive: true, filter });
  run(app, 'npm', 'install', '--silent', '--prefer-offline', source, 'zod');

  for (const compiler of COMPILERS) {
    for (const project of ['.', 'cases'])
      run(app, process.execPath, tool(`${compiler}/bin/tsc`), '-p', project);
  }
  for (const main of ['out/main.mjs', 'out/main.cjs']) run(app, process.execPath, main);
  const checked = execFileSync('npx', ['--no', 'nestmap', 'explain', 'settings.mjs', 'port'], {
    cwd: app,
    encoding: 'utf8',
  });
  assert.equal(checked, 'port = 2\n  from settings.yaml:1:7\n');
  await checkReadme(app);
  if (!source.endsWith('.tgz')) continue;
  checkDeclarations(app, COMPILERS);
  checkRuntimes(app);
}
console.log(
  'All five entry points, the command and the README work, from a tarball and from a git URL.',
);
