// The config files in `dir`.
import { join, parse } from 'node:path';
import type { LayerGroup } from '../loading/plan.js';
import { sourceError } from '../problems.js';
import type { Context, LayerContent, LayerReader } from '../layers/layer-reader.js';
import type { VariableNames } from '../layers/variables.js';
import { contentOfFile, FORMAT_NAMES, formatOf, type ContentOptions } from './content.js';
import { Disk, statsOf } from './disk/disk.js';
import { absolutePath, inFolder, pathText, type FilePath } from './disk/paths.js';
import { dotenv } from './formats/dotenv.js';
import { stemOf, unreadFiles, type FolderContents } from './unread-files.js';

/**
 * Config formats that we cannot parse. Such a file is an error, as skipping it would lose its
 * settings.
 */
const UNSUPPORTED = /^\.(?:json5|hjson|cson|ini|properties|xml)$/i;

const advise = (option: string): string => `pass loadConfig { files: { ${option} } }`;

function isConfigFile(file: string): boolean {
  return formatOf(file) !== undefined || UNSUPPORTED.test(parse(file).ext);
}

export interface FolderOptions {
  readonly dir: FilePath | undefined;
  /** The `profile` option, without its default. */
  readonly profile: string | undefined;
  readonly contentOptions: ContentOptions;
  readonly variables: VariableNames | undefined;
  readonly mayBeImported: FolderContents['mayBeImported'];
}

export class Folder implements LayerGroup {
  readonly #disk = new Disk();
  readonly #name: string;
  readonly #path: string;
  readonly #profile: string | undefined;
  /** The names of the files to read, without extensions, from the lowest layer to the highest. */
  readonly #stems: readonly string[];

  readonly watch = this.#disk.watch;

  constructor(private readonly options: FolderOptions) {
    const { dir = 'config', profile: chosen = process.env.NODE_ENV?.trim() || undefined } = options;
    const profile = chosen ?? 'development';
    this.#profile = chosen?.toLowerCase();
    const stems = ['default', profile, 'local', `local-${profile}`];
    this.#name = pathText(dir, 'dir');
    this.#path = absolutePath(this.#name);
    this.#stems = [...new Set(stems.map((stem) => stem.toLowerCase()))];
  }

  list(): LayerReader[] {
    this.#disk.begin();
    const isRead = (file: string): boolean =>
      isConfigFile(file) && this.#stems.includes(stemOf(file));
    const entries = this.#disk.list(this.#path, this.#name, isRead) ?? this.#none();
    const files = entries.filter(isConfigFile);
    const chosen = this.#stems.flatMap((stem) => files.filter((file) => stemOf(file) === stem));
    const contents = {
      files,
      others: entries.filter((entry) => !isConfigFile(entry)),
      stems: this.#stems,
      profile: this.#profile,
      hasVariableNames: this.options.variables?.hasExactNames ?? false,
      mayBeImported: this.options.mayBeImported,
    };
    return [
      {
        name: this.#name,
        readContent: (context) => {
          for (const problem of unreadFiles(contents)) {
            context.warn({ path: [], origin: { source: this.#name }, problem });
          }
          return undefined;
        },
      },
      ...chosen.map((file) => this.#readerFor(file)),
    ];
  }

  #none(): string[] {
    if (this.options.dir === undefined) return [];
    const problem = statsOf(this.#path, this.#name)
      ? 'it is a file. Pass it to fileLayer, not as dir'
      : `there is no directory ${this.#path}`;
    throw sourceError(this.#name, problem);
  }

  #readerFor(file: string): LayerReader {
    const [name, format] = [join(this.#name, file), formatOf(file)];
    const readContent = (context: Context): LayerContent => {
      const bytes = this.#disk.read(inFolder(this.#path, file), name);
      if (!bytes) throw sourceError(name, 'it is a link to no file');
      if (!format) {
        const advice = `Convert it to ${FORMAT_NAMES}, or parse it yourself in a layer`;
        throw sourceError(name, `its name gives no known format. ${advice}`);
      }
      const content = contentOfFile(
        { ...this.options.contentOptions, name, bytes, format, advise },
        context,
      );
      return format === dotenv ? this.#asFlatRecord(name, content, context) : content;
    };
    return { name, readContent };
  }

  /**
   * Gives one warning if a `.env` file in the folder holds prefixed names, which belong in
   * `env.file`.
   */
  #asFlatRecord(name: string, content: LayerContent, context: Context): LayerContent {
    const { variables } = this.options;
    const isVariable = (key: unknown): boolean =>
      variables?.prefix !== '' && variables?.includes(key as string) === true;
    const first = Object.keys(content.data!).find(isVariable);
    if (first === undefined) return content;
    const origin = { source: name, locate: () => content.file!.locate([first]) };
    const problem = `holds ${first} as a plain key. To read variables, name the file in env.file`;
    context.warn({ path: [first], origin, problem });
    return { ...content, file: { ...content.file!, isHelperKey: isVariable } };
  }
}
