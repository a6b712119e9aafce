// Bundles the three portable entry points and runs browser-checks.js in headless Chromium,
// under a Content-Security-Policy that forbids eval.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { build } from 'esbuild';
import { inChromium } from './chromium.js';
import { ROOT } from './support.js';

const { outputFiles } = await build({
  entryPoints: [join(ROOT, 'spec/release/browser-checks.js')],
  alias: Object.fromEntries(
    ['', '/json', '/immer', '/config'].map((entry) => [
      `nestmap${entry}`,
      join(ROOT, 'dist/esm', entry, 'index.js'),
    ]),
  ),
  bundle: true,
  minify: true,
  platform: 'browser',
  write: false,
});

const server = createServer(({ url }, response) => {
  const isScript = url === '/checks.js';
  response.writeHead(200, {
    'content-type': `text/${isScript ? 'javascript' : 'html'}; charset=utf-8`,
    'content-security-policy': "default-src 'self'",
  });
  response.end(
    isScript ? outputFiles[0].text : '<!doctype html><body><script src="/checks.js"></script>',
  );
});
await once(server.listen(0, '127.0.0.1'), 'listening');

await inChromium(async (page, version) => {
  await page.goto(`http://127.0.0.1:${server.address().port}/`);
  const outcomes = await page.evaluate(() => globalThis.outcomes);
  for (const { name, actual, expected } of outcomes)
    assert.equal(actual, expected, `${name}: ${actual}`);
  console.log(`${outcomes.length} checks hold in Chromium ${version}.`);
}).finally(() => server.close());
