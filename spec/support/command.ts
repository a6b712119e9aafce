import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './helpers.js';
import { run, scratchFolder } from './shell.js';

export const NESTMAP = join(ROOT, 'dist/esm/command/index.js');

/** Gives a function that makes a project of `files`, which can import what this package can. */
export function projects() {
  const folderWith = scratchFolder();
  return (files: Record<string, string>) => {
    const cwd = folderWith({ 'package.json': '{ "type": "module" }', ...files });
    symlinkSync(join(ROOT, 'node_modules'), join(cwd, 'node_modules'), 'junction');
    function nestmap(line: string, variables = {}) {
      const args = line.split(' ').filter(Boolean);
      const { status, stdout, stderr } = run(cwd, [process.execPath, NESTMAP, ...args], variables);
      return { status, stdout, stderr };
    }
    return { cwd, nestmap };
  };
}
