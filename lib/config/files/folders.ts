// The config files in the folders of `dir`.
import { join, parse } from 'node:path';
import type { LayerGroup } from '../loading/plan.js';
import { sourceError } from '../problems.js';
import type { Context, LayerContent, LayerReader } from '../layers/layer-reader.js';
import type { VariableNames } from '../layers/variables.js';
import { FORMAT_NAMES, formatOf, type ContentOptions } from './content.js';
import { Disk, statsOf } from './disk/disk.js';
import { absolutePath, inFolder, pathText, type FilePath } from './disk/paths.js';
import { contentOfFile, isAmong } from './extends.js';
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

/** The profile that the process names, if any. */
export function profileOfProcess(): string | undefined {
  return process.env.NODE_ENV?.trim() || undefined;
}

export const DEFAULT_PROFILE = 'development';

/** The folders that the option `dir` names, lowest first. */
export function folderNames(dir: FoldersOptions['dir'] = 'config'): string[] {
  return [dir].flat().map((it) => pathText(it, 'dir'));
}

export interface FoldersOptions {
  readonly dir: FilePath | readonly FilePath[] | undefined;
  /** The `profile` option, without its default. */
  readonly profile: string | undefined;
  readonly contentOptions: ContentOptions;
  readonly variables: VariableNames | undefined;
  readonly mayBeImported: FolderContents['mayBeImported'];
}

interface Folder {
  readonly name: string;
  readonly path: string;
}

/** A folder, and all that a load has found in it. */
type ListedFolder = Folder & Pick<FolderContents, 'files' | 'others'>;

export class Folders implements LayerGroup {
  readonly #disk = new Disk();
  readonly #folders: readonly Folder[];
  readonly #profile: string | undefined;
  /** The names of the files to read, without extensions, from the lowest layer to the highest. */
  readonly #stems: readonly string[];
  #listed: readonly ListedFolder[] = [];

  readonly watch = this.#disk.watch;

  constructor(private readonly options: FoldersOptions) {
    this.#profile = (options.profile ?? profileOfProcess())?.toLowerCase();
    const profile = this.#profile ?? DEFAULT_PROFILE;
    this.#stems = [...new Set(['default', profile, 'local', `local-${profile}`])];
    this.#folders = folderNames(options.dir)
      .map((name) => ({ name, path: absolutePath(name) }))
      .filter(({ path }, at, all) => all.findIndex((it) => it.path === path) === at);
  }

  /** The files by their name first, and by their folder second. */
  list(): LayerReader[] {
    this.#disk.begin();
    const listed = (this.#listed = this.#folders.map((folder) => this.#list(folder)));
    const readersFor = (stem: string, folder: ListedFolder): LayerReader[] =>
      folder.files
        .filter((file) => stemOf(file) === stem)
        .map((file) => this.#readerFor(folder, file));
    return [
      ...listed.map((folder) => this.#unreadFilesOf(folder)),
      ...this.#stems.flatMap((stem) => listed.flatMap((folder) => readersFor(stem, folder))),
    ];
  }

  /** A file that would be read under `profile`, while no profile has been chosen. */
  unreadFileFor(profile: string): string | undefined {
    const stems = [profile, `local-${profile}`].map((it) => it.toLowerCase());
    if (this.#profile !== undefined || this.#stems.includes(stems[0]!)) return undefined;
    return this.#listed
      .flatMap(({ name, files }) => files.map((file) => join(name, file)))
      .find((file) => stems.includes(stemOf(file)));
  }

  #list(folder: Folder): ListedFolder {
    const isRead = (file: string): boolean =>
      isConfigFile(file) && this.#stems.includes(stemOf(file));
    const entries = this.#disk.list(folder.path, folder.name, isRead) ?? this.#none(folder);
    const others = entries.filter((entry) => !isConfigFile(entry));
    return { ...folder, files: entries.filter(isConfigFile), others };
  }

  #none({ name, path }: Folder): string[] {
    if (this.options.dir === undefined) return [];
    const problem = statsOf(path, name)
      ? 'it is a file. Pass it to fileLayer, not as dir'
      : `there is no directory ${path}`;
    throw sourceError(name, problem);
  }

  /** A layer that only warns of the files in `folder` that look as if they should be read. */
  #unreadFilesOf(folder: ListedFolder): LayerReader {
    const { variables, mayBeImported, contentOptions } = this.options;
    const [stems, profile] = [this.#stems, this.#profile];
    const hasVariableNames = variables?.hasExactNames ?? false;
    const contents = { ...folder, stems, profile, hasVariableNames, mayBeImported };
    const readContent = (context: Context): undefined => {
      for (const [file, problem] of unreadFiles(contents)) {
        const warning = { path: [], origin: { source: folder.name }, problem };
        // Another file may yet extend this one.
        const isClearedBy = (): boolean => isAmong(inFolder(folder.path, file), context.filesRead);
        context.warn(contentOptions.extends ? { ...warning, isClearedBy } : warning);
      }
    };
    return { name: folder.name, readContent };
  }

  #readerFor(folder: Folder, file: string): LayerReader {
    const [name, path] = [join(folder.name, file), inFolder(folder.path, file)];
    const readContent = (context: Context): LayerContent | undefined => {
      const [bytes, format] = [this.#disk.read(path, name), formatOf(file)];
      if (!bytes) throw sourceError(name, 'it is a link to no file');
      if (!format) {
        const advice = `Convert it to ${FORMAT_NAMES}, or parse it yourself in a layer`;
        throw sourceError(name, `its name gives no known format. ${advice}`);
      }
      const found = { ...this.options.contentOptions, name, path, bytes, format, advise };
      const content = contentOfFile(found, this.#disk, context);
      return format === dotenv && content?.data
        ? this.#asFlatRecord(name, content, context)
        : content;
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
