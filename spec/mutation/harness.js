// Just enough of Jest to keep all specs loaded in one process, and run any one test in a moment.
import { expect } from 'expect';
import { ModuleMocker } from 'jest-mock';

/** Each has a `title`, and a `run` that rejects if it fails. */
export const tests = [];

/** The hooks of the file and of each `describe` that is being declared. */
const scopes = [];

function describe(_, declare) {
  scopes.push({ before: [], after: [] });
  declare();
  scopes.pop();
}

function it(title, body) {
  const around = [...scopes];
  async function run() {
    try {
      for (const hook of around.flatMap(({ before }) => before)) await hook();
      await body();
    } finally {
      for (const hook of around.flatMap(({ after }) => after)) await hook();
    }
  }
  tests.push({ title, run });
}

const each = (declare) => (rows) => (title, body) => {
  const isTable = rows.every(Array.isArray);
  for (const row of rows) declare(title, () => (isTable ? body(...row) : body(row)));
};
Object.assign(describe, { each: each(describe) });
Object.assign(it, { each: each(it), skip: Object.assign(() => {}, { each: each(() => {}) }) });

process.setMaxListeners(0);
Object.assign(globalThis, {
  describe,
  it,
  expect,
  jest: new ModuleMocker(globalThis),
  beforeEach: (hook) => scopes.at(-1).before.push(hook),
  afterEach: (hook) => scopes.at(-1).after.push(hook),
  afterAll: (hook) => process.on('exit', hook),
});
