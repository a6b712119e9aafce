// The largest files load, with a schema, under the default heap. Under a heap of 512 MB a smaller
// file loads, and a larger one is refused before the heap runs out. The times are printed, not checked.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, scratchFolder, tool } from './support.js';

const MIB = 2 ** 20;
// What has to fit in the small heap.
const [VALUES, CONTAINERS] = [999_000, 299_000];

const each = (count, text) =>
  Array.from({ length: count }, (_, i) => text(i.toString(36))).join('');
/** As much of `text` as fits, after a character that makes the whole string take two bytes each. */
const filling = (text) => `東${text.repeat((16 * MIB - 100) / text.length)}`;
const laughs = (levels, item) =>
  `a0: &a0 ${item}\n` +
  Array.from({ length: levels }, (_, i) => `a${i + 1}: &a${i + 1} [${`*a${i},`.repeat(9)}]\n`).join(
    '',
  );

/** The shapes that take the most memory for their size. Keys that never repeat are the worst. */
const LOADS = {
  'objects.json': () => `{"a":[${each(CONTAINERS, (id) => `{"a${id}":1,"b${id}":1},`)}]}`,
  'statuses.json': () => `{"a":[${'{"404":1},'.repeat(CONTAINERS)}]}`,
  'statuses.yaml': () => `a: &a {404: 1}\nb:\n${'- *a\n'.repeat(CONTAINERS)}`,
  'escapes.json': () => `{"a":"${filling('a\\n')}"}`,
  'block.yaml': () => each(CONTAINERS, (id) => `k${id}:\n  a${id}: no\n  b${id}:\n`),
  'keys.yaml': () => `a: {${each(VALUES, (id) => `k${id},`)}}`,
  'closers.yaml': () => each(CONTAINERS, (id) => `k${id}: [\n 1, 2\n]\n`),
  'laughs.yaml': () => `${laughs(5, `{a: no, ${each(5, (id) => `k${id}: 1,`)}}`)}b: *a4`,
  'lines.yaml': () => `a: |\n ${filling('a\n ')}`,
  'tables.toml': () => each(CONTAINERS, (id) => `[k${id}]\na${id}=1\nb${id}=1\n`),
  'dates.toml': () => `a = [${'00:00,'.repeat(VALUES)}]`,
  'keyed-dates.toml': () => each(VALUES, (id) => `k${id}=00:00:00\n`),
  'items.toml': () => '[[a]]\na="some longer text"\nb="some longer text"\nc=1\n'.repeat(249_000),
  'escapes.toml': () => `a = "${filling('a\\n')}"`,
  'wide.env': () => each(VALUES, (id) => `${id}=some text\n`),
  'value.env': () => `A="${filling('a\\n\\"')}"`,
};

// About the most that the estimate lets into the small heap.
const record = JSON.stringify(Object.fromEntries([...'abcdefghij'].map((key) => [key, 'text'])));
const JUST_FITTING = {
  'records.json': () => `{"a":[${'{"a":1},'.repeat(980_000)}]}`,
  'fields.json': () => `{"a":[${`${record},`.repeat(250_000)}]}`,
  'lists.json': () => `{"a":[${'[1],'.repeat(1.1e6)}]}`,
  'numbers.json': () => `{"a":[${'1,'.repeat(5e6 - 1)}]}`,
  'numbers.yaml': () => `a: [${'1,'.repeat(3.4e6)}]`,
  'records.yaml': () => `a:\n${'- a: 1\n'.repeat(1e6)}`,
  'statuses.toml': () => '[[a]]\n404=1\n'.repeat(47_000),
  'wide.toml': () => each(1.1e6, (id) => `k${id}=1\n`),
};

const host = (id) => `host-${id}`;
const LARGEST = {
  'hosts.json': () => `{${each(160_000, (id) => `"${host(id)}":{"port":8080,"tags":["a"]},`)}}`,
  'hosts.yaml': () => each(160_000, (id) => `${host(id)}:\n  port: 8080\n  tags:\n    - a\n`),
  'text.json': () => `{"a":"${'a'.repeat(32 * MIB - 8)}"}`,
  'numbers.json': () => `{"a":[${'1,'.repeat(5e6 - 1)}]}`,
  'numbers.yaml': () => `a: [${'1,'.repeat(5e6 - 1)}]`,
  'numbers.toml': () => `a = [${'1,'.repeat(5e6 - 1)}]`,
  'objects.json': () => `{"a":[${'{"a":1},'.repeat(1.5e6)}]}`,
  'wide.env': () => each(1.5e6, (id) => `k${id}=1\n`),
};

/** As many records as a file may hold. They fit in the 2 GB that Node.js takes on a smaller machine. */
const RECORDS = { 'records.json': () => `{"a":[${'{"a":1},'.repeat(2.49e6)}]}` };

const REFUSED = {
  'objects.json': LARGEST['objects.json'],
  'many.yaml': LARGEST['numbers.yaml'],
  'large.json': () => ' '.repeat(32 * MIB + 1),
  'large.toml': () => '[[a]]\n'.repeat(5.1e6),
  'wide.json': () => `{"a":[${'1,'.repeat(8e6)}]}`,
  'statuses.toml': () => '[[a]]\n404=1\n'.repeat(52_000),
  'laughs.yaml': () => laughs(30, '[1]'),
  'merges.yaml': () =>
    `a: &a {${each(3000, (id) => ` k${id}: 1,`)} }\n${each(30_000, (id) => `b${id}: {<<: *a}\n`)}`,
  'flow.yaml': () => `a: [${'1,'.repeat(8e6)}]`,
  'block.yaml': () => `a:\n${'-\n'.repeat(4.5e6)}`,
  'documents.yaml': () => '---\n'.repeat(4e6),
  'wide.toml': () => `a = [${'1,'.repeat(8e6)}]`,
  'tables.toml': () => '[[a]]\n'.repeat(2.5e6),
  'dotted.toml': () => each(20_000, (id) => `k${id}${'.a'.repeat(400)}=1\n`),
  'wide.env': () => 'A=\n'.repeat(5e6),
};

/** These would fit if the young generation, which takes 192 MiB in Node.js 24, could hold data. */
const REFUSED_IN_24 = { 'records.json': () => `{"a":[${'{"a":1},'.repeat(1.24e6)}]}` };

const INVALID = { 'invalid.json': () => `{"ports":[${'{"port":"x"},'.repeat(290_000)}]}` };

const SCRIPT = `
  const { fileLayer, loadConfig } = require('nestmap/config/files');
  const start = performance.now();
  let outcome = 'loads';
  try {
    const { z } = require('zod');
    const isChecked = process.argv[1].endsWith('invalid.json');
    const schema = isChecked ? z.object({ ports: z.array(z.object({ port: z.int() })) }) : z.any();
    loadConfig({ schema, defaults: { port: 1 }, layers: [fileLayer(process.argv[1])] });
  } catch (error) {
    outcome = error.code ?? error;
  }
  console.log(outcome, ((performance.now() - start) / 1000).toFixed(1), 's');`;

const SMALL_HEAP = ['--max-old-space-size=512'];
const folder = scratchFolder();
for (const [expected, heap, cases, node = process.execPath] of [
  ['loads', [], LARGEST],
  ['loads', ['--max-old-space-size=2048'], RECORDS],
  ['loads', SMALL_HEAP, { ...LOADS, ...JUST_FITTING, 'hosts.json': LARGEST['hosts.json'] }],
  ['LIMIT', SMALL_HEAP, REFUSED],
  ['LIMIT', SMALL_HEAP, REFUSED_IN_24, tool('node-24/bin/node')],
  ['CONFIG_INVALID', SMALL_HEAP, INVALID],
]) {
  console.log(heap.join() || 'the default heap');
  for (const [name, text] of Object.entries(cases)) {
    const file = join(folder, name);
    writeFileSync(file, text());
    const args = [...heap, '-e', SCRIPT, file];
    const printed = execFileSync(node, args, { cwd: ROOT, encoding: 'utf8' }).trim();
    console.log(' ', name.padEnd(16), printed);
    assert.equal(printed.split(' ')[0], expected, name);
    rmSync(file);
  }
}
