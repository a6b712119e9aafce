import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { errorsIn, serviceFor } from '../support/compiler.js';
import { ROOT } from '../support/helpers.js';
import { output, scratchFolder } from '../support/shell.js';
import { blocksIn, withAssertions } from './blocks.js';

const folderWith = scratchFolder();
const inDocs = readdirSync(join(ROOT, 'docs'), { recursive: true }) as string[];
const pages = ['README.md', ...inDocs.map((name) => `docs/${name}`)]
  .filter((name) => name.endsWith('.md'))
  .map((name) => ({ name, text: readFileSync(join(ROOT, name), 'utf8') }));

/** The TypeScript blocks of a page, each with the files that are shown under the same heading. */
function examplesIn({ name, text }) {
  return text.split(/^(?=#+ .*\n\n)/m).flatMap((section) => {
    const blocks = blocksIn(section);
    const files = Object.fromEntries(
      blocks.flatMap((it) => (it.title ? [[it.title, it.code]] : [])),
    );
    const heading = /^#+ (.*)/.exec(section)?.[1];
    return blocks
      .filter(({ language }) => language === 'ts')
      .map(({ code }, at) => ({ id: `${name}, ${heading} ${at + 1}`, code, files }));
  });
}

/** Runs each example in a folder with its files, all in one process. Returns what went wrong in each. */
function failuresOf(examples) {
  const folders = examples.map(({ code, files }) =>
    folderWith({ ...files, 'example.cjs': withAssertions(code) }),
  );
  const runner = join(ROOT, 'spec/docs/run-examples.cjs');
  return JSON.parse(output(ROOT, [process.execPath, runner, ...folders]));
}

const fileOf = (id: string) => `${id.replace(/\W+/g, '-')}.ts`;
const examples = pages.flatMap(examplesIn);
const sources = examples.map(({ id, code }) => [fileOf(id), `${code}export {};`]);
const service = serviceFor(Object.fromEntries(sources), {
  types: ['node'],
  noUncheckedIndexedAccess: true,
});

describe('the example', () => {
  let failures;
  beforeAll(() => void (failures = failuresOf(examples)));

  it.each<[string, number]>(examples.map(({ id }, at) => [id, at]))(
    '%s compiles, and gives the results that it shows',
    (id, at) => {
      expect(errorsIn(service, fileOf(id))).toEqual([]);
      expect(failures[at]).toBe('');
    },
  );
});

it('an example fails for a wrong result, a missing error, wrong output or a warning', () => {
  const wrong = [
    '1; // => 2',
    '1; // throws LIMIT',
    'console.log(1);\n// prints:\n// 2',
    'console.warn("AssertionError")',
  ];
  expect(failuresOf(wrong.map((code) => ({ code })))).toEqual(
    wrong.map(() => expect.stringContaining('AssertionError')),
  );
});

const anchorsIn = (text: string) =>
  Array.from(text.matchAll(/^#+ (.*)/gm), ([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

it.each(pages)('$name links only to pages and headings that exist', ({ name, text }) => {
  const links = [...text.matchAll(/\]\((?!https:)([\w./-]*)(?:#([\w-]+))?\)/g)];
  const broken = links.filter(([, target, anchor]) => {
    const file = target ? join(ROOT, dirname(name), target) : join(ROOT, name);
    return !existsSync(file) || (anchor && !anchorsIn(readFileSync(file, 'utf8')).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

it.each(pages)('$name has no paragraph in a table', ({ text }) => {
  const rows = text.match(/^\|.*/gm) ?? [];
  const cells = rows.flatMap((row) => row.replace(/\]\(.*?\)/g, '').split('|'));
  expect(cells.filter((cell) => /\w/.test(cell) && cell.trim().length > 110)).toEqual([]);
});
