// From a file on disk to a frozen config: nanoseconds for each leaf.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { check, quick, slow, trial } from '../measure.js';
import { loadEntry, loadOurs } from '../ours.js';
import { leafPaths } from '../plain.js';
import { DOCUMENTS, times } from '../workloads.js';

/** Writes `files` to a folder that is removed when this process ends, and returns that. */
export function folderWith(files) {
  const folder = mkdtempSync(join(tmpdir(), 'nestmap-'));
  process.on('exit', () => rmSync(folder, { recursive: true }));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  return folder;
}

const fileWith = (name, text) => join(folderWith({ [name]: text }), name);

async function loadConfigs() {
  await loadOurs();
  return { ...(await loadEntry('config')), ...(await loadEntry('config/files')) };
}

const yaml = trial(
  'YAML',
  Object.keys(DOCUMENTS),
  {
    async nestmap() {
      const { createConfig, fileLayer } = await loadConfigs();
      const { dump } = await import('js-yaml');
      return { dump, read: (file) => createConfig({ layers: [fileLayer(file)] }).value };
    },
    async 'js-yaml'() {
      const { dump, load } = await import('js-yaml');
      return { dump, read: (file) => load(readFileSync(file, 'utf8')) };
    },
  },
  (name, { dump, read }) => {
    const data = DOCUMENTS[name].load();
    const file = fileWith('a.yaml', dump(data));
    check(read(file), data);
    return { ...quick(leafPaths(data).length, () => void read(file)), warmUps: 10 };
  },
);

const WRITERS = {
  json: (keys) => JSON.stringify(Object.fromEntries(keys.map((key) => [key, 'value'])), null, 2),
  yaml: (keys) => keys.map((key) => `${key}: value\n`).join(''),
  toml: (keys) => keys.map((key) => `${key} = "value"\n`).join(''),
  env: (keys) => keys.map((key) => `${key}=value\n`).join(''),
};

const flat = trial(
  '20,000 keys',
  [...Object.keys(WRITERS), 'variables'],
  { nestmap: loadConfigs },
  (format, { createConfig, envLayer, fileLayer }) => {
    const keys = times(20_000, (i) => `key${i}`);
    const layer =
      format === 'variables'
        ? envLayer({ prefix: '', source: Object.fromEntries(keys.map((key) => [key, 'value'])) })
        : fileLayer(fileWith(`a.${format}`, WRITERS[format](keys)));
    return slow(keys.length, () =>
      check(createConfig({ layers: [layer] }).get(keys.at(-1)), 'value'),
    );
  },
);

export const trials = [yaml, flat];
