// The `nestmap` command. Nothing else imports this folder.
import { Console } from 'node:console';
import { createRequire } from 'node:module';
import { messageOf } from '../config/problems.js';
import { parseCall, USAGE } from './call.js';
import { check } from './check.js';
import type { Findings } from './inspect.js';
import { failure, run, runInOwnProcess, serveParent } from './job.js';
import type { Output } from './output.js';

async function outputFor(args: string[]): Promise<Output> {
  const call = parseCall(args);
  if (call === 'help') return { stdout: USAGE };
  if (call === 'version') {
    const { version } = createRequire(import.meta.url)('nestmap/package.json') as {
      version: string;
    };
    return { stdout: `${version}\n` };
  }
  const all: Findings[] = [];
  const { profiles } = call;
  for (const profile of profiles.length > 1 ? profiles : [undefined]) {
    const outcome = await (profile === undefined
      ? run({ call })
      : runInOwnProcess({ call: { ...call, profiles: [profile] } }));
    if (!outcome.findings) return outcome;
    all.push(outcome.findings);
  }
  return check(all, call);
}

/** Writes `text`, and gives the error if that fails. A reader that has gone, as `head` does, is none. */
async function write(stream: NodeJS.WriteStream, text = ''): Promise<Error | undefined> {
  const error = await new Promise<NodeJS.ErrnoException | null | undefined>((resolve) =>
    stream.on('error', resolve).write(text, resolve),
  );
  return error && text !== '' && error.code !== 'EPIPE' ? error : undefined;
}

async function main(): Promise<void> {
  // What the user's module logs must not end up in a file that is being generated.
  globalThis.console = new Console(process.stderr);
  await serveParent();
  const { stdout, stderr = '', code = 0 } = await outputFor(process.argv.slice(2)).catch(failure);
  const error = await write(process.stdout, stdout);
  const last = error && failure(`Cannot write the output: ${messageOf(error)}`);
  await write(process.stderr, stderr + (last?.stderr ?? ''));
  // The user's module may have left a connection open.
  process.exit(last?.code ?? code);
}

void main();
