// Loads the service with the one library that the argument names.
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { inspect } from 'node:util';
import { loadConfigAsync } from '../../dist/esm/config/files/index.js';
import { ADAPTED, PLAIN } from './service-schemas.js';
import { scratchFolder } from './support.js';

const library = process.argv[2];
const isAdapted = library in ADAPTED;
const options = await (ADAPTED[library] ?? PLAIN[library])();

const dir = scratchFolder();
writeFileSync(
  join(dir, 'default.yaml'),
  'db:\n  url: pg://db.example/app\n  timeout: 5s\n  poolSiz: 4\n',
);
const warnings = [];
const loadWith = (password) =>
  loadConfigAsync({
    ...options,
    dir,
    env: { prefix: 'APP', source: { APP_DB__PASSWORD: password, APP_CACHE__SIZE: '5' } },
    flags: ['--log-level', 'debug'],
    warnings: ({ message }) => warnings.push(message.replace(dir, 'config')),
  });

const settingsWith = (url, password, convert) => ({
  port: 3000,
  logLevel: 'debug',
  db: { url, password, timeout: convert(5000), poolSize: 10 },
  cache: { ttl: convert(60_000), size: 5 },
});
const asItIs = (value) => value;
const asJson = (data) => JSON.parse(JSON.stringify(data));
const ADDRESS = 'pg://db.example/app';

const config = await loadWith('correct horse');
assert.ok(config.get('db.url') instanceof URL);
assert.deepEqual(asJson(config.value), settingsWith(ADDRESS, 'correct horse', asItIs));

// Without an adapter, nobody knows that a converted value was not made from the secret.
const shown = isAdapted ? asItIs : () => '[secret]';
assert.deepEqual(asJson(config), settingsWith(shown(ADDRESS), '[secret]', shown));
assert.doesNotMatch(inspect(config), /horse/);

assert.deepEqual(warnings, [
  'config/default.yaml:4:12 sets db.poolSiz, which is not in the schema. Did you mean db.poolSize?',
]);

const error = await loadWith('hunter2').then(assert.fail, asItIs);
assert.equal(error.code, 'CONFIG_INVALID');
assert.deepEqual(
  error.issues.map(({ path }) => path),
  [['db', 'password']],
);
assert.doesNotMatch(inspect(error, { depth: 9 }), /hunter/);
// Yup always answers with a promise.
assert.match(error.message, library === 'Yup' ? /withheld/ : /12/);

if (library !== 'Yup') {
  config.edit((draft) => void (draft.db.timeout = '2s'));
  config.update((draft) => void (draft.cache.size = 6));
  const { db, cache, port } = config.with({ port: 81 }).value;
  assert.deepEqual([db.timeout, cache, port], [2000, { ttl: 60_000, size: 6 }, 81]);
}
console.log(`${library} gives the expected values, masks and warnings.`);
