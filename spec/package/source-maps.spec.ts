import { readFileSync } from 'node:fs';
import { ROOT } from '../support/helpers.js';
import { output } from '../support/shell.js';

it.each([
  ['require', "require('nestmap')"],
  ['import', "import('nestmap')"],
])('after %s, a stack trace leads to the line of the source', (_, loading) => {
  const script = `Promise.resolve(${loading})
    .then(({ nested }) => nested().set('a', 1).set('a.b', 2))
    .catch((error) => console.log(error.stack));`;
  const stack = output(ROOT, [process.execPath, '--enable-source-maps', '-e', script]);
  // The build has several instances of this file.
  const [, file, line] = /\(([^(]*create\.ts):(\d+):/.exec(stack) ?? [];
  expect(readFileSync(file, 'utf8').split('\n')[Number(line) - 1]).toContain('shape.attach(');
});
