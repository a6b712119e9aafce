// Holds the minified, gzipped size of what a bundler makes of `nestmap` to its budget.
import assert from 'node:assert/strict';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { ROOT } from './support.js';

const BUDGETS = { '{ get }': 2000, '*': 14_000 };

for (const [imports, budget] of Object.entries(BUDGETS)) {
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
  console.log(`import ${imports}: ${size} of ${budget} bytes`);
  const foreign = Object.keys(metafile.inputs).filter(
    (file) => !/^(<stdin>|dist\/esm\/)/.test(file),
  );
  assert.deepEqual(foreign, [], 'nestmap must import nothing');
  assert.ok(size <= budget, `import ${imports} is over its budget`);
}
