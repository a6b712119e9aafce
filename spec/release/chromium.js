import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

const onPath = process.env.PATH.split(delimiter).map((folder) => join(folder, 'chromium'));
const executablePath = process.env.CHROMIUM ?? onPath.find(existsSync);
assert.ok(executablePath, 'Install chromium, or set CHROMIUM to its path');

/** Gives `use` a page of headless Chromium, and fails if a script of the page throws. */
export async function inChromium(use) {
  const browser = await chromium.launch({ executablePath, args: ['--disable-quic'] });
  const errors = [];
  try {
    const page = await browser.newPage({ viewport: { width: 760, height: 520 } });
    page.on('pageerror', (error) => errors.push(error));
    await use(page, browser.version());
  } finally {
    await browser.close();
    // An error in the page is the cause of whatever else has failed.
    assert.deepEqual(errors, []);
  }
}
