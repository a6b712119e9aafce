// The `nestmap` command. Nothing else imports this folder.
import { Console } from 'node:console';
import { createRequire } from 'node:module';
import { messageOf } from '../config/problems.js';
import { printable } from '../display/quote.js';
import { NestError } from '../errors.js';
import { parseCall, USAGE, WrongCall } from './call.js';
import { COMMANDS, type Output } from './commands.js';
import { importOptions } from './options-module.js';

async function outputFor(args: string[]): Promise<Output> {
  const call = parseCall(args);
  if (call === 'help') return { stdout: USAGE };
  if (call === 'version') {
    const { version } = createRequire(import.meta.url)('nestmap/package.json') as {
      version: string;
    };
    return { stdout: `${version}\n` };
  }
  const options = await importOptions(call);
  try {
    return await COMMANDS[call.command](options, call);
  } catch (error) {
    if (!(error instanceof NestError) || error.code !== 'INVALID_VALUE') throw error;
    throw new WrongCall(
      `${call.module} does not export the options of loadConfig. ${error.message}`,
    );
  }
}

function failure(error: unknown): Output {
  const code = error instanceof WrongCall ? 2 : 1;
  return { stderr: `nestmap: ${printable(messageOf(error))}.\n`, code };
}

/** Waits until `text` is written. A reader that has gone, as `head` does, is no error. */
function write(stream: NodeJS.WriteStream, text = ''): Promise<unknown> {
  return new Promise((resolve) => stream.on('error', resolve).write(text, resolve));
}

async function main(): Promise<void> {
  // What the user's module logs must not end up in a file that is being generated.
  globalThis.console = new Console(process.stderr);
  const { stdout, stderr, code = 0 } = await outputFor(process.argv.slice(2)).catch(failure);
  await write(process.stdout, stdout);
  await write(process.stderr, stderr);
  // The user's module may have left a connection open.
  process.exit(code);
}

void main();
