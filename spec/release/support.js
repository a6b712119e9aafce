import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** The folder of the package under test. */
export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** The path of a file of one of the tools that this folder installs. */
export const tool = (path) => fileURLToPath(new URL(`node_modules/${path}`, import.meta.url));

/** Runs a command, and throws if it fails. */
export function run(cwd, command, ...args) {
  execFileSync(command, args, { cwd, stdio: 'inherit' });
}

const SCRATCH = mkdtempSync(join(tmpdir(), 'nestmap-'));
process.on('exit', () => rmSync(SCRATCH, { recursive: true, force: true }));

/** A folder outside the checkout, removed on exit. */
export const scratchFolder = () => mkdtempSync(join(SCRATCH, 'folder-'));
