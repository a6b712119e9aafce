import { toStandardJsonSchema } from '@valibot/to-json-schema';
import * as v from 'valibot';
import { z } from 'zod';
import { createConfig } from '../../../lib/config/index.js';

const refusalOf = (options): string => {
  try {
    createConfig(options);
  } catch (error) {
    return (error as Error).message;
  }
  throw new Error('The config has loaded');
};
const rename = (it) => ({ apiToken: it.code });
const token = v.pipe(v.string(), v.uuid());

describe('the error does not quote a value that would have become a secret', () => {
  it.each<[string, any, string[]]>([
    [
      'a transform renames its key',
      v.pipe(
        v.object({ code: token }),
        v.transform((it) => ({ apiToken: it.code })),
      ),
      ['apiToken'],
    ],
    [
      'a helper renames its key',
      v.pipe(
        v.object({ code: token }),
        v.transform((it) => rename(it)),
      ),
      ['apiToken'],
    ],
    [
      'the mark is on the schema after the transform',
      v.pipe(
        v.object({ code: token }),
        v.transform((it) => ({ key: it.code })),
        v.object({ key: v.pipe(v.string(), v.metadata({ secret: true })) }),
      ),
      [],
    ],
    [
      'a transform splits the text',
      v.object({
        code: v.pipe(
          token,
          v.transform((it) => ({ password: it.slice(8) })),
        ),
      }),
      ['**.password'],
    ],
    [
      'the transform throws',
      z.object({ code: z.string() }).transform((it) => ({ login: JSON.parse(it.code) })),
      ['login.password'],
    ],
  ])('%s', (_, schema, secrets) => {
    const message = refusalOf({ schema, secrets, defaults: { code: 'hunter2' } });
    expect(message).toMatch(/Received \[secret\]|is withheld/);
    expect(message).not.toContain('hunter2');
  });
});

describe('the error still quotes', () => {
  it('a wrong text that a transform only passes on beside the secret that it makes', () => {
    const schema = v.pipe(
      v.object({ code: v.string(), mail: v.pipe(v.string(), v.email()) }),
      v.transform((it) => ({ ...it, apiToken: it.code })),
    );
    const defaults = { code: 'hunter2', mail: 'nobody' };
    expect(refusalOf({ schema, secrets: ['apiToken'], defaults })).toContain('"nobody"');
  });

  it('a wrong duration, although a pattern with ** could fit below it', () => {
    const wait = v.pipe(v.string(), v.regex(/^\d+s$/), v.transform(parseFloat));
    const options = { schema: v.object({ wait }), secrets: ['**.password'] };
    expect(refusalOf({ ...options, defaults: { wait: 'soon' } })).toContain('"soon"');
  });

  it.each<any>([toStandardJsonSchema, (it) => it])(
    'a wrong number or word beside a key that becomes a secret: %#',
    (wrap) => {
      const schema = v.pipe(
        v.object({ code: v.string(), port: v.number(), level: v.picklist(['info']) }),
        v.transform(({ code, port, level }) => ({ port, level, apiToken: code })),
      );
      const defaults = { code: 'hunter2', port: 'eighty', level: 'loud' };
      const message = refusalOf({
        schema: wrap(schema),
        secrets: ['apiToken'],
        defaults,
      });
      expect(message).toMatch(/"eighty".*"loud"/s);
    },
  );
});
