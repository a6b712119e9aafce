// Users pay only for what they import. Sizes are of what a bundler makes, minified and gzipped.
import assert from 'node:assert/strict';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { ROOT } from './support.js';

/** For each import, the most bytes that it may take, or the modules that it must do without. */
const BUDGETS = {
  '{ get }': { bytes: 2500 },
  '{ merge }': { bytes: 6000 },
  '{ Node }': { without: /\/tuple-|\/composite-|\/data\// },
  '*': {},
};

for (const [imports, { bytes = Infinity, without }] of Object.entries(BUDGETS)) {
  const { outputFiles, metafile } = await build({
    stdin: { contents: `export ${imports} from 'nestmap';`, resolveDir: ROOT },
    absWorkingDir: ROOT,
    bundle: true,
    minify: true,
    format: 'esm',
    metafile: true,
    write: false,
  });
  const size = gzipSync(outputFiles[0].contents, { level: 9 }).length;
  console.log(`import ${imports}: ${size} bytes`);

  const read = Object.keys(metafile.inputs);
  const foreign = read.filter((file) => !/^(<stdin>|dist\/esm\/)/.test(file));
  assert.deepEqual(foreign, [], 'nestmap must import nothing');
  const kept = Object.keys(Object.values(metafile.outputs)[0].inputs);
  const unwanted = kept.filter((file) => without?.test(file));
  assert.deepEqual(unwanted, [], `import ${imports} brings in too much`);
  assert.ok(size <= bytes, `import ${imports} is over its budget of ${bytes} bytes`);
}
