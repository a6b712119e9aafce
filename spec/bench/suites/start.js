// A program that loads a small config and reads one value: microseconds from its first line to its last.
import { execFileSync } from 'node:child_process';
import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { check, trial } from '../measure.js';
import { folderWith } from './load.js';

/** node-config looks for a YAML parser in the project, and gets the one that we use. */
const PACKAGES = {
  nestmap: '../../..',
  config: '../node_modules/config',
  'js-yaml': '../node_modules/js-yaml',
};
const FILES = {
  json: '{ "port": 3000, "db": { "host": "localhost", "pool": { "size": 5 } } }',
  yaml: 'port: 3000\ndb:\n  host: localhost\n  pool:\n    size: 5\n',
};

/** For each contender: the module to load, and the expression that makes a config of `loaded`. */
const PROGRAMS = {
  nestmap: () => ['nestmap/config/files', "loaded.loadConfig({ dir: '.' })"],
  'node-config': () => ['config', '(loaded.default ?? loaded)'],
};

function taskFor(task, [module, config]) {
  const [format, way] = task.split(', ');
  const program = way === 'import' ? 'main.mjs' : 'main.cjs';
  const cwd = folderWith({
    [`default.${format}`]: FILES[format],
    [program]: `
      const start = process.hrtime.bigint();
      const loaded = ${way === 'import' ? 'await import' : 'require'}('${module}');
      const size = ${config}.get('db.pool.size');
      const time = process.hrtime.bigint() - start;
      console.log(size + ' ' + time);`,
  });
  mkdirSync(join(cwd, 'node_modules'));
  for (const [name, path] of Object.entries(PACKAGES)) {
    symlinkSync(
      fileURLToPath(new URL(path, import.meta.url)),
      join(cwd, 'node_modules', name),
      'dir',
    );
  }
  const turn = () => {
    const settings = { cwd, env: { NODE_CONFIG_DIR: cwd }, encoding: 'utf8' };
    const [size, time] = execFileSync(process.execPath, [program], settings).split(' ');
    check(size, '5');
    return time / 1000;
  };
  return { turns: 7, warmUps: 1, turn };
}

const TASKS = Object.keys(FILES).flatMap((format) => [`${format}, import`, `${format}, require`]);
export const trials = [{ ...trial('start', TASKS, PROGRAMS, taskFor), startsPrograms: true }];
