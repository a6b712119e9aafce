// Reads each config file in `dir` by itself, for the commands that generate files.
import { existsSync, readdirSync } from 'node:fs';
import { formatOf } from '../config/files/content.js';
import { inFolder } from '../config/files/disk/paths.js';
import { fileLayer } from '../config/files/file-layer.js';
import { folderNames } from '../config/files/folders.js';
import { planFor, type LoadOptions } from '../config/files/load-config.js';
import { stemOf } from '../config/files/unread-files.js';
import { readLayers } from '../config/loading/read.js';
import { templatesIn } from '../config/references/samples.js';
import type { MergedLayer } from '../config/merging/merged-layer.js';
import { runNow } from '../config/task.js';

/** The paths of the files in `dir` whose names without extension pass `chosen`. */
function filesIn({ dir }: LoadOptions, chosen: (stem: string) => boolean): string[] {
  return (dir === false ? [] : folderNames(dir).filter(existsSync)).flatMap((folder) =>
    readdirSync(folder)
      .filter((name) => formatOf(name) && chosen(stemOf(name)))
      .sort()
      .map((name) => inFolder(folder, name)),
  );
}

/** The option `defaults` and the files at `paths`, merged. If a file is broken, there are no layers. */
function layersOf(paths: readonly string[], options: LoadOptions): readonly MergedLayer[] {
  const { defaults, schema, jsonSchema, merge, references, files } = options;
  const layers = paths.map((path) => fileLayer(path, files));
  const plan = planFor({ dir: false, layers, defaults, schema, jsonSchema, merge, references });
  try {
    return runNow(readLayers(plan)).layers;
  } catch {
    return [];
  }
}

/** The option `defaults` and the `default.*` files, which every profile reads. */
export function defaultLayers(options: LoadOptions): readonly MergedLayer[] {
  const paths = filesIn(options, (stem) => stem === 'default');
  return layersOf(
    paths.filter((path) => layersOf([path], options).length > 0),
    options,
  );
}

/**
 * The top-level keys that need not be settings: `extends`, and those that hold a YAML anchor or that a
 * reference reads.
 */
export function helperKeys(options: LoadOptions): string[] {
  const files = filesIn(options, () => true)
    .flatMap((path) => layersOf([path], { files: options.files }))
    .map(({ content }) => content);
  const templates = options.references ? files.flatMap(({ data = {} }) => templatesIn(data)) : [];
  const read = new Set(templates.flatMap(([, text]) => text.match(/(?<=\$\{\.*)[^{}.:[]+/g) ?? []));
  const keys = files.flatMap(({ data = {}, file }) =>
    Object.keys(data).filter((key) => read.has(key) || file?.isHelperKey(key)),
  );
  return [...new Set([...keys, ...(options.files?.extends ? ['extends'] : [])])].sort();
}
