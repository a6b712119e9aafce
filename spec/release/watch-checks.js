// Runs under each runtime, in a folder of its own, against the installed package.
import assert from 'node:assert/strict';
import { mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileLayer, loadConfig } from 'nestmap/config/files';

function folderWith(name, text) {
  mkdirSync(name);
  writeFileSync(`${name}/default.yaml`, text);
}

async function until(expected) {
  for (let tries = 0; tries < 200 && config.get('n') !== expected; tries++) await sleep(25);
  assert.equal(config.get('n'), expected);
}

let loads = 0;
folderWith('config', 'n: 1');
const config = loadConfig({
  layers: [
    fileLayer('config/other.yaml', { optional: true }),
    fileLayer('missing.yaml', { optional: true }),
    fileLayer('absent/inner.yaml', { optional: true }),
    { name: 'counter', read: () => void loads++ },
  ],
  secretsDir: 'no-secrets',
});
const stop = config.watch();

await sleep(700);
assert.equal(loads, 1, 'Files and folders that are missing cause no reload.');

writeFileSync('config/default.yaml', 'n: 2');
await until(2);

folderWith('next', 'n: 3');
renameSync('config', 'former');
renameSync('next', 'config');
await until(3);
await sleep(200);
writeFileSync('config/default.yaml', 'n: 4');
await until(4);

writeFileSync('missing.yaml', 'n: 5');
await until(5);
mkdirSync('absent');
writeFileSync('absent/inner.yaml', 'n: 6');
await until(6);

await sleep(200);
const settled = loads;
await sleep(500);
assert.equal(loads, settled, 'Reading the files causes no further reload.');
stop();
