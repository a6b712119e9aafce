// What the settings of all services have in common.
import { z } from 'zod';

export const sections = {
  log: z.object({ level: z.enum(['debug', 'info', 'warn']) }),
  db: z.object({ host: z.string(), pool: z.int(), password: z.string().meta({ secret: true }) }),
};

// The paths start at the folder of a service, which is where it runs.
export const options = {
  dir: ['../shared', 'config'],
  files: { extends: true },
  env: { prefix: 'APP' },
  references: true,
  warnings: 'throw',
};
