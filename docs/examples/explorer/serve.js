// What `npm run explorer` runs: it bundles the page, and serves it to this machine alone.
import { fileURLToPath } from 'node:url';
import { context } from 'esbuild';

const folder = fileURLToPath(new URL('.', import.meta.url));
const bundler = await context({
  absWorkingDir: folder,
  entryPoints: ['page.js'],
  outfile: 'bundle.js',
  bundle: true,
  write: false,
});
const { port } = await bundler.serve({ host: '127.0.0.1', servedir: folder });
console.log(`Open http://127.0.0.1:${port}/ and stop this with Ctrl+C.`);
