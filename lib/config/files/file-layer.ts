import { badArgument, requireOptions } from '../../checks/arguments.js';
import { toPublicLayer, type Layer } from '../merging/layer.js';
import { sourceError } from '../problems.js';
import {
  CONTENT_OPTIONS,
  FORMAT_NAMES,
  formatOf,
  FORMATS,
  requireContentOptions,
  type ContentOptions,
} from './content.js';
import { Disk } from './disk/disk.js';
import { absolutePath, pathText, type FilePath } from './disk/paths.js';
import { contentOfFile } from './extends.js';

/**
 * The options of `fileLayer`. It also takes the {@link ContentOptions}.
 *
 * @example
 * ```ts
 * const options: FileOptions = { optional: true, format: 'yaml' };
 * ```
 */
export interface FileOptions extends ContentOptions {
  /**
   * With `true`, a missing file is skipped, and is not an error. A folder named `.env` counts as
   * missing.
   *
   * @example
   * ```ts
   * createConfig({ layers: [fileLayer('none.yaml', { optional: true })] }).value; // => {}
   * ```
   */
  optional?: boolean | undefined;
  /**
   * The format of the file, if its name does not tell.
   *
   * @example
   * `.toolrc`:
   * ```text
   * port = 80
   * ```
   * ```ts
   * fileLayer('.toolrc', { format: 'toml' }).read({}); // => { port: 80 }
   * ```
   */
  format?: 'json' | 'jsonc' | 'yaml' | 'toml' | 'env' | undefined;
}

const advise = (option: string): string => `pass fileLayer { ${option} }`;

/**
 * Creates a layer that reads one JSON, JSONC, YAML, TOML or `.env` file, or a pipe.
 *
 * The load throws `CONFIG_SOURCE` if the file is missing or broken, and `LIMIT` if it is too large.
 *
 * @example
 * `my.yaml`:
 * ```yaml
 * port: 81
 * ```
 * ```ts
 * createConfig({ layers: [fileLayer('my.yaml')] }).explain('port').source; // => 'my.yaml'
 * ```
 */
export function fileLayer(path: FilePath, options: FileOptions = {}): Layer {
  const name = pathText(path, 'the path');
  requireOptions(options, ['optional', 'format', ...CONTENT_OPTIONS]);
  requireContentOptions(options);
  const { optional, format: named, ...contentOptions } = options;
  const format = named === undefined ? formatOf(name) : FORMATS.get(named);
  if (named !== undefined && !format) throw badArgument('format', FORMAT_NAMES, named);

  const [absolute, disk] = [absolutePath(name), new Disk()];
  return toPublicLayer({
    name,
    watch: disk.watch,
    readContent(context) {
      disk.begin();
      const bytes = disk.read(absolute, name);
      if (!bytes && optional) return undefined;
      if (!bytes) {
        throw sourceError(
          name,
          `there is no such file. If that is fine, ${advise('optional: true')}`,
        );
      }
      const found = { ...contentOptions, name, path: absolute, bytes, advise };
      if (format) return contentOfFile({ ...found, format }, disk, context);
      const advice = `Pass fileLayer the format option: ${FORMAT_NAMES}`;
      throw sourceError(name, `its name gives no known format. ${advice}`);
    },
  });
}
