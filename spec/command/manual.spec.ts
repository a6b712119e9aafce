import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { blocksIn } from '../docs/blocks.js';
import { projects } from '../support/command.js';
import { ROOT } from '../support/helpers.js';

const projectWith = projects();
const blocks = blocksIn(readFileSync(join(ROOT, 'docs/command.md'), 'utf8'));
const files = Object.fromEntries(
  blocks.flatMap(({ title, code }) => (title ? [[title, code]] : [])),
);
const calls = blocks
  .filter(({ language }) => language === 'console')
  .map(({ code }) => /^\$ (.*?)nestmap (.*?)\n(.*)/s.exec(code)!.slice(1));

it.each(calls)('%snestmap %s writes what the manual shows', (assignments, line, shown) => {
  const variables = Object.fromEntries(
    assignments
      .split(' ')
      .filter(Boolean)
      .map((it) => it.split('=')),
  );
  expect(projectWith(files).nestmap(line, variables).stdout).toBe(shown);
});
