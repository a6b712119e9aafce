// Runs the components that docs/other-tools.md shows in Chromium. Each has a button that counts.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { compile } from 'svelte/compiler';
import { inChromium } from './chromium.js';
import { ROOT } from './support.js';

const manual = readFileSync(join(ROOT, 'docs/other-tools.md'), 'utf8');

/** The first block of code under `heading`. */
const blockUnder = (heading) =>
  new RegExp(`^## ${heading}\\n.*?^\`\`\`\\w+\\n(.*?)^\`\`\``, 'ms').exec(manual)[1];

const svelteApp = (source) => `
  ${compile(source, { name: 'Stock' }).js.code}
  import { mount } from 'svelte';
  mount(Stock, { target: document.body });`;

const APPS = {
  React: `
    ${blockUnder('React')}
    import { createRoot } from 'react-dom/client';
    import { StrictMode } from 'react';
    createRoot(document.querySelector('main')).render(<StrictMode><Stock /></StrictMode>);`,
  Svelte: svelteApp(blockUnder('Svelte')),
  Solid: `
    ${blockUnder('Solid')}
    import { render } from 'solid-js/web';
    render(Stock, document.body);`,
};

for (const [name, contents] of Object.entries(APPS)) {
  const { outputFiles } = await build({
    stdin: { contents, loader: 'jsx', resolveDir: join(ROOT, 'spec/release') },
    alias: {
      nestmap: join(ROOT, 'dist/esm/index.js'),
      'nestmap/immer': join(ROOT, 'dist/esm/immer/index.js'),
    },
    jsx: 'automatic',
    bundle: true,
    write: false,
  });
  await inChromium(async (page) => {
    await page.setContent('<main></main>');
    await page.addScriptTag({ content: outputFiles[0].text });
    for (const count of [3, 4]) await page.getByRole('button', { name: `${count} pears` }).click();
    await page.getByRole('button', { name: '5 pears' }).waitFor();
    console.log(`The example for ${name} shows each new version.`);
  });
}
