import { join } from 'node:path';
import { fileLayer } from '../../lib/config/files/index.js';
import { leaves } from '../../lib/index.js';
import { failure, ROOT } from '../support/helpers.js';
import { output, scratchFolder } from '../support/shell.js';

const folderWith = scratchFolder();
const fileWith = (name: string, text: string) => join(folderWith({ [name]: text }), name);
const lines = (count: number, line: (i: number) => string) =>
  Array.from({ length: count }, (_, i) => line(i)).join('\n');

describe.each<[string, (levels: number) => string]>([
  ['objects.json', (n) => `${'{"a":'.repeat(n)}1${'}'.repeat(n)}`],
  ['flow.yaml', (n) => `a: ${'['.repeat(n - 1)}1${']'.repeat(n - 1)}`],
  ['block.yaml', (n) => `a:\n ${'- '.repeat(n - 1)}1`],
  [
    'alias.yaml',
    (n) =>
      `a: &a ${'['.repeat(300)}1${']'.repeat(300)}\nb: ${'['.repeat(n - 301)}*a${']'.repeat(n - 301)}`,
  ],
  ['arrays.toml', (n) => `a = ${'['.repeat(n - 1)}1${']'.repeat(n - 1)}`],
  ['dotted.toml', (n) => `${'a.'.repeat(n - 1)}a = "${'.['.repeat(600)}" # ${'.'.repeat(600)}`],
])('%s', (name, nest) => {
  it('may have 500 levels', () => {
    const data = fileLayer(fileWith(name, nest(500))).read({});
    expect([...leaves(data)].at(-1)?.[0]).toHaveLength(500);
  });

  it.each([501, 200_000])('may not have %i', (levels) => {
    const error = failure(() => fileLayer(fileWith(name, nest(levels))).read({}));
    expect(error).toMatchObject({
      code: 'LIMIT',
      message: expect.stringContaining(`${name}: it has more than 500 levels`),
    });
  });
});

it.each<[string, string, () => string]>([
  ['large.json', '32 MiB', () => ' '.repeat(32 * 2 ** 20 + 1)],
  [
    'laughs.yaml',
    '5 million',
    () => `a0: &a0 [1]\n${lines(30, (i) => `a${i + 1}: &a${i + 1} [${`*a${i},`.repeat(9)}]`)}`,
  ],
  [
    'merges.yaml',
    '5 million',
    () =>
      `a: &a {${lines(3000, (i) => ` k${i}: 1,`)} }\n${lines(30_000, (i) => `b${i}: {<<: *a}`)}`,
  ],
  ['wide.json', '5 million', () => `{"a":[${'{},'.repeat(10e6)}]}`],
  ['flow.yaml', '5 million', () => `a: [${'1,'.repeat(6e6)}]`],
  ['block.yaml', '5 million', () => `a:\n${'-\n'.repeat(6e6)}`],
  ['wide.toml', '5 million', () => `a = [${'{},'.repeat(10e6)}]`],
  ['tables.toml', '5 million', () => '[[a]]\n'.repeat(5.1e6)],
  ['dotted.toml', '5 million', () => lines(30_000, (i) => `k${i}${'.a'.repeat(400)}=1`)],
  ['wide.env', '5 million', () => 'A=\n'.repeat(6e6)],
])('%s is refused for %s within a 512 MB heap', (name, limit, text) => {
  const script = `try { require('nestmap/config/files').fileLayer(process.argv[1]).read({}) } catch (e) { console.log(e.code, e.message) }`;
  const printed = output(ROOT, [
    process.execPath,
    '--max-old-space-size=512',
    '-e',
    script,
    fileWith(name, text()),
  ]);
  expect(printed).toMatch(new RegExp(`^LIMIT .*${name}: it has more than ${limit}`));
});
