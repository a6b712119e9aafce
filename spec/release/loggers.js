// pino logs a config as its masked data, whatever it is told to redact. Version 9.5 redacts by
// writing to the config, and later versions by copying it.
import assert from 'node:assert/strict';
import pino from 'pino';
import pino9 from 'pino9';
import { createConfig } from '../../dist/esm/config/index.js';

const defaults = { db: { host: 'h', password: 'hunter2' }, url: 'pg://u:hunter2@h' };
const config = createConfig({ defaults, secrets: ['db.password'] });
const masked = { db: { host: 'h', password: '[secret]' }, url: 'pg://u:[secret]@h' };
const REDACTIONS = [
  [],
  ['*.password'],
  ['config.db.password'],
  ['*.*.*.password'],
  ['config.settings.db.password'],
];

for (const logger of [pino, pino9]) {
  for (const redact of REDACTIONS) {
    const lines = [];
    logger({ redact }, { write: (line) => lines.push(line) }).info({ config });
    assert.deepEqual(
      JSON.parse(lines[0].replace('[Redacted]', '[secret]')).config,
      masked,
      redact.join(),
    );
    assert.deepEqual(config.value, defaults);
  }
  console.log(`pino ${logger.version} logs the masked data.`);
}
