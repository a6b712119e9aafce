import { inspect } from 'node:util';
import * as v from 'valibot';
import { z } from 'zod';
import { createConfig } from '../../../lib/config/index.js';
import { DELETE } from '../../../lib/index.js';
import { configOf, env, layer, sourcesOf } from '../../support/config.js';
import { failure } from '../../support/helpers.js';

describe.each<[string, any, any]>([
  [
    'Zod',
    z.object({
      port: z.number(),
      name: z.string(),
      pin: z.number().optional(),
      tags: z.string().transform((text) => text.split(',')),
      log: z
        .object({ level: z.string(), color: z.boolean() })
        .default({ level: 'info', color: true }),
    }),
    z.object({}).refine(() => Promise.resolve(true)),
  ],
  [
    'Valibot',
    v.object({
      port: v.number(),
      name: v.string(),
      pin: v.optional(v.number()),
      tags: v.pipe(
        v.string(),
        v.transform((text) => text.split(',')),
      ),
      log: v.optional(v.object({ level: v.string(), color: v.boolean() }), {
        level: 'info',
        color: true,
      }),
    }),
    v.objectAsync({}),
  ],
])('a %s schema', (_, schema, asyncSchema) => {
  const defaults = { port: 1, name: 'n', tags: 'a,b', extra: 1 };

  it('gives the value, and is the source only of what it adds', () => {
    const config = configOf({ defaults, schema });
    expect(config.value).toEqual({
      port: 1,
      name: 'n',
      tags: ['a', 'b'],
      log: { level: 'info', color: true },
    });
    expect(sourcesOf(config, 'port', 'tags[1]', 'log.level')).toEqual([
      'defaults',
      'defaults',
      'schema',
    ]);
    expect(failure(() => config.get('extra')).message).toContain(
      'set by defaults, but the schema leaves it out',
    );
  });

  it('lists every problem with its path and source, and no secret', () => {
    const layers = [
      layer('a.yaml', { port: 'high', tags: DELETE, log: { level: 'x' } }),
      env({ APP_PIN: 'hunter2' }),
    ];
    const error = failure(() => configOf({ defaults, layers, schema, secrets: ['pin'] }));
    expect(error).toMatchObject({ code: 'CONFIG_INVALID', path: ['port'] });
    expect(error.message.split('\n').map((line) => line.split(':')[0])).toEqual([
      'The config is not valid',
      '  port (from a.yaml)',
      '  pin (from env APP_PIN)',
      '  tags (removed by a.yaml)',
      '  log.color (not set)',
    ]);
    expect(inspect(error)).not.toContain('hunter2');
  });

  it('checks an update before it takes effect, and keeps the defaults around it', () => {
    const config = configOf({ defaults, schema });
    const before = config.value;
    expect(failure(() => config.update((draft) => void (draft.port = 'x'))).message).toContain(
      'port (from update)',
    );
    expect(config.value).toBe(before);
    config.update((draft) => void (draft.log.level = 'debug'));
    config.reload();
    expect([config.get('log'), config.get('port')]).toEqual([{ level: 'debug', color: true }, 1]);
    expect(sourcesOf(config, 'log.level', 'log.color')).toEqual(['update', 'schema']);
  });

  it('is refused if it is async', () => {
    expect(failure(() => configOf({ schema: asyncSchema }))).toMatchObject({
      code: 'CONFIG_INVALID',
      message: expect.stringContaining('asynchronously'),
    });
  });
});

it('a config takes its TypeScript type from a Zod or Valibot schema', () => {
  const ports: number[] = [
    createConfig({ defaults: { port: '1' }, schema: z.object({ port: z.coerce.number() }) }).get(
      'port',
    ),
    createConfig({ schema: v.object({ port: v.optional(v.number(), 2) }) }).value.port,
  ];
  expect(ports).toEqual([1, 2]);
});
