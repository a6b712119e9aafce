// Loads the config folder beside this file. Try: NODE_ENV=production APP_DB__PORT=6000 npm start
import { relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { loadConfig } from 'nestmap/config/files';
import { z } from 'zod';

const schema = z.object({
  db: z.object({
    host: z.string(),
    port: z.int().min(1).max(65535),
    password: z.string().min(8),
    poolSize: z.int().positive(),
  }),
  log: z.object({
    level: z.enum(['debug', 'info', 'warn']),
    color: z.boolean().default(false),
  }),
});

export function tourConfig() {
  const config = loadConfig({
    dir: relative('.', fileURLToPath(new URL('config', import.meta.url))) || '.',
    defaults: { db: { poolSize: 2 } },
    env: { prefix: 'APP' },
    schema,
    secrets: ['db.password'],
  });
  console.log('\nThe example config, with the source of each value:');
  console.log(config);
}
