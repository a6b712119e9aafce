// `npm run bench:heap` compares the heap that nestmap asks for a large file with what it needs.
//   npm run bench:heap -- yaml   only the files whose names match
//
// Each file is loaded with defaults and a schema, in the smallest heap that nestmap accepts. It must
// not run out of memory there. Then, with the check turned off, the heap shrinks until it does.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const each = (count, text) =>
  Array.from({ length: count }, (_, i) => text(i.toString(36))).join('');
const records = (count, fields) =>
  `{"a":[${`{${each(fields, (id) => `"k${id}":1,`)}},`.repeat(count)}]}`;

/**
 * Each is large enough for the check, or as large as a file may be. The check starts at an estimate
 * of 512 MiB, so a file that shows 528 MiB here is tried in any heap.
 */
const FILES = {
  'numbers.json': () => `{"a":["",${'1.5,'.repeat(4.99e6)}]}`,
  'empty.json': () => `{"a":[${'{},'.repeat(2.5e6)}]}`,
  'lists.json': () => `{"a":[${'[1],'.repeat(1.4e6)}]}`,
  'records-of-1.json': () => records(1.3e6, 1),
  'records-of-10.json': () => records(450_000, 10),
  'records-of-30.json': () => records(150_000, 30),
  'records-of-200.json': () => records(20_000, 200),
  'new-keys.json': () => `{"a":[${each(450_000, (id) => `{"a${id}":1,"b${id}":1},`)}]}`,
  'wide.json': () => `{${each(1.8e6, (id) => `"k${id}":1,`)}}`,
  'hosts.json': () => `{${each(500_000, (id) => `"host-${id}":{"port":8080,"tags":["a"]},`)}}`,
  'statuses.json': () => `{"a":[${'{"404":1},'.repeat(700_000)}]}`,
  'small-keys.json': () => `{"a":[${'{"4":1},'.repeat(700_000)}]}`,
  'ports.json': () =>
    `{"a":[${'{"22":1,"80":1,"443":1,"587":1,"993":1,"8080":1},'.repeat(350_000)}]}`,
  'ids.json': () => `{${each(2.6e6, (id) => `"${parseInt(id, 36) * 3}":1,`)}}`,
  'numbers.yaml': () => `a: [${'1,'.repeat(4.2e6)}]`,
  'words.yaml': () => `a:\n${'- no\n'.repeat(4e6)}`,
  'empty.yaml': () => `a: [${'[],'.repeat(2.3e6)}]`,
  'records.yaml': () => `a:\n${'- a: 1\n'.repeat(1.3e6)}`,
  'wide.yaml': () => each(1.8e6, (id) => `k${id}: 1\n`),
  'hosts.yaml': () => each(500_000, (id) => `host-${id}:\n  port: 8080\n  tags:\n    - a\n`),
  'aliases.yaml': () => `a: &a {404: 1}\nb:\n${'- *a\n'.repeat(700_000)}`,
  'dates.toml': () => `a = [${'00:00,'.repeat(2.6e6)}]`,
  'empty.toml': () => `a = [${'{},'.repeat(1.3e6)}]`,
  'lists.toml': () => `a = [${'[1],'.repeat(1.4e6)}]`,
  'records.toml': () => '[[a]]\na=1\n'.repeat(800_000),
  'new-keys.toml': () => each(400_000, (id) => `[k${id}]\na${id}=1\nb${id}=1\n`),
  'statuses.toml': () => '[[a]]\n404=1\n'.repeat(70_000),
  'wide.toml': () => each(1.42e6, (id) => `k${id}=1\n`),
  'hosts.toml': () => each(400_000, (id) => `[host-${id}]\nport=8080\ntags=["a"]\n`),
  'wide.env': () => each(1.6e6, (id) => `k${id}=some text\n`),
};

/**
 * The heap seems to grow by a hundredth each time that nestmap asks for its size.
 * A load that nestmap refuses starts again.
 */
const PROGRAM = `
  const MIB = 2 ** 20;
  const v8 = require('node:v8');
  const young = v8.getHeapStatistics().heap_size_limit / MIB - Number(process.argv[2]);
  let limit = 576;
  v8.getHeapStatistics = () => ({ heap_size_limit: (limit *= 1.01) * MIB });
  const { fileLayer, loadConfig } = require('nestmap/config/files');
  const schema = require('zod').any();
  for (let isLoaded = false; !isLoaded; ) {
    try {
      loadConfig({ schema, defaults: { port: 1 }, layers: [fileLayer(process.argv[1])] });
      isLoaded = true;
    } catch (error) {
      if (!error.message.includes('fits in the heap')) throw error;
    }
  }
  console.log(Math.ceil(limit - young));`;

/** The `--max-old-space-size` that nestmap asks for `file`, or 0 if `size` does not hold the load. */
function loadIn(size, file) {
  const args = [`--max-old-space-size=${size}`, '-e', PROGRAM, file, size];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' });
  if (status !== 0 && !stderr.includes('heap out of memory')) throw new Error(stderr);
  return Number(stdout);
}

const MARGINS = [1, 1.25, 1.5, 2];
const wanted = new RegExp(process.argv[2] ?? '');
const folder = mkdtempSync(join(tmpdir(), 'nestmap-'));
process.on('exit', () => rmSync(folder, { recursive: true }));

for (const [name, text] of Object.entries(FILES).filter(([name]) => wanted.test(name))) {
  const file = join(folder, name);
  writeFileSync(file, text());
  const asked = loadIn(4096, file);
  const margin = MARGINS.find((margin) => !loadIn(Math.ceil(asked / margin), file));
  if (margin === 1) process.exitCode = 1;
  const verdict = margin ? `under ${margin} times the need` : 'over twice the need';
  console.log(name.padEnd(20), `${asked} MiB,`, margin === 1 ? 'RUNS OUT OF MEMORY' : verdict);
  rmSync(file);
}
