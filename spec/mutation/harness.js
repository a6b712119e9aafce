// Just enough of Jest to run the bundled specs in a fraction of a second, which 2,000 mutants need.
// Tests run as they are declared, so the first failure ends the process.
import { expect } from 'expect';
import { spyOn } from 'jest-mock';

/** Tests that take seconds, or that need Jest's module registry. */
const LEFT_OUT =
  /00,000|hashes collide|for any text|exactly when the other|each process|turns over|polynomial/;

function it(title, body) {
  if (!LEFT_OUT.test(title)) body();
}
it.skip = () => undefined;
it.each = (rows) => (title, body) => {
  const isTable = rows.every(Array.isArray);
  for (const row of rows) it(title, () => (isTable ? body(...row) : body(row)));
};

Object.assign(globalThis, { it, describe: it, expect, afterEach: it.skip, jest: { spyOn } });
