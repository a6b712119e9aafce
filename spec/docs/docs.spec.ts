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

it.each(pages)('$name links only to pages that exist', ({ name, text }) => {
  const targets = Array.from(
    text.matchAll(/\]\((?!https:)([\w./-]+)[#)]/g),
    ([, target]) => target,
  );
  expect(targets.filter((target) => !existsSync(join(ROOT, dirname(name), target)))).toEqual([]);
});
