// Uses a project that has the package installed under Bun, Deno and Vitest.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { run, tool } from './support.js';

const FORMATS = { jsonc: '{ "a": 1 } // note', yaml: 'b: 2', toml: 'c = 3' };

const RUNTIMES = {
  'Node.js': [process.execPath],
  Bun: [tool('.bin/bun')],
  Deno: [tool('.bin/deno'), 'run', '--allow-read=..', '--allow-write=.', '--allow-env'],
};

/** Node.js 20 has this flag under its experimental name. */
const PERMISSION = process.allowedNodeEnvironmentFlags.has('--permission')
  ? '--permission'
  : '--experimental-permission';

function checkWatching(app, env) {
  cpSync(new URL('watch-checks.js', import.meta.url), join(app, 'watch.mjs'));
  const confined = [
    process.execPath,
    PERMISSION,
    `--allow-fs-read=${app}`,
    `--allow-fs-write=${app}`,
  ];
  const runtimes = { ...RUNTIMES, 'Node.js with permissions': confined };
  for (const [name, [command, ...args]] of Object.entries(runtimes)) {
    const cwd = mkdtempSync(join(app, 'watched-'));
    execFileSync(command, [...args, '../watch.mjs'], { cwd, env, stdio: 'inherit' });
    console.log(`It watches files under ${name}.`);
  }
}

export function checkRuntimes(app) {
  mkdirSync(join(app, 'formats'));
  for (const [format, text] of Object.entries(FORMATS)) {
    writeFileSync(join(app, `formats/default.${format}`), text);
  }
  cpSync(new URL('runtime-checks.js', import.meta.url), join(app, 'checks.mjs'));
  cpSync(new URL('newer-methods.mjs', import.meta.url), join(app, 'newer-methods.mjs'));
  cpSync(new URL('vitest-checks.js', import.meta.url), join(app, 'checks.test.mjs'));

  const env = { ...process.env, APP_B: '20', DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1' };
  for (const [name, [command, ...args]] of Object.entries(RUNTIMES)) {
    execFileSync(command, [...args, 'checks.mjs', '--c=30'], { cwd: app, env, stdio: 'inherit' });
    console.log(`It runs under ${name}.`);
  }
  checkWatching(app, env);
  symlinkSync(tool('vitest'), join(app, 'node_modules/vitest'), 'junction');
  run(app, tool('.bin/vitest'), 'run', 'checks.test.mjs');
}
