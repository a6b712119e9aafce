import { z } from 'zod';
import { load } from '../../support/config.js';
import { failure } from '../../support/helpers.js';

it('a config prints the value of a URL, a RegExp and a Set', () => {
  const schema = z.object({
    url: z.url().transform((text) => new URL(text)),
    route: z.string().transform((text) => new RegExp(text, 'i')),
    zones: z.array(z.string()).transform((list) => new Set(list)),
  });
  const config = load({
    schema,
    defaults: { url: 'https://a.example/x', route: '^/a\u001b', zones: ['eu', 'us'] },
  });
  expect(String(config).split('\n').slice(1)).toEqual([
    expect.stringContaining('url: https://a.example/x  (defaults)'),
    expect.stringContaining('route: /^\\/a\\u001b/i  (defaults)'),
    expect.stringContaining('zones: Set ["eu", "us"]  (defaults)'),
  ]);
  expect(config.toJSON().route).toBe('/^\\/a\u001b/i');
});

it('a Set that holds a URL with a password is masked', () => {
  expect(String(load({ defaults: { urls: new Set(['pg://u:hunter2@h']) } }))).toContain(
    'urls: [secret]',
  );
});

it('the error for 2,900 invalid records lists the first 100, and has all in its issues', () => {
  const schema = z.object({ ports: z.array(z.int()) });
  const { message, issues } = failure(() =>
    load({ schema, defaults: { ports: Array(2900).fill('x') } }),
  );
  const lines = message.split('\n');
  expect([lines.length, issues!.length]).toEqual([102, 2900]);
  expect(lines.slice(-2)).toEqual([
    expect.stringContaining('ports[99] (from defaults)'),
    expect.stringContaining('the first 100 of 2900 problems'),
  ]);
});
