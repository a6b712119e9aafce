import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

/** A folder outside the checkout that is removed after the spec. Call it while declaring tests. */
export function scratchFolder() {
  const root = mkdtempSync(join(tmpdir(), 'nestmap '));
  afterAll(() => rmSync(root, { recursive: true, force: true }));
  let folders = 0;

  /** Writes `files` to a new folder in it, and returns the path of that. */
  return (files: Record<string, string | Uint8Array> = {}) => {
    const folder = join(root, `folder ${folders++}`);
    mkdirSync(folder);
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), content);
    }
    return folder;
  };
}

export function run(cwd: string, [command, ...args]: string[], variables = {}) {
  // In a terminal, Jest sets FORCE_COLOR.
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(APP_|NODE_ENV|INIT_CWD|FORCE_COLOR)/.test(name),
  );
  const env: NodeJS.ProcessEnv = { ...Object.fromEntries(inherited), ...variables };
  // Reading certificates doubles the time that Node.js takes to start, and only npm needs them.
  if (command === process.execPath) delete env.NODE_EXTRA_CA_CERTS;
  return spawnSync(command, args, { cwd, env, encoding: 'utf8' });
}

/** The output of a command that must succeed. */
export function output(...args: Parameters<typeof run>) {
  const { status, stdout, stderr } = run(...args);
  if (status !== 0) throw new Error(`${args[1].join(' ')} failed:\n${stdout}${stderr}`);
  return stdout;
}
