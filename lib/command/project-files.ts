// Reads each config file in `dir` by itself, for the commands that generate files.
import { existsSync, readdirSync } from 'node:fs';
import type { Data } from '../config/data.js';
import { formatOf } from '../config/files/content.js';
import { inFolder, pathText } from '../config/files/disk/paths.js';
import { fileLayer } from '../config/files/file-layer.js';
import { planFor, type LoadOptions } from '../config/files/load-config.js';
import { stemOf } from '../config/files/unread-files.js';
import { readLayers } from '../config/loading/read.js';
import { templatesIn } from '../config/references/samples.js';
import type { LayerContent } from '../config/layers/layer-reader.js';
import { runNow } from '../config/task.js';

/**
 * The content of the files whose names without extension pass `chosen`. Broken files are skipped.
 */
function filesIn(
  { dir = 'config', files }: LoadOptions,
  chosen: (stem: string) => boolean,
): LayerContent[] {
  const folder = dir === false ? undefined : pathText(dir, 'dir');
  if (folder === undefined || !existsSync(folder)) return [];
  const names = readdirSync(folder).filter((name) => formatOf(name) && chosen(stemOf(name)));
  return names.flatMap((name) => {
    const plan = planFor({ dir: false, layers: [fileLayer(inFolder(folder, name), files)] });
    try {
      return runNow(readLayers(plan)).layers.map(({ content }) => content);
    } catch {
      return [];
    }
  });
}

/** The data of the `default.*` files, which every profile reads. */
export function defaultData(options: LoadOptions): Data[] {
  return filesIn(options, (stem) => stem === 'default').flatMap(({ data }) => (data ? [data] : []));
}

/**
 * The top-level keys that hold a YAML anchor or that a reference reads. They need not be settings.
 */
export function helperKeys(options: LoadOptions): string[] {
  const files = filesIn(options, () => true);
  const templates = options.references ? files.flatMap(({ data = {} }) => templatesIn(data)) : [];
  const read = new Set(templates.flatMap(([, text]) => text.match(/(?<=\$\{\.*)[^{}.:[]+/g) ?? []));
  const keys = files.flatMap(({ data = {}, file }) =>
    Object.keys(data).filter((key) => read.has(key) || file?.isHelperKey(key)),
  );
  return [...new Set(keys)].sort();
}
