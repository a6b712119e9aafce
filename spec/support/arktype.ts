// ArkType is an ES module only, and Jest loads CommonJS, so it is converted here.
import { compileFunction } from 'node:vm';
import { buildSync } from 'esbuild';
import { ROOT } from './helpers.js';

const { outputFiles } = buildSync({
  stdin: { contents: "export { type } from 'arktype';", resolveDir: ROOT },
  bundle: true,
  format: 'cjs',
  write: false,
});
const converted: any = {};
compileFunction(outputFiles[0].text, ['module'])(converted);

export const { type } = converted.exports;
