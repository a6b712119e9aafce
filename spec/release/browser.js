// Bundles the three portable entry points and runs browser-checks.js in headless Chromium,
// under a Content-Security-Policy that forbids eval.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer } from 'node:http';
import { delimiter, join } from 'node:path';
import { build } from 'esbuild';
import { chromium } from 'playwright-core';
import { ROOT } from './support.js';

const onPath = process.env.PATH.split(delimiter).map((folder) => join(folder, 'chromium'));
const executablePath = process.env.CHROMIUM ?? onPath.find(existsSync);
assert.ok(executablePath, 'Install chromium, or set CHROMIUM to its path');

const { outputFiles } = await build({
  entryPoints: [join(ROOT, 'spec/release/browser-checks.js')],
  alias: Object.fromEntries(
    ['', '/immer', '/config'].map((entry) => [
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

const browser = await chromium.launch({ executablePath, args: ['--disable-quic'] });
try {
  const page = await browser.newPage();
  const errors = [];
  page.on('pageerror', (error) => errors.push(error));
  await page.goto(`http://127.0.0.1:${server.address().port}/`);
  assert.deepEqual(errors, []);
  const outcomes = await page.evaluate(() => globalThis.outcomes);
  for (const { name, actual, expected } of outcomes)
    assert.equal(actual, expected, `${name}: ${actual}`);
  console.log(`${outcomes.length} checks hold in Chromium ${browser.version()}.`);
} finally {
  await browser.close();
  server.close();
}
