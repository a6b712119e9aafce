// Bundles lib/ to dist/esm and dist/cjs, each with source maps and declarations.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, relative, resolve } from 'node:path';
import { build, transform } from 'esbuild';
import { rollup } from 'rollup';

const ENTRIES = ['index', 'json/index', 'immer/index', 'config/index', 'config/files/index'];
const COMMAND = 'command/index';

/**
 * The files that entry points share; the first pattern that fits decides. A user's bundler cannot
 * drop a class with a static block from a file that it needs, so those have files of their own.
 */
const CHUNKS = {
  tuples: /^maps\/composite\//,
  weak: /^maps\/weak\//,
  trees: /^maps\//,
  core: /^(errors|display|checks|path|engine|data)\b/,
  recipes: /^immer\/(draft|instance|repairs|freeze)/,
  config: /^config\/(?!files\/|index)/,
  files: /^config\/files\/(?!index)/,
};

/**
 * V8 compiles a function for all that it has been given, and a loop that has seen every shape can
 * inline none. So each of the `callers` gets its own instance of the `modules`. A caller is listed only
 * if that gains a tenth or more in its row of the benchmark.
 */
const SPECIALISED = {
  modules: /^engine\/(descend|writing\/create)\.ts/,
  callers:
    /^(maps\/(node\/node|common\/longest-prefix|weak\/weak-composite-key-map)|data\/access\/target)\.ts/,
};

/** It stays CommonJS, and both builds share it. */
const PARSERS = { source: 'lib/config/files/formats/parsers.cjs', built: 'dist/parsers.cjs' };

// The id of a module is its file, and for an instance also a question mark and its caller.
const inLib = (file) => relative('lib', file).replaceAll('\\', '/');
const fileOf = (id) => id.split('?')[0];
const ownerOf = (id) => id.split('?')[1] ?? inLib(id);

const tsconfigRaw = readFileSync('tsconfig.json', 'utf8');

const sources = {
  name: 'sources',
  resolveId(source, importer) {
    if (!importer) return resolve(source);
    if (!source.startsWith('.')) return { id: source, external: true };
    const file = resolve(dirname(fileOf(importer)), source.replace(/\.js$/, '.ts'));
    if (file === resolve(PARSERS.source)) return { id: PARSERS.built, external: true };
    const owner = ownerOf(importer);
    const isInstance = SPECIALISED.modules.test(inLib(file)) && SPECIALISED.callers.test(owner);
    return isInstance ? `${file}?${owner}` : file;
  },
  load: (id) => readFileSync(fileOf(id), 'utf8'),
  transform: (code) => transform(code, { loader: 'ts', tsconfigRaw, sourcemap: true }),
};

rmSync('dist', { recursive: true, force: true });

const { resolve: locate } = createRequire(import.meta.url);
const tsc = locate('typescript/bin/tsc');
const declarationsOnly = ['--noEmit', 'false', '--emitDeclarationOnly', '--outDir', 'dist/cjs'];
// The declarations are written while the code is bundled. `npm run typecheck` checks the types.
const declaring = once(
  spawn(process.execPath, [tsc, '--noCheck', ...declarationsOnly], { stdio: 'inherit' }),
  'exit',
);
mkdirSync('dist/cjs', { recursive: true });
writeFileSync('dist/cjs/package.json', '{ "type": "commonjs", "sideEffects": false }\n');

// With one set of declarations, a Config from an ES module fits a parameter in a CommonJS package.
for (const entry of ENTRIES) {
  const folder = dirname(`dist/esm/${entry}`);
  const shared = relative(folder, `dist/cjs/${entry}.js`).replaceAll('\\', '/');
  mkdirSync(folder, { recursive: true });
  writeFileSync(`dist/esm/${entry}.d.ts`, `export * from '${shared}';\n`);
}

await build({
  stdin: {
    contents: "export { printParseErrorCode, visit } from 'jsonc-parser/lib/esm/main.js';",
    resolveDir: '.',
  },
  bundle: true,
  format: 'cjs',
  banner: { js: `/*! jsonc-parser\n\n${readFileSync(locate('jsonc-parser/LICENSE.md'))}*/` },
  outfile: 'dist/jsonc-parser.cjs',
});
const parsers = readFileSync(PARSERS.source, 'utf8');
writeFileSync(PARSERS.built, parsers.replace("'jsonc-parser'", "'./jsonc-parser.cjs'"));

const bundle = await rollup({
  input: Object.fromEntries([...ENTRIES, COMMAND].map((entry) => [entry, `lib/${entry}.ts`])),
  plugins: [sources],
  treeshake: { moduleSideEffects: false },
  onwarn(warning) {
    throw new Error(warning.message);
  },
});
for (const format of ['esm', 'cjs']) {
  await bundle.write({
    format,
    dir: `dist/${format}`,
    chunkFileNames: '[name].js',
    manualChunks: (id) => Object.keys(CHUNKS).find((name) => CHUNKS[name].test(ownerOf(id))),
    // Only files.js imports it.
    paths: { [PARSERS.built]: '../parsers.cjs' },
    hoistTransitiveImports: false,
    minifyInternalExports: false,
    generatedCode: 'es2015',
    banner: ({ name }) => (name === COMMAND ? '#!/usr/bin/env node' : ''),
    esModule: true,
    sourcemap: true,
    sourcemapPathTransform: fileOf,
  });
}

const [exitCode] = await declaring;
if (exitCode !== 0) throw new Error('tsc could not write the declarations');

// Nobody imports the command, so it needs one build and no declarations.
rmSync('dist/cjs/command', { recursive: true });
chmodSync(`dist/esm/${COMMAND}.js`, 0o755);
