// Each case is named for the function or member it measures. What follows a comma says on what input.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createConfig, createConfigAsync, envLayer } from 'nestmap/config';
import {
  checkConfig,
  checkConfigAsync,
  describeConfig,
  formatSettings,
  fileLayer,
  flagLayer,
  loadConfig,
  loadConfigAsync,
} from 'nestmap/config/files';
import { z } from 'zod';
import { copyingWide, on, times, wide } from './inputs.js';

const scratch = mkdtempSync(join(tmpdir(), 'nestmap-growth-'));
process.on('exit', () => rmSync(scratch, { recursive: true }));

const TEXTS = {
  json: (n) => JSON.stringify(wide(n)),
  yaml: (n) => times(n, (i) => `k${i}:\n  n: ${i}\n`).join(''),
  toml: (n) => times(n, (i) => `[k${i}]\nn = ${i}\n`).join(''),
  env: (n) => times(n, (i) => `K${i}=${i}\n`).join(''),
};

function folderWith(format, n) {
  const folder = mkdtempSync(join(scratch, 'config-'));
  writeFileSync(join(folder, `default.${format}`), TEXTS[format](n));
  return folder;
}

const config = (n) => createConfig({ defaults: wide(n), secrets: ['**.password'] });
const eachKey = (work) => on(config, (made, n) => times(n, (i) => work(made, [`k${i}`, 'n'])));
const SECTION = z.object({ n: z.int() });
const variables = (n) => Object.fromEntries(times(n, (i) => [`APP_K${i}__N`, '1']));

// No layer here gives a promise, so the async forms do all their work before they return.
export const cases = {
  createConfig: on(wide, (defaults) => createConfig({ defaults })),
  envLayer: on(
    (n) => [wide(n), variables(n)],
    ([defaults, source]) =>
      createConfig({ defaults, layers: [envLayer({ prefix: 'APP', source })] }),
  ),
  ...Object.fromEntries(
    Object.keys(TEXTS).map((format) => [
      `fileLayer, ${format}`,
      on(
        (n) => join(folderWith(format, n), `default.${format}`),
        (file) => fileLayer(file).read({}),
      ),
    ]),
  ),
  loadConfig: on(
    (n) => folderWith('json', n),
    (dir) => loadConfig({ dir }),
  ),
  loadConfigAsync: on(
    (n) => folderWith('json', n),
    (dir) => loadConfigAsync({ dir }),
  ),
  createConfigAsync: on(wide, (defaults) => createConfigAsync({ defaults })),
  'createConfig, references': on(
    (n) => wide(n, (i) => (i > 0 ? `\${k${i - 1}}` : 0)),
    (defaults) => createConfig({ defaults, references: true }),
  ),
  'envLayer, by a schema': on(
    (n) => [z.object(wide(n, () => SECTION)), variables(n)],
    ([schema, source]) => createConfig({ schema, layers: [envLayer({ prefix: 'APP', source })] }),
  ),
  flagLayer: on(
    (n) => [wide(n), times(n, (i) => `--k${i}.n=1`)],
    ([defaults, source]) => createConfig({ defaults, layers: [flagLayer({ source })] }),
  ),
  'Config locate': on(
    (n) => loadConfig({ dir: folderWith('yaml', n) }),
    (made, n) => times(n, (i) => made.locate([`k${i}`, 'n'])),
  ),
  'Config describe': on(config, (made) => made.describe()),
  'Config toJSON': on(config, (made) => made.toJSON()),
  'Config with': on(config, (made) => made.with({ k0: { n: 1 } })),
  'Config reloadAsync': on(config, (made) => made.reloadAsync()),
  'Config watch': on(
    (n) =>
      createConfig({
        layers: times(n, (i) => ({ name: `l${i}`, read() {}, watch: () => () => {} })),
      }),
    (made) => made.watch()(),
  ),
  'Config get': eachKey((made, path) => made.get(path)),
  'Config has': eachKey((made, path) => made.has(path)),
  'Config explain': eachKey((made, path) => made.explain(path)),
  'Config subscribe': eachKey((made, path) => made.subscribe(path, () => {})),
  'Config update': on(config, (made) =>
    made.update((draft) => Object.values(draft).forEach((section) => section.n++)),
  ),
  'Config edit': on(config, (made) =>
    made.edit((draft) => Object.values(draft).forEach((section) => section.n++)),
  ),
  'Config update, by a schema': on(
    (n) => createConfig({ schema: z.object(wide(n, () => SECTION)), defaults: wide(n) }),
    (made) => made.update((draft) => Object.values(draft).forEach((section) => section.n++)),
  ),
  'Config update, every item of a list': on(
    (n) =>
      createConfig({
        schema: z.object({ list: z.array(SECTION) }),
        defaults: { list: times(n, (i) => ({ n: i })) },
      }),
    (made) => made.update((draft) => draft.list.forEach((item) => item.n++)),
  ),
  'Config toJSON, secrets below a transform': on(
    (n) => [z.object(wide(n, () => SECTION)).transform((it) => ({ ...it })), wide(n)],
    ([schema, defaults]) => createConfig({ schema, defaults, secrets: ['k0.n'] }).toJSON(),
  ),
  'checkConfig, all wrong': on(
    (n) => [z.object(wide(n, () => z.string())), folderWith('yaml', n)],
    ([schema, dir]) => checkConfig({ schema, dir }, { partial: true }),
  ),
  checkConfigAsync: on(
    (n) => folderWith('json', n),
    (dir) => checkConfigAsync({ dir }),
  ),
  describeConfig: on(wide, (defaults) => describeConfig({ defaults, env: { prefix: 'APP' } })),
  formatSettings: on(
    (n) => describeConfig({ defaults: wide(n), env: { prefix: 'APP' } }),
    (rows) => ['help', 'env', 'markdown'].map((format) => formatSettings(rows, format)),
  ),
  'Config reload': on(config, (made) => made.reload()),
  'Config toString': on(config, (made) => made.toString()),
};

const onlyReads = /^Config (?:get|has|explain|subscribe|locate|watch)$/;
for (const name of Object.keys(cases).filter((name) => !onlyReads.test(name))) {
  cases[name] = copyingWide(cases[name]);
}
