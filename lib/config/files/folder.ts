// The config files in `dir`.
import { join, parse, resolve } from 'node:path';
import { quote } from '../../display/quote.js';
import type { SourceGroup } from '../loading/plan.js';
import { editDistance } from '../naming/nearest.js';
import { sourceError } from '../problems.js';
import type { Context, Contribution, Source } from '../sources/source.js';
import type { VariableNames } from '../sources/variables.js';
import { contributionOf, FORMAT_NAMES, formatOf, type ContentOptions } from './content.js';
import { Disk, statsOf } from './disk/disk.js';
import { pathText, type FilePath } from './disk/paths.js';
import { dotenv } from './formats/dotenv.js';

/** Config formats that have no parser here. To pass over such a file would lose its settings. */
const UNSUPPORTED = /^\.(?:json5|hjson|cson|ini|properties|xml)$/i;

const advise = (option: string): string => `pass loadConfig { files: { ${option} } }`;

function isConfigFile(file: string): boolean {
  return formatOf(file) !== undefined || UNSUPPORTED.test(parse(file).ext);
}

function stemOf(file: string): string {
  return parse(file).name.toLowerCase();
}

/** Whether one of two profiles looks like a slip for the other, or like its short form. */
function isClose(a: string, b: string): boolean {
  const [short, long] = a.length < b.length ? [a, b] : [b, a];
  if (short.length < 3 || a.replace(/\d/g, '') === b.replace(/\d/g, '')) return false;
  const isShortForm = long.startsWith(short) && /^[a-z]+$/.test(long);
  return isShortForm || editDistance(a, b) <= (long.length < 8 ? 1 : 2);
}

export interface FolderOptions {
  readonly dir: FilePath | undefined;
  /** As the user passed it. */
  readonly profile: string | undefined;
  readonly content: ContentOptions;
  readonly variables: VariableNames | undefined;
}

export class Folder implements SourceGroup {
  readonly #disk = new Disk();
  readonly #name: string;
  readonly #path: string;
  /** The names of the files to read, less their extensions, lowest first. */
  readonly #stems: readonly string[];

  readonly watch = this.#disk.watch;

  constructor(private readonly options: FolderOptions) {
    const { dir = 'config', profile = process.env.NODE_ENV?.trim() || 'development' } = options;
    const stems = ['default', profile, 'local', `local-${profile}`];
    this.#name = pathText(dir, 'dir');
    this.#path = resolve(this.#name);
    this.#stems = [...new Set(stems.map((stem) => stem.toLowerCase()))];
  }

  list(): Source[] {
    this.#disk.begin();
    const isRead = (file: string): boolean =>
      isConfigFile(file) && this.#stems.includes(stemOf(file));
    const entries = this.#disk.list(this.#path, this.#name, isRead) ?? this.#none();
    const files = entries.filter(isConfigFile);
    const chosen = this.#stems.flatMap((stem) => files.filter((file) => stemOf(file) === stem));
    return [
      {
        name: this.#name,
        contribute: (context) => {
          this.#checkProfile(files, context);
          return undefined;
        },
      },
      ...chosen.map((file) => this.#sourceFor(file)),
    ];
  }

  #none(): string[] {
    if (this.options.dir === undefined) return [];
    const problem = statsOf(this.#path, this.#name)
      ? 'it is a file. Pass it to fileLayer, not as dir'
      : `there is no directory ${this.#path}`;
    throw sourceError(this.#name, problem);
  }

  #checkProfile(files: readonly string[], context: Context): void {
    const profile = this.options.profile?.toLowerCase();
    const profileOf = (file: string): string => stemOf(file).replace(/^local-/, '');
    if (profile === undefined || files.some((file) => profileOf(file) === profile)) return;
    const others = files.filter((file) => !this.#stems.includes(stemOf(file)));
    const close = others.find((file) => isClose(profileOf(file), profile));
    if (close === undefined) return;
    const problem = `has no file for the profile ${quote(profile)}. Did you mean ${close}?`;
    context.warn({ path: [], origin: { source: this.#name }, problem });
  }

  #sourceFor(file: string): Source {
    const [name, format] = [join(this.#name, file), formatOf(file)];
    const contribute = (context: Context): Contribution => {
      const bytes = this.#disk.read(join(this.#path, file), name);
      if (!bytes) throw sourceError(name, 'it is a link to no file');
      if (!format) {
        const advice = `Convert it to ${FORMAT_NAMES}, or parse it yourself in a layer`;
        throw sourceError(name, `its name gives no known format. ${advice}`);
      }
      const own = contributionOf({ ...this.options.content, name, bytes, format, advise }, context);
      return format === dotenv ? this.#asFlatRecord(name, own, context) : own;
    };
    return { name, contribute };
  }

  /** Warns if a `.env` file holds what look like variables, and only once for them all. */
  #asFlatRecord(name: string, own: Contribution, context: Context): Contribution {
    const { variables } = this.options;
    const isVariable = (key: unknown): boolean =>
      variables?.prefix !== '' && variables?.includes(key as string) === true;
    const first = Object.keys(own.data!).find(isVariable);
    if (first === undefined) return own;
    const origin = { source: name, locate: () => own.file!.locate([first]) };
    const problem = `holds ${first} as a plain key. To read variables, name the file in env.file`;
    context.warn({ path: [first], origin, problem });
    return { ...own, file: { ...own.file!, isScaffolding: isVariable } };
  }
}
