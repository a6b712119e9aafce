// Compares the public API with the reports in api/. Pass --update to accept a change.
import assert from 'node:assert/strict';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { Extractor, ExtractorConfig } from '@microsoft/api-extractor';
import { ROOT, scratchFolder } from './support.js';

const reportFolder = join(ROOT, 'spec/release/api');
mkdirSync(reportFolder, { recursive: true });

for (const entry of ['', 'json', 'immer', 'config', 'config/files']) {
  const declarations = join(ROOT, 'dist/cjs', entry, 'index.d.ts');
  const config = ExtractorConfig.prepare({
    packageJsonFullPath: join(ROOT, 'package.json'),
    configObject: {
      projectFolder: ROOT,
      mainEntryPointFilePath: declarations,
      newlineKind: 'lf',
      compiler: {
        overrideTsconfig: {
          files: [declarations],
          compilerOptions: { module: 'NodeNext', target: 'ES2022', types: [], strict: true },
        },
      },
      apiReport: {
        enabled: true,
        reportFileName: ['nestmap', ...entry.split('/')].filter(Boolean).join('-'),
        reportFolder,
        reportTempFolder: scratchFolder(),
        // The types behind the exported ones can break a program just as well.
        includeForgottenExports: true,
      },
      messages: { compilerMessageReporting: { default: { logLevel: 'error' } } },
    },
  });
  const { succeeded } = Extractor.invoke(config, { localBuild: process.argv.includes('--update') });
  assert.ok(succeeded, 'The public API has changed. If that is meant: npm run check -- --update');
}
console.log('The public API matches its reports.');
