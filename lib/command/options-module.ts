// Importing the user's module, whose default export is the options of `loadConfig`.
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { DEFAULT_PROFILE, profileOfProcess } from '../config/files/folders.js';
import type { LoadOptions } from '../config/files/load-config.js';
import { messageOf } from '../config/problems.js';
import { replacePasswords } from '../config/secrets/urls.js';
import { MASK } from '../config/secrets/mask.js';
import { kindOfNode } from '../data/containers.js';
import { kindOf } from '../display/quote.js';
import { WrongCall, type Invocation } from './call.js';

const TYPESCRIPT =
  'This Node.js cannot import that TypeScript by itself. Install tsx, and run the command with ' +
  "NODE_OPTIONS='--import tsx'. Node.js 22.18 and later need no loader for plain type annotations";

const IMPORTS =
  'Node.js needs the real name of an imported file, such as ./schema.ts. Write that, or install ' +
  "tsx and run the command with NODE_OPTIONS='--import tsx'";

/** What the user's module has given. */
export interface OptionsModule {
  readonly options: LoadOptions;
  /** Whether the module exports a function, which has got the profile. */
  readonly isFunction: boolean;
}

/** Why `module` could not be imported. Of the stack, only a line of the module itself is given. */
function reasonFor(error: unknown, module: string): string {
  const { code = '', stack } = Object(error) as NodeJS.ErrnoException;
  const message = messageOf(error);
  const isTypeScript = code === 'ERR_UNKNOWN_FILE_EXTENSION' && /"\.[cm]?tsx?"/.test(message);
  if (isTypeScript || /TYPESCRIPT|TYPE_STRIPPING/.test(code)) return TYPESCRIPT;

  const file = resolve(module);
  const afterFile = [pathToFileURL(file).href, file].map((it) => String(stack).split(`${it}:`)[1]);
  const line = /^\d+/.exec(afterFile.find(Boolean) ?? '')?.[0];
  const [text] = message.split('\nRequire stack:');
  const masked = replacePasswords(text, () => MASK) || text!;
  const reason = `${line ? `line ${line}: ` : ''}${masked.replace(/\s*\n\s*/g, ' ')}`;
  const isFileMissing = /^(?:Cannot find module|Directory import) '(?:[./]|\w:)/.test(message);
  return isFileMissing && /\.[cm]?ts$/.test(module) ? `${reason}. ${IMPORTS}` : reason;
}

async function defaultExportOf(module: string): Promise<unknown> {
  type Exports = { default?: unknown; __esModule?: boolean } | null | undefined;
  try {
    const { default: value } = (await import(pathToFileURL(module).href)) as { default: Exports };
    // An ES module that was compiled to CommonJS has its default export one level down.
    return await (value?.__esModule ? value.default : value);
  } catch (error) {
    throw new WrongCall(`Cannot import ${module}: ${reasonFor(error, module)}`);
  }
}

async function resultOf(
  make: (context: { profile: string }) => unknown,
  { module, profiles }: Invocation,
): Promise<unknown> {
  try {
    return await make({ profile: profiles[0] ?? profileOfProcess() ?? DEFAULT_PROFILE });
  } catch (error) {
    throw new WrongCall(`The function in ${module} threw: ${reasonFor(error, module)}`);
  }
}

/** The options that the module of `call` exports, with the flags that are meant for the config. */
export async function importOptions(call: Invocation): Promise<OptionsModule> {
  const { module, configFlags } = call;
  if (!existsSync(module)) throw new WrongCall(`Cannot import ${module}: there is no such file`);
  // The module, `flags: true` and `flagLayer()` read these, and must not see the command's own.
  process.argv = [process.execPath, resolve(module), ...configFlags];

  const given = await defaultExportOf(module);
  // An ArkType schema is a function too.
  const isFunction = typeof given === 'function' && !('~standard' in given);
  const exported = isFunction ? await resultOf(given as () => unknown, call) : given;
  if (kindOfNode(exported) !== 'object' || '~standard' in (exported as object)) {
    const found =
      kindOf(exported) === 'an object'
        ? 'a schema, a config or another instance'
        : kindOf(exported);
    const problem =
      given === undefined
        ? 'has no default export'
        : `exports ${isFunction ? 'a function that returns ' : ''}${found}`;
    const advice =
      "Export the options of loadConfig: export default { schema, env: { prefix: 'APP' } }";
    throw new WrongCall(`${module} ${problem}. ${advice}`);
  }
  const options = exported as LoadOptions;
  if (configFlags.length === 0) return { options, isFunction };
  const own = typeof options.flags === 'object' ? options.flags : [];
  return { options: { ...options, flags: [...own, ...configFlags] }, isFunction };
}
