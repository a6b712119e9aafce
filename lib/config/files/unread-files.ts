// Files in `dir` that look as if they were meant to be read, and are not.
import { parse } from 'node:path';
import { quote } from '../../display/quote.js';
import { differOnPurpose, editDistance } from '../naming/nearest.js';

const SCRIPT = /^\.(?:[cm]?[jt]s|coffee)$/i;
/** Where the package `config` maps variables to settings. */
const VARIABLE_MAP = 'custom-environment-variables';

/** What a load has found in `dir`. */
export interface FolderContents {
  /** The files in a config format. */
  readonly files: readonly string[];
  /** All else in the folder. */
  readonly others: readonly string[];
  /** The file names that are read, without extensions. */
  readonly stems: readonly string[];
  /** The profile in lower case, if the option or `NODE_ENV` has set one. */
  readonly profile: string | undefined;
  readonly hasVariableNames: boolean;
  /** Whether the program may have imported the script with this name, and passed its data on. */
  readonly mayBeImported: (stem: string) => boolean;
}

export function stemOf(file: string): string {
  return parse(file).name.toLowerCase();
}

/**
 * Whether one name looks like a typo for the other, or like its short form, as `prod` for
 * `production`.
 */
function isClose(a: string, b: string): boolean {
  const [short, long] = a.length < b.length ? [a, b] : [b, a];
  if (short.length < 3 || differOnPurpose(a, b)) return false;
  const isShortForm = long.startsWith(short) && /^[a-z]+$/.test(long);
  return isShortForm || editDistance(a, b) <= (long.length < 8 ? 1 : 2);
}

/** A name and a warning for each file that was probably meant to be read, such as `defaults.yaml`. */
export function* unreadFiles(contents: FolderContents): Generator<[file: string, problem: string]> {
  const { files, others, stems, profile } = contents;
  const unread = files.filter((file) => !stems.includes(stemOf(file)));
  const hasFile = (stem: string): boolean => files.some((file) => stemOf(file) === stem);

  if (profile !== undefined && !hasFile(profile) && !hasFile(`local-${profile}`)) {
    const close = unread.find((file) => isClose(stemOf(file).replace(/^local-/, ''), profile));
    if (close) {
      yield [close, `has no file for the profile ${quote(profile)}. Did you mean ${close}?`];
    }
  }
  const plural = unread.find((file) => editDistance(stemOf(file), 'default') === 1);
  if (plural && !hasFile('default')) {
    yield [plural, `has ${plural}, which is not read. Rename it to default${parse(plural).ext}`];
  }
  for (const script of others.filter((file) => SCRIPT.test(parse(file).ext))) {
    const stem = stemOf(script);
    if (!stems.includes(stem) || hasFile(stem) || contents.mayBeImported(stem)) continue;
    yield [
      script,
      `has ${script}, which is not read, as no script is run. Convert it, or import it and pass it in defaults or layers`,
    ];
  }
  const map = [...unread, ...others].find((file) => stemOf(file) === VARIABLE_MAP);
  if (map && !contents.hasVariableNames) {
    yield [map, `has ${map}, which is not read. Give its variables in env.names`];
  }
}
