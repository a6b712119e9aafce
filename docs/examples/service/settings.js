// The options of loadConfig. The server and the nestmap command both import them.
import { z } from 'zod';

export const LEVELS = ['debug', 'info', 'warn'];

// One schema names, types and documents every setting.
const schema = z.object({
  host: z.string().default('127.0.0.1').describe('The address to listen on'),
  port: z.int().min(0).max(65535).default(3000).describe('The port, or 0 for any free one'),
  greeting: z.string().default('Hello').describe('The answer to GET /'),
  log: z.object({ level: z.enum(LEVELS).default('info').describe('How much to log') }).prefault({}),
  admin: z
    .object({
      token: z
        .string()
        .min(8)
        .meta({ description: 'The bearer token for GET /config', secret: true }),
    })
    .prefault({}),
});

export default {
  schema,
  env: { prefix: 'APP', names: { PORT: 'port' }, file: '.env', secretFiles: true },
  flags: true,
  references: true,
};
