import { join } from 'node:path';
import v8 from 'node:v8';
import { Budget } from '../../../../lib/config/files/formats/limits.js';
import { fileLayer } from '../../../../lib/config/files/index.js';
import { leaves } from '../../../../lib/index.js';
import { failure } from '../../../support/helpers.js';
import { scratchFolder } from '../../../support/shell.js';

const folderWith = scratchFolder();
const fileWith = (name: string, text: string) => join(folderWith({ [name]: text }), name);
const refusalOf = (name: string, text: string) =>
  failure(() => fileLayer(fileWith(name, text)).read({}));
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
])('a file of %s', (name, nest) => {
  it('may have 500 levels', () => {
    const data = fileLayer(fileWith(name, nest(500))).read({});
    expect([...leaves(data)].at(-1)?.[0]).toHaveLength(500);
  });

  it.each([501, 200_000])('may not have %i', (levels) => {
    const error = refusalOf(name, nest(levels));
    expect(error).toMatchObject({
      code: 'LIMIT',
      message: expect.stringContaining(`${name}: it has more than 500 levels`),
    });
  });
});

/** Has the process seem to have a heap of that size. */
function heapOf(mebibytes) {
  const statistics = { ...v8.getHeapStatistics(), heap_size_limit: mebibytes * 2 ** 20 };
  jest.spyOn(v8, 'getHeapStatistics').mockReturnValue(statistics);
}
afterEach(() => jest.restoreAllMocks());

// The release checks load the largest files, and try a heap that is really small.
it.each<[string, string, () => string]>([
  ['large.json', '32 MiB', () => ' '.repeat(32 * 2 ** 20 + 1)],
  [
    'laughs.yaml',
    '5 million values',
    () => `a0: &a0 [1]\n${lines(30, (i) => `a${i + 1}: &a${i + 1} [${`*a${i},`.repeat(9)}]`)}`,
  ],
  [
    'aliases.yaml',
    '5 million values',
    () => `a: &a [${'1,'.repeat(999)}]\nb: [${'*a,'.repeat(5001)}]`,
  ],
])('%s is refused for more than %s', (name, limit, text) => {
  heapOf(16_000);
  expect(refusalOf(name, text())).toMatchObject({
    code: 'LIMIT',
    message: expect.stringContaining(`${name}: it has more than ${limit}`),
  });
});

it('the commas in a YAML string are no values', () => {
  heapOf(16_000);
  const text = ','.repeat(5_000_002);
  expect(fileLayer(fileWith('a.yaml', `a: "${text}"`)).read({})).toEqual({ a: text });
});

// If the file is tried, its repeated key is the error.
it.each([
  [1_000_000, 'CONFIG_SOURCE'],
  [1_000_001, 'LIMIT'],
])('a TOML file of %i dates, with an estimate over the heap of 512 MiB, is %s', (count, code) => {
  heapOf(512);
  expect(refusalOf('a.toml', 'a=00:00\n'.repeat(count)).code).toBe(code);
});

it('100,000 aliases of an object with the key 404 load in a heap of 512 MiB', () => {
  heapOf(512);
  const file = fileWith('a.yaml', `a: &a {404: 1}\nb:\n${'- *a\n'.repeat(100_000)}`);
  expect(fileLayer(file).read({})).toHaveProperty('b.length', 100_000);
});

it('a TOML file of few values is LIMIT if keys such as 404 would fill the heap of its parser', () => {
  heapOf(512);
  expect(refusalOf('a.toml', '[[a]]\n999=1\n'.repeat(22_000)).code).toBe('LIMIT');
});

// Files of the real size take seconds each, and are among the release checks.
describe('in a heap of 512 MiB, with each byte counted 100 times,', () => {
  beforeEach(() => {
    heapOf(512);
    const spend = Reflect.get(Budget.prototype, 'spend');
    jest.spyOn(Budget.prototype, 'spend').mockImplementation(function (this: Budget, size, times) {
      Reflect.set(this, 'isLikelyToFit', () => false);
      spend.call(this, { ...size, bytes: 100 * size.bytes }, times);
    });
  });
  const TOO_MUCH =
    'more data than fits in the heap of 512 MiB. Raise that with --max-old-space-size';

  it.each([
    ['a dotted key', (key) => `${key}.k = 1`],
    ['a table', (key) => `[${key}]`],
    ['an item', (key) => `[[${key}]]`],
  ])('each part of %s counts as a table of a TOML file', (_, lineFor) => {
    const text = lines(40, (i) => lineFor(`${'a.'.repeat(299)}k${i}`));
    expect(refusalOf('a.toml', text).message).toContain(TOO_MUCH);
  });

  it('a larger young generation, as in Node.js 24, gives no more room', () => {
    const text = `{"a":[${lines(13_000, () => '{"k":1},')}]}`;
    heapOf(704);
    expect(fileLayer(fileWith('a.json', text)).read({})).toHaveProperty('a.length', 13_000);
    jest.replaceProperty(process, 'execArgv', ['--max-old-space-size=512']);
    expect(refusalOf('a.json', text).code).toBe('LIMIT');
  });

  it('6,000 JSON records load if their keys repeat, and are refused if each key is new', () => {
    const textWith = (keyAt) => `{"a":[${lines(6000, (i) => `{"${keyAt(i)}":1},`)}]}`;
    const repeating = fileLayer(
      fileWith(
        'a.json',
        textWith(() => 'k'),
      ),
    );
    expect(repeating.read({})).toHaveProperty('a.length', 6000);
    expect(
      refusalOf(
        'b.json',
        textWith((i) => `k${i}`),
      ).message,
    ).toContain(TOO_MUCH);
  });

  it.each([
    ['a.json', (count) => `{"a":[${'{"999":1},'.repeat(count)}]}`],
    ['a.yaml', (count) => `a:\n${'- 999: 1\n'.repeat(count)}`],
  ])('%s loads with 4,000 records of the key 999, and is refused with 7,000', (name, text) => {
    expect(fileLayer(fileWith(name, text(4000))).read({})).toHaveProperty('a.length', 4000);
    expect(refusalOf(name, text(7000)).message).toContain(TOO_MUCH);
  });

  // The parser takes 12 kB for each table with the key 999. If that fits, the stray = is the error.
  it.each<[string, string, (i: number) => string]>([
    ['items with the key 999', 'LIMIT', () => '[[a]]\n999=1'],
    ['inline tables with the key 999', 'LIMIT', (i) => `k${i}=[{b={999=1}}]`],
    ['dotted keys that end in "999"', 'LIMIT', (i) => `k${i} . "999"=1`],
    ['items with a table called 999', 'LIMIT', () => "[[a]]\n[a.'999']"],
    ['items of one list called 999', 'CONFIG_SOURCE', () => '[[a.999]]'],
    ['number keys in two tables', 'CONFIG_SOURCE', (i) => `a.${999 - i}=1\nb.${999 - i}=1`],
    ['items with the key "10.0.0.999"', 'CONFIG_SOURCE', () => '[[a]]\n"10.0.0.999"=1'],
    ['items with the keys 999 and 8080', 'CONFIG_SOURCE', () => '[[a]]\n999=1\n8080=1'],
  ])('a TOML file of 500 %s is %s', (_, code, line) => {
    expect(refusalOf('a.toml', `=\n${lines(500, line)}`).code).toBe(code);
  });

  // The events are counted before the text is parsed. If they fit, the stray bracket is the error.
  it.each([
    ['1,', 30_000, 'CONFIG_SOURCE'],
    ['1,', 40_000, 'LIMIT'],
    ['{a},', 10_000, 'LIMIT'],
    ['---\n', 20_000, 'LIMIT'],
  ])('the YAML %j, %i times over, is %s', (part, count, code) => {
    expect(refusalOf('a.yaml', `]\n${part.repeat(count)}`).code).toBe(code);
  });

  // Values are counted before the text is parsed. If they fit, the repeated key is the error.
  it.each([
    ['[a]', 3000, 'CONFIG_SOURCE'],
    ['[a]', 12_000, 'LIMIT'],
    ['a=[]\na={}', 6000, 'LIMIT'],
    ['a=1', 10_000, 'CONFIG_SOURCE'],
  ])('the TOML %j, %i times over, is %s', (line, count, code) => {
    expect(refusalOf('a.toml', `${line}\n`.repeat(count)).code).toBe(code);
  });
});

it('a YAML alias is as deep as the deepest of what it stands for', () => {
  const nest = (levels, inner) => `${'['.repeat(levels)}${inner}${']'.repeat(levels)}`;
  const text = `a: &a [${nest(300, 1)}, &b 1]\nb: ${nest(300, '*a')}`;
  expect(refusalOf('a.yaml', text).code).toBe('LIMIT');
});
