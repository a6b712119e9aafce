// The private copy of a schema gives what the schema itself gives.
import { toStandardJsonSchema } from '@valibot/to-json-schema';
import * as v from 'valibot';
import { z } from 'zod';
import { z as z3 } from 'zod/v3';
import { checkConfig } from '../../../lib/config/files/index.js';
import { load } from '../../support/config.js';

const INPUTS = [
  undefined,
  null,
  3,
  -1.5,
  true,
  'a',
  ' B ',
  'true',
  new Date(0),
  [],
  ['a', 1],
  [{ kind: 'a' }],
  { kind: 'a' },
  { kind: 'b', n: 2, more: 1 },
  { kind: 'a', next: { kind: 'b', next: { kind: 7 } } },
];

/** The kinds of schema that Zod 3 and Zod 4 share. */
function kindsIn(z) {
  const [a, b] = [
    z.object({ kind: z.literal('a') }),
    z.object({ kind: z.literal('b'), n: z.number().default(1) }),
  ];
  const chain = z.lazy(() => z.object({ kind: z.string(), next: chain.optional() }));
  return {
    checks: z
      .string()
      .trim()
      .toLowerCase()
      .min(2, 'short')
      .refine((it) => it !== 'true', 'no word'),
    superRefine: z
      .any()
      .superRefine((it, context) => context.addIssue({ code: 'custom', message: typeof it })),
    coerce: z.coerce.number().int().nullable(),
    instance: z.instanceof(Date),
    custom: z.custom((it) => it === 3, 'not 3'),
    enum: z.enum(['a', 'b']).catch('b'),
    strict: b.strict().partial().readonly(),
    catchall: a.catchall(z.number()),
    extended: b.pick({ kind: true }).extend({ more: z.number() }),
    union: z.union([z.number(), z.array(a)]),
    discriminated: z.discriminatedUnion('kind', [a, b]),
    intersection: z.intersection(b, z.object({ more: z.number() })),
    tuple: z.tuple([z.string()]).rest(z.number()),
    record: z.record(z.string().toUpperCase(), z.string()),
    pipe: z
      .preprocess(String, z.string())
      .transform((it) => it.length)
      .pipe(z.number().max(4))
      .brand('n'),
    lazy: chain,
  };
}

const withGetter = z.object({
  kind: z.string(),
  get next() {
    return z.discriminatedUnion('kind', [withGetter.extend({ kind: z.literal('b') })]).optional();
  },
}) as any;

describe.each<[string, any, object]>([
  [
    'Zod 4',
    z,
    {
      ...kindsIn(z),
      withGetter,
      stringbool: z.stringbool(),
      json: z.json(),
      template: z.templateLiteral(['a']),
    },
  ],
  ['Zod 3', z3, kindsIn(z3)],
])('%s', (_, z, kinds) => {
  it.each(Object.entries(kinds))('gives the same values and messages for: %s', (_, it) => {
    const schema = z.object({ it });
    // A boolean for a setting that takes text is converted on purpose.
    for (const input of INPUTS.filter(
      (input) => input !== true || schema.safeParse({ it: true }).success,
    )) {
      const options = {
        schema,
        dir: false as const,
        defaults: input === undefined ? {} : { it: input },
      };
      const { data, error } = schema.safeParse(options.defaults);
      const wanted = (error?.issues ?? []).map(({ path, message }) => ({ path, message }));
      // For a missing section, the message goes on to name its settings.
      const found = checkConfig(options).issues.map(({ path, message }) => ({
        path,
        message: message.replace(/\. It needs it\..*/, ''),
      }));
      expect(found).toEqual(wanted);
      if (!error) expect(load(options).value).toEqual(data);
    }
  });
});

it("an error map of Zod 4 finds the metadata of the user's schema", () => {
  const port = z
    .number({ error: ({ inst }) => z.globalRegistry.get(inst as any)?.title })
    .meta({ title: 'A port' });
  const { issues } = checkConfig({ schema: z.object({ port }), dir: false });
  expect(issues[0].message).toBe('A port');
});

describe('beside a converted fallback, for which Valibot needs a copy,', () => {
  const wait = v.pipe(
    v.number(),
    v.transform((seconds) => seconds * 1000),
  );
  const db = v.fallback(v.object({ wait, pool: v.number() }), { wait: 5000, pool: 1 });
  const [a, b] = [
    v.object({ kind: v.literal('a') }),
    v.looseObject({ kind: v.literal('b'), n: v.optional(v.number(), 1) }),
  ];
  const chain = v.lazy(() => v.object({ kind: v.string(), next: v.optional(chain) }));

  it.each(
    Object.entries<any>({
      pipe: v.pipe(
        v.string(),
        v.trim(),
        v.minLength(2),
        v.check((it) => it !== 'true'),
        v.description('d'),
      ),
      fallback: v.fallback(v.picklist(['a', 'b']), 'b'),
      'fallback of a pipe': v.fallback(wait, () => 7),
      instance: v.nullish(v.instance(Date)),
      union: v.union([v.number(), v.array(a)]),
      variant: v.variant('kind', [a, b]),
      intersect: v.intersect([b, v.partial(v.object({ more: v.number() }))]),
      tuple: v.tupleWithRest([v.string()], v.number()),
      record: v.record(v.pipe(v.string(), v.toUpperCase()), v.string()),
      lazy: chain,
    }),
  )('the copy gives the same values and messages for: %s', (_, it) => {
    const schema = v.pipe(
      v.object({ db, it }),
      v.transform((all) => ({ ...all, twice: 2 * all.db.wait })),
    );
    const jsonSchema = {
      type: 'object',
      properties: { db: { type: 'object', properties: { pool: { type: 'number' } } } },
    };
    for (const input of INPUTS.filter((input) => input !== undefined && input !== true)) {
      const options = {
        schema,
        jsonSchema,
        dir: false as const,
        defaults: { it: input },
        flags: ['--db.pool=4'],
      };
      const { output, issues } = v.safeParse(schema, { it: input, db: { wait: 5, pool: 4 } });
      expect(checkConfig(options).issues).toMatchObject(
        (issues ?? []).map(({ message }) => ({ message })),
      );
      if (!issues) expect(load(options).value).toEqual(output);
    }
  });

  const checked = v.pipe(
    v.object({ db, n: wait }),
    v.check(({ n }) => n < 9000, 'too long'),
  );
  it.each<any>([checked, v.optional(checked)])(
    'a schema that toStandardJsonSchema hides runs once and whole: %#',
    (hidden) => {
      const optionsWith = (n) => ({
        schema: toStandardJsonSchema(hidden),
        defaults: { n },
        flags: ['--db.pool=4'],
      });
      expect(load(optionsWith(2)).value).toEqual({ db: { wait: 5000, pool: 4 }, n: 2000 });
      expect(checkConfig(optionsWith(9)).issues).toMatchObject([{ message: 'too long' }]);
    },
  );
});
