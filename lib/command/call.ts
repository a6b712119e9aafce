// The arguments of the command.
import { parseArgs } from 'node:util';
import { messageOf } from '../config/problems.js';
import { quote } from '../display/quote.js';
import type { Keys } from '../path/key.js';
import { parsePath } from '../path/parse.js';

export const USAGE = `Usage: nestmap <command> <module> [flags] [-- flags for the config]

The default export of <module> is the options of loadConfig, or a function that
gets { profile } and returns them.

Commands:
  check <module>           List each problem, with its file, line and column
  print <module> [path]    Show the values and their sources, with secrets masked
  explain <module> <path>  Show one value, and all that it overrode
  env <module>             Write a .env.example
  docs <module>            Write a Markdown table of the settings
  schema <module>          Write a JSON Schema for editors

Flags:
  --profile <name>  Load what NODE_ENV=<name> would. check takes it more than once
  --partial         A setting that no source gives is no problem. print and
                    explain then show an incomplete or invalid config too
  --json            For check, print and explain: write JSON
  --help            Show this text
  --version         Show the version

The exit code is 0 if all is well, 1 for issues or warnings, and 2 for a wrong call.
`;

/** The flags of each command, and whether a path follows its module. */
const SYNTAX = {
  check: { flags: ['profile', 'partial', 'json'], path: 'none' },
  print: { flags: ['profile', 'partial', 'json'], path: 'optional' },
  explain: { flags: ['profile', 'partial', 'json'], path: 'required' },
  env: { flags: [], path: 'none' },
  docs: { flags: [], path: 'none' },
  schema: { flags: [], path: 'none' },
} as const;

const FLAGS = {
  profile: { type: 'string', multiple: true },
  partial: { type: 'boolean' },
  json: { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean' },
} as const;

/** What the user has asked for. */
export interface Invocation {
  readonly command: keyof typeof SYNTAX;
  readonly module: string;
  readonly path: Keys;
  readonly profiles: readonly string[];
  readonly isPartial: boolean;
  readonly isJson: boolean;
  /** The arguments after `--`. */
  readonly configFlags: readonly string[];
}

/** The error for which the command exits with 2. */
export class WrongCall extends Error {}

function wrong(problem: string): WrongCall {
  return new WrongCall(`${problem}. See nestmap --help`);
}

/** Runs `parse` on the user's arguments, and turns its error into a `WrongCall`. */
function parsing<T>(parse: () => T): T {
  try {
    return parse();
  } catch (error) {
    // Node.js goes on to advise a `--`, which here would hand the flag to the config.
    throw wrong(
      messageOf(error)
        .replace(/\. To specify .*|\n.*/s, '')
        .replace(/\.$/, ''),
    );
  }
}

export function parseCall(all: readonly string[]): Invocation | 'help' | 'version' {
  const end = all.includes('--') ? all.indexOf('--') : all.length;
  const { values, positionals } = parsing(() =>
    parseArgs({ args: all.slice(0, end), options: FLAGS, allowPositionals: true }),
  );
  if (values.help) return 'help';
  if (values.version) return 'version';

  const [name, module, ...paths] = positionals;
  if (name === undefined) throw wrong('Name a command and a module');
  if (!Object.hasOwn(SYNTAX, name)) throw wrong(`There is no command ${quote(name)}`);
  const command = name as Invocation['command'];
  const syntax = SYNTAX[command];
  const { profile: profiles = [], partial = false, json = false } = values;

  const foreign = Object.keys(values).find((flag) => !syntax.flags.some((it) => it === flag));
  const surplus = paths[syntax.path === 'none' ? 0 : 1];
  if (module === undefined) throw wrong(`${command} needs the module that exports your options`);
  if (foreign) throw wrong(`${command} does not take --${foreign}`);
  if (surplus !== undefined) throw wrong(`${command} does not take the argument ${quote(surplus)}`);
  if (syntax.path === 'required' && paths.length === 0) throw wrong(`${command} needs a path`);
  if (profiles.length > 1 && command !== 'check') throw wrong(`${command} takes one --profile`);

  const path = parsing(() => parsePath(paths[0] ?? ''));
  const configFlags = all.slice(end + 1);
  return {
    command,
    module,
    path,
    profiles: [...new Set(profiles)],
    isPartial: partial,
    isJson: json,
    configFlags,
  };
}
