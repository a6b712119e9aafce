// Each command, as a process, on the same settings in Zod, Valibot and ArkType.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Ajv from 'ajv';
import Ajv2020 from 'ajv/dist/2020.js';
import { parse } from 'yaml';
import { projects } from '../support/command.js';

const projectWith = projects();

const SCHEMAS = {
  Zod: `import { z } from 'zod';
    const schema = z.object({
      port: z.int().max(65535).default(3000).describe('Where to listen'),
      level: z.enum(['info', 'debug']).default('info'),
      wait: z.number().transform((seconds) => seconds * 1000).prefault(5),
      db: z.object({
        url: z.string(),
        password: z.string().min(8).meta({ secret: true }),
        pool: z.int().refine((n) => n % 2 === 0, 'must be even').default(2),
      }),
      cache: z.union([
        z.object({ kind: z.literal('memory'), size: z.int() }),
        z.object({ kind: z.literal('redis'), host: z.string(), key: z.string().meta({ secret: true }) }),
      ]),
      limits: z.record(z.string(), z.int()).optional(),
      mail: z.object({ host: z.string() }).optional(),
    });`,
  Valibot: `import * as v from 'valibot';
    import { toStandardJsonSchema } from '@valibot/to-json-schema';
    const secret = v.metadata({ secret: true });
    const schema = toStandardJsonSchema(v.object({
      port: v.optional(v.pipe(v.number(), v.maxValue(65535), v.description('Where to listen')), 3000),
      level: v.optional(v.picklist(['info', 'debug']), 'info'),
      wait: v.optional(v.pipe(v.number(), v.transform((seconds) => seconds * 1000)), 5),
      db: v.object({
        url: v.string(),
        password: v.pipe(v.string(), v.minLength(8), secret),
        pool: v.optional(v.pipe(v.number(), v.check((n) => n % 2 === 0, 'must be even')), 2),
      }),
      cache: v.union([
        v.object({ kind: v.literal('memory'), size: v.number() }),
        v.object({ kind: v.literal('redis'), host: v.string(), key: v.pipe(v.string(), secret) }),
      ]),
      limits: v.optional(v.record(v.string(), v.number())),
      mail: v.optional(v.object({ host: v.string() })),
    }));`,
  ArkType: `import { type } from 'arktype';
    const secret = { secret: true };
    const schema = type({
      port: type('number <= 65535').describe('Where to listen').default(3000),
      level: "'info' | 'debug' = 'info'",
      wait: type('number').pipe((seconds) => seconds * 1000).default(5),
      db: {
        url: 'string',
        password: type('string >= 8').configure(secret),
        pool: type('number').narrow((n, context) => n % 2 === 0 || context.mustBe('even')).default(2),
      },
      cache: type({ kind: "'memory'", size: 'number' })
        .or({ kind: "'redis'", host: 'string', key: type('string').configure(secret) }),
      'limits?': 'Record<string, number>',
      'mail?': { host: 'string' },
    });`,
};

const GOOD = {
  'config/default.yaml': 'db:\n  url: pg://db\nlimits:\n  eu: 5\n',
  'config/development.yaml': 'db:\n  password: hunter2-dev\ncache: {kind: memory, size: 1}\n',
  'config/production.yaml':
    'port: 80\ndb:\n  password: ${DB_PASSWORD}\ncache:\n  kind: redis\n  host: r\n',
};
const BAD = {
  'config/broken.yaml':
    'port: 99999 # was hunter2\ndb:\n  password: hunter2\n  pool: 3\ncache: {kind: redis, host: 5}\n',
};

describe.each(Object.entries(SCHEMAS))('with %s', (_, schema) => {
  const settings = `${schema}
    export default { schema, env: { prefix: 'APP', file: '.env' }, flags: true, references: true };`;
  const open = () => projectWith({ 'settings.js': settings, ...GOOD, ...BAD });

  it('check --partial passes production files that lack their secrets', () => {
    const { nestmap } = open();
    expect(nestmap('check settings.js --profile production').status).toBe(1);
    expect(
      nestmap('check settings.js --partial --profile production --profile development'),
    ).toEqual({
      status: 0,
      stdout: expect.stringMatching(
        /^No problems in what could be checked\.\n.*\n {2}db.password \(APP_DB__PASSWORD\) \[production\]\n.*cache.* \[production\]\n$/,
      ),
      stderr: '',
    });
  });

  it('check --partial finds each wrong value, with its line unless that holds a secret', () => {
    const { status, stdout } = open().nestmap('check settings.js --partial --profile broken');
    expect(status).toBe(1);
    expect(stdout).toMatch(/^config\/broken.yaml:1:7: port: .*\n {4}port: 99999\n {10}\^$/m);
    expect(stdout).toMatch(/^config\/broken.yaml:3:13: db.password: .*\n(?! )/m);
    expect(stdout).toMatch(/^config\/broken.yaml:4:9: db.pool: .*must be even/m);
    expect(stdout).toMatch(/^config\/broken.yaml:5:\d+: cache/m);
    expect(stdout).not.toContain('hunter2');
  });

  it('print shows each value with its source, and no secret', () => {
    const { status, stdout } = open().nestmap('print settings.js -- --port 81');
    expect(status).toBe(0);
    expect(stdout).toContain('port: 81  (flag --port)');
    expect(stdout).toContain('wait: 5000  (schema)');
    expect(stdout).toContain('password: [secret]  (config/development.yaml:2:13)');
  });

  it('env writes a file that loads once its required settings are filled in', () => {
    const { nestmap, cwd } = open();
    const { stdout } = nestmap('env settings.js');
    expect(stdout).toContain('# Where to listen (number)\n# APP_PORT=3000\n');
    expect(stdout).toMatch(/one of: (info, debug|debug, info)\)\n# APP_LEVEL=info\n/);
    // The URL is in default.yaml, and the other keys are in one arm or in an optional section.
    expect(stdout.match(/^\w.*/gm)!.sort()).toEqual(['APP_CACHE__KIND=', 'APP_DB__PASSWORD=']);

    const filled = stdout.replace('KIND=', 'KIND=memory').replace('PASSWORD=', 'PASSWORD=12345678');
    writeFileSync(join(cwd, '.env'), filled.replace(/^# (\w+=.+)/gm, '$1'));
    expect(JSON.parse(nestmap('print settings.js --json').stdout)).toEqual({
      port: 3000,
      level: 'info',
      wait: 5000,
      db: { url: 'pg://db', password: '[secret]', pool: 2 },
      cache: { kind: 'memory', size: 1 },
      limits: { eu: 5 },
    });
  });

  it('schema accepts each partial file, and refuses a misspelt key or a wrong type', () => {
    const written = JSON.parse(open().nestmap('schema settings.js').stdout);
    const wrong = [
      'prot: 1',
      'port: high',
      'port: 99999',
      'level: loud',
      'db: {ulr: x}',
      'limits: {eu: many}',
      'cache: {hots: x}',
      'mail: {host: 1}',
    ];
    for (const Validator of [Ajv, Ajv2020]) {
      const accepts = new Validator({ strict: true }).compile(written);
      const good = [...Object.values(GOOD), '', '$schema: x', 'port: ${PORT}', 'cache: {host: h}'];
      expect(good.filter((text) => !accepts(parse(text)))).toEqual([]);
      expect(wrong.filter((text) => accepts(parse(text)))).toEqual([]);
    }
  });
});
