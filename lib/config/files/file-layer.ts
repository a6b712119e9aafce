import { badArgument, requireOptions } from '../../checks/arguments.js';
import { asLayer, type Layer } from '../layering/layer.js';
import { sourceError } from '../problems.js';
import {
  CONTENT_OPTIONS,
  contributionOf,
  FORMAT_NAMES,
  formatOf,
  FORMATS,
  requireContentOptions,
  type ContentOptions,
} from './content.js';
import { Disk } from './disk/disk.js';
import { absolutePath, pathText, type FilePath } from './disk/paths.js';

/** How to read a file. */
export interface FileOptions extends ContentOptions {
  /** Whether a missing file is no layer, and not an error. */
  optional?: boolean | undefined;
  /** The format, if the file's name does not tell it. */
  format?: 'json' | 'jsonc' | 'yaml' | 'toml' | 'env' | undefined;
}

const advise = (option: string): string => `pass fileLayer { ${option} }`;

/**
 * A layer from a JSON, JSONC, YAML, TOML or `.env` file, named by `path` as it is given.
 * Reading it throws `CONFIG_SOURCE` if it is missing or broken, and `LIMIT` if it is too large.
 */
export function fileLayer(path: FilePath, options: FileOptions = {}): Layer {
  const name = pathText(path, 'the path');
  requireOptions(options, ['optional', 'format', ...CONTENT_OPTIONS]);
  requireContentOptions(options);
  const { optional, format: named, ...content } = options;
  const format = named === undefined ? formatOf(name) : FORMATS.get(named);
  if (named !== undefined && !format) throw badArgument('format', FORMAT_NAMES, named);

  const [absolute, disk] = [absolutePath(name), new Disk()];
  return asLayer({
    name,
    watch: disk.watch,
    contribute(context) {
      const bytes = disk.read(absolute, name);
      if (!bytes && optional) return undefined;
      if (!bytes) {
        throw sourceError(
          name,
          `there is no such file. If that is fine, ${advise('optional: true')}`,
        );
      }
      if (format) return contributionOf({ ...content, name, bytes, format, advise }, context);
      const advice = `Pass fileLayer the format option: ${FORMAT_NAMES}`;
      throw sourceError(name, `its name gives no known format. ${advice}`);
    },
  });
}
