// Runs the README's examples, with their results asserted, in a project that has the package installed.
import assert from 'node:assert/strict';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { ROOT, run } from './support.js';

export async function checkReadme(app) {
  // The specs' own reader of the manual.
  const outfile = join(ROOT, 'node_modules/.cache/nestmap/blocks.mjs');
  await build({ entryPoints: [join(ROOT, 'spec/docs/blocks.ts')], outfile });
  const { blocksIn, withAssertions } = await import(pathToFileURL(outfile));

  const blocks = blocksIn(readFileSync(join(ROOT, 'README.md'), 'utf8'));
  for (const { title, code } of blocks.filter(({ title }) => title)) {
    mkdirSync(dirname(join(app, title)), { recursive: true });
    writeFileSync(join(app, title), code);
  }
  const examples = blocks.filter(({ language }) => language === 'ts');
  assert.notEqual(examples.length, 0);
  for (const { code } of examples) {
    writeFileSync(join(app, 'example.cjs'), withAssertions(code));
    run(app, process.execPath, 'example.cjs');
  }
}
