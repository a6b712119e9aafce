// Importing the user's module, whose default export is the options of `loadConfig`.
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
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
  return `${line ? `line ${line}: ` : ''}${masked.replace(/\s*\n\s*/g, ' ')}`;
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

/** The options that the module of `call` exports, with the flags that are meant for the config. */
export async function importOptions({ module, configFlags }: Invocation): Promise<LoadOptions> {
  if (!existsSync(module)) throw new WrongCall(`Cannot import ${module}: there is no such file`);
  // The module, `flags: true` and `flagLayer()` read these, and must not see the command's own.
  process.argv = [process.execPath, resolve(module), ...configFlags];

  const exported = await defaultExportOf(module);
  if (kindOfNode(exported) !== 'object' || '~standard' in (exported as object)) {
    const found =
      kindOf(exported) === 'an object'
        ? 'a schema, a config or another instance'
        : kindOf(exported);
    const problem = exported === undefined ? 'has no default export' : `exports ${found}`;
    const advice =
      "Export the options of loadConfig: export default { schema, env: { prefix: 'APP' } }";
    throw new WrongCall(`${module} ${problem}. ${advice}`);
  }
  const options = exported as LoadOptions;
  if (configFlags.length === 0) return options;
  const own = typeof options.flags === 'object' ? options.flags : [];
  return { ...options, flags: [...own, ...configFlags] };
}
