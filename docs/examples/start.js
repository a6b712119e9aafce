// What `npm start` runs. Pass another JSON file with `npm start -- path/to/file.json`.
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { tourConfig } from './config-tour.js';
import { tourJson } from './json-tour.js';

const ownLockFile = fileURLToPath(new URL('../../package-lock.json', import.meta.url));
const [given] = process.argv.slice(2);

try {
  // npm runs scripts in the package's folder, and leaves the caller's in INIT_CWD.
  tourJson(given === undefined ? ownLockFile : resolve(process.env.INIT_CWD ?? '', given));
  tourConfig();
} catch (error) {
  console.error(`error: ${error.message}`);
  process.exitCode = 1;
}
