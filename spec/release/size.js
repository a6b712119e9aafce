// Users pay only for what they import. Sizes are of what a bundler makes, minified and gzipped.
import assert from 'node:assert/strict';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { ROOT } from './support.js';

/** The names of one piece each of the tuple table, and of the functions for plain data. */
const NOT_FOR_TREES = ['TupleTable', 'kindOfNode', 'childAt', 'Copier', 'Merger', 'Differ'];

/** For each import, the most bytes that it may take, and the parts that it must do with or without. */
const BUDGETS = {
  '{ get }': { bytes: 2500 },
  '{ WeakCompositeKeyMap }': { bytes: 4000, without: NOT_FOR_TREES },
  '{ merge }': { bytes: 7000 },
  '{ Node }': { without: NOT_FOR_TREES },
  '*': { along: NOT_FOR_TREES },
};

async function bundled(imports, minify) {
  const { outputFiles, metafile } = await build({
    stdin: { contents: `export ${imports} from 'nestmap';`, resolveDir: ROOT },
    absWorkingDir: ROOT,
    bundle: true,
    minify,
    format: 'esm',
    metafile: true,
    write: false,
  });
  return { text: outputFiles[0].text, read: Object.keys(metafile.inputs) };
}

for (const [imports, { bytes = Infinity, without = [], along = [] }] of Object.entries(BUDGETS)) {
  const size = gzipSync((await bundled(imports, true)).text, { level: 9 }).length;
  console.log(`import ${imports}: ${size} bytes`);

  const { text, read } = await bundled(imports, false);
  const foreign = read.filter((file) => !/^(<stdin>|dist\/esm\/)/.test(file));
  assert.deepEqual(foreign, [], 'nestmap must import nothing');
  const kept = [...without, ...along].filter((name) => text.includes(name));
  assert.deepEqual(kept, along, `import ${imports} brings in the wrong parts`);
  assert.ok(size <= bytes, `import ${imports} is over its budget of ${bytes} bytes`);
}
