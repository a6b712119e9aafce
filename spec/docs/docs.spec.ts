import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { errorsIn, serviceFor } from '../support/compiler.js';
import { ROOT } from '../support/helpers.js';
import { run, scratchFolder } from '../support/shell.js';
import { blocksIn, withAssertions } from './blocks.js';

const folderWith = scratchFolder();
const names = ['README.md', ...readdirSync(join(ROOT, 'docs')).map((name) => `docs/${name}`)];
const pages = names
  .filter((name) => name.endsWith('.md'))
  .map((name) => ({ name, text: readFileSync(join(ROOT, name), 'utf8') }));

const examples = pages.flatMap(({ name, text }) => {
  const blocks = blocksIn(text);
  const files = Object.fromEntries(
    blocks.flatMap(({ title, code }) => (title ? [[title, code]] : [])),
  );
  return blocks
    .filter(({ language }) => language === 'ts' || language === 'typescript')
    .map(({ code }, i) => ({ id: `${name}-${i + 1}.ts`, code, files }));
});
const service = serviceFor(Object.fromEntries(examples.map(({ id, code }) => [id, code])), {
  types: ['node'],
});

/** Runs `code` in a folder with `files`, where it can import what the package can. */
function execute(code: string, files = {}) {
  const script = `require = require('node:module').createRequire(${JSON.stringify(join(ROOT, 'package.json'))});`;
  return run(folderWith({ ...files, 'block.cjs': script + withAssertions(code) }), [
    process.execPath,
    'block.cjs',
  ]);
}

it.each(examples)('$id compiles, and gives the results that it shows', ({ id, code, files }) => {
  expect(errorsIn(service, id)).toEqual([]);
  expect(execute(code, files)).toMatchObject({ stderr: '', status: 0 });
});

it.each(['1; // => 2', '1; // throws LIMIT', 'console.log(1);\n// prints:\n// 2'])(
  'would notice %j',
  (code) => {
    expect(execute(code).stderr).toContain('AssertionError');
  },
);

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
