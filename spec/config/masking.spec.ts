import { inspect } from 'node:util';
import * as v from 'valibot';
import { configOf, env, layer } from '../support/config.js';
import { boom, failure } from '../support/helpers.js';

describe('secrets', () => {
  const options = {
    defaults: {
      db: { password: 'old-pass', host: 'h' },
      keys: [{ token: 'tok-1' }],
      vault: { a: 987654 },
    },
    layers: [env({ APP_DB__PASSWORD: ' Hunter"2 ' })],
    secrets: ['**.password', 'keys.0.token', ['vault']],
  };
  const LEAK = /old-pass|hunter|tok-1|987654/i;

  it('are masked wherever the config describes itself', () => {
    const config = configOf(options);
    const texts = [
      String(config),
      inspect(config),
      inspect(config, { customInspect: false, showHidden: true }),
      ...['', 'db', 'db.password', 'vault.a'].map((path) => JSON.stringify(config.explain(path))),
    ];
    for (const text of texts) expect(text).not.toMatch(LEAK);
    expect(texts[1]).toContain('password: [secret]  (env APP_DB__PASSWORD)');
    expect([config.explain('db').value, config.explain('db.host').value]).toEqual([
      { password: '[secret]', host: 'h' },
      'h',
    ]);
    expect(config.get('vault.a')).toBe(987654);
  });

  it.each<any>([
    v.object({ db: v.object({ password: v.pipe(v.string(), v.toUpperCase(), v.email()) }) }),
    v.pipe(
      v.any(),
      v.check(
        () => false,
        ({ input }) => JSON.stringify(input),
      ),
    ),
    v.pipe(
      v.any(),
      v.transform((input) => JSON.parse(input.db.password)),
    ),
  ])('are kept out of what a schema says or throws', (schema) => {
    const error = failure(() => configOf({ ...options, schema }));
    expect(error.code).toBe('CONFIG_INVALID');
    expect(inspect(error)).not.toMatch(LEAK);
  });

  it('leave the start of a message readable', () => {
    const schema = v.pipe(
      v.any(),
      v.check(
        () => false,
        ({ input }) => `a pin like ${input.pin} is too easy`,
      ),
    );
    const { message } = failure(() =>
      configOf({ defaults: { pin: 'e' }, layers: [layer('x', {})], secrets: ['pin'], schema }),
    );
    expect(message).toContain('the root (from x, defaults): a pin like [secret]');
    expect(failure(() => configOf({ schema: v.pipe(v.any(), v.transform(boom)) }))).toMatchObject({
      message: 'The schema threw: boom.',
      cause: expect.any(Error),
    });
  });
});
