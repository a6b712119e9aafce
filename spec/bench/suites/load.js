// Nanoseconds for each key of a flat config file, from disk to a frozen config.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileLayer } from '../../../dist/esm/config/files/index.js';
import { createConfig, envLayer } from '../../../dist/esm/config/index.js';
import { check, time } from '../measure.js';

const WRITERS = {
  json: (keys) => JSON.stringify(Object.fromEntries(keys.map((key) => [key, 'value'])), null, 2),
  yaml: (keys) => keys.map((key) => `${key}: value\n`).join(''),
  toml: (keys) => keys.map((key) => `${key} = "value"\n`).join(''),
  env: (keys) => keys.map((key) => `${key}=value\n`).join(''),
};

export const rounds = 3;
export const cases = ['2000', '20000'];
export const contenders = [...Object.keys(WRITERS), 'variables'];

export function run(size, format) {
  const keys = Array.from({ length: size }, (_, i) => `key${i}`);
  const timed = (layer) => {
    const load = () => check(createConfig({ layers: [layer] }).get(keys.at(-1)), 'value');
    return { time: time(size, load, { samples: 11, warmup: 5 }) };
  };
  if (format === 'variables') {
    return timed(
      envLayer({ prefix: '', source: Object.fromEntries(keys.map((key) => [key, 'value'])) }),
    );
  }
  const folder = mkdtempSync(join(tmpdir(), 'nestmap-'));
  try {
    writeFileSync(join(folder, `a.${format}`), WRITERS[format](keys));
    return timed(fileLayer(join(folder, `a.${format}`)));
  } finally {
    rmSync(folder, { recursive: true });
  }
}
