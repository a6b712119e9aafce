// A package that emits declarations can export its config, and hand it to a package of the other
// module system.
import assert from 'node:assert/strict';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { run, tool } from './support.js';

// Each file imports one entry point only, since another import may give the compiler the names.
const EXPORTS = {
  files: `import { fileLayer, loadConfig, loadConfigAsync } from 'nestmap/config/files';
    export const config = loadConfig({ defaults: { port: 1 } });
    export const later = loadConfigAsync({ defaults: { port: 1 } });
    export const layer = fileLayer('a.yaml');
    export const facts = [config.explain('port'), config.describe(), config.locate('port')] as const;`,
  schema: `import { loadConfig } from 'nestmap/config/files';
    import { z } from 'zod';
    export const config = loadConfig({ schema: z.object({ port: z.string().transform(Number) }) });`,
  plain: `import { createConfig } from 'nestmap/config';
    export const config = createConfig({ defaults: { port: 1 } });`,
};
const TAKER = `import type { Config } from 'nestmap/config';
  export const portOf = (config: Config<{ port: number }>): number => config.get('port');`;
const giver = (taker) => `import { loadConfig } from 'nestmap/config/files';
  import { portOf } from './${taker}';
  export const port = portOf(loadConfig({ defaults: { port: 1 } }));`;

const PROJECTS = [
  ...Object.values(EXPORTS).flatMap((text) => [{ 'main.mts': text }, { 'main.cts': text }]),
  { 'taker.cts': TAKER, 'main.mts': giver('taker.cjs') },
];

export function checkDeclarations(app, compilers) {
  const compilerOptions = {
    target: 'ES2022',
    module: 'NodeNext',
    types: [],
    strict: true,
    skipLibCheck: true,
    declaration: true,
    outDir: 'out',
    rootDir: '.',
  };
  for (const [at, files] of PROJECTS.entries()) {
    const folder = join(app, `package-${at}`);
    mkdirSync(folder);
    writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
    for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
    for (const compiler of compilers) {
      run(folder, process.execPath, tool(`${compiler}/bin/tsc`), '-p', '.');
      const emitted = join(folder, 'out', 'main.mts' in files ? 'main.d.mts' : 'main.d.cts');
      assert.doesNotMatch(readFileSync(emitted, 'utf8'), /node_modules|\/dist\//);
    }
  }
  console.log('A package with declarations can export its config, in both module systems.');
}
