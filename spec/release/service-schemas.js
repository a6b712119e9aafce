// The settings of one service, as a user of each schema library would write them.
const UNITS = { ms: 1, s: 1000, m: 60_000 };
const DURATION = /^(\d+)(ms|s|m)$/;

function toMilliseconds(text) {
  const [, count, unit] = DURATION.exec(text);
  return count * UNITS[unit];
}

const toUrl = (text) => new URL(text);
const LEVELS = ['debug', 'info'];

/** For a library that gives no JSON Schema. */
const objectOf = (properties) => ({ type: 'object', properties });
const [text, integer] = [{ type: 'string' }, { type: 'integer' }];
const jsonSchema = objectOf({
  port: { ...integer, default: 3000 },
  logLevel: { enum: LEVELS, default: 'info' },
  db: objectOf({ url: text, password: text, timeout: text, poolSize: { ...integer, default: 10 } }),
  cache: { ...objectOf({ ttl: text, size: integer }), default: { ttl: '1m', size: 100 } },
});

/** For a library that cannot mark a secret. */
const secrets = ['db.password'];

function withZod(z, mark, cacheDefault) {
  const duration = z.string().regex(DURATION).transform(toMilliseconds);
  return z.object({
    port: z.number().int().default(3000),
    logLevel: z.enum(LEVELS).default('info'),
    db: z.object({
      url: z.string().url().transform(toUrl),
      password: mark(z.string().min(12)),
      timeout: duration,
      poolSize: z.number().int().default(10),
    }),
    cache: z.object({ ttl: duration, size: z.number().int() }).default(cacheDefault),
  });
}

function zod3({ z }) {
  return { schema: withZod(z, (it) => it, { ttl: '1m', size: 100 }), jsonSchema, secrets };
}

function zod4({ z }) {
  const schema = withZod(z, (it) => it.meta({ secret: true }), { ttl: 60_000, size: 100 });
  return { schema, ...(!schema['~standard'].jsonSchema && { jsonSchema }) };
}

function mini(z) {
  const duration = z.pipe(z.string().check(z.regex(DURATION)), z.transform(toMilliseconds));
  const schema = z.object({
    port: z._default(z.int(), 3000),
    logLevel: z._default(z.enum(LEVELS), 'info'),
    db: z.object({
      url: z.pipe(z.url(), z.transform(toUrl)),
      password: z.string().check(z.minLength(12, 'Fewer than 12 characters')),
      timeout: duration,
      poolSize: z._default(z.int(), 10),
    }),
    cache: z._default(z.object({ ttl: duration, size: z.int() }), { ttl: 60_000, size: 100 }),
  });
  return { schema, jsonSchema, secrets };
}

function valibot(v, toStandardJsonSchema) {
  const duration = v.pipe(v.string(), v.regex(DURATION), v.transform(toMilliseconds));
  const whole = v.pipe(v.number(), v.integer());
  const schema = v.object({
    port: v.optional(whole, 3000),
    logLevel: v.optional(v.picklist(LEVELS), 'info'),
    db: v.object({
      url: v.pipe(v.string(), v.url(), v.transform(toUrl)),
      password: v.pipe(v.string(), v.minLength(12), v.metadata({ secret: true })),
      timeout: duration,
      poolSize: v.optional(whole, 10),
    }),
    cache: v.optional(v.object({ ttl: duration, size: whole }), { ttl: '1m', size: 100 }),
  });
  return toStandardJsonSchema ? { schema: toStandardJsonSchema(schema) } : { schema, jsonSchema };
}

function arktype({ type }) {
  const duration = type(DURATION).pipe(toMilliseconds);
  const schema = type({
    '+': 'delete',
    port: 'number.integer = 3000',
    logLevel: "'debug' | 'info' = 'info'",
    db: {
      '+': 'delete',
      url: type('string.url').pipe(toUrl),
      password: type('string').configure({ secret: true }).atLeastLength(12),
      timeout: duration,
      poolSize: 'number.integer = 10',
    },
    cache: type({ ttl: duration, size: 'number.integer' }).default(() => ({
      ttl: '1m',
      size: 100,
    })),
  });
  return { schema, ...(!schema['~standard'].jsonSchema && { jsonSchema }) };
}

function joi({ default: Joi }) {
  const duration = Joi.string().pattern(DURATION).custom(toMilliseconds).required();
  const whole = Joi.number().integer();
  const schema = Joi.object({
    port: whole.default(3000),
    logLevel: Joi.string()
      .valid(...LEVELS)
      .default('info'),
    db: Joi.object({
      url: Joi.string().uri().custom(toUrl).required(),
      password: Joi.string().min(12).required(),
      timeout: duration,
      poolSize: whole.default(10),
    }).required(),
    cache: Joi.object({ ttl: duration, size: whole.required() }).default({ ttl: '1m', size: 100 }),
  }).prefs({ stripUnknown: true });
  return { schema, secrets };
}

function yup(y) {
  const duration = y
    .number()
    .transform((_, given) => toMilliseconds(given))
    .required();
  const whole = y.number().integer();
  const schema = y.object({
    port: whole.default(3000),
    logLevel: y.string().oneOf(LEVELS).default('info'),
    db: y
      .object({
        url: y.mixed().transform(toUrl).required(),
        password: y.string().min(12).required(),
        timeout: duration,
        poolSize: whole.default(10),
      })
      .noUnknown(),
    cache: y.object({ ttl: duration, size: whole.required() }),
  });
  return { schema, jsonSchema, secrets };
}

function effect({ Effect, Schema, SchemaTransformation }) {
  const orElse = (schema, value) =>
    schema.annotate({ default: value }).pipe(Schema.withDecodingDefaultKey(Effect.succeed(value)));
  const inMilliseconds = SchemaTransformation.transform({
    decode: toMilliseconds,
    encode: (ms) => `${ms}ms`,
  });
  const duration = Schema.String.check(Schema.isPattern(DURATION)).pipe(
    Schema.decodeTo(Schema.Int, inMilliseconds),
  );
  const schema = Schema.Struct({
    port: orElse(Schema.Int, 3000),
    logLevel: orElse(Schema.Literals(LEVELS), 'info'),
    db: Schema.Struct({
      url: Schema.URLFromString,
      password: Schema.String.check(Schema.isMinLength(12)),
      timeout: duration,
      poolSize: orElse(Schema.Int, 10),
    }),
    cache: orElse(Schema.Struct({ ttl: duration, size: Schema.Int }), { ttl: '1m', size: 100 }),
  });
  return { schema: Schema.toStandardJSONSchemaV1(Schema.toStandardSchemaV1(schema)), secrets };
}

const using = (optionsFor, module) => async () => optionsFor(await import(module));

/** The libraries with an adapter. The newest of each is the one that the specs use. */
export const ADAPTED = {
  'Zod 3.24.0': using(zod3, 'zod-3-oldest'),
  'Zod 3.25': using(zod3, 'zod-3.25'),
  'zod/v3 of the newest Zod': using(zod3, 'zod/v3'),
  'zod/v4 of Zod 3.25': using(zod4, 'zod-3.25/v4'),
  'Zod 4.0.0': using(zod4, 'zod-4-oldest'),
  'Zod 4.1.12': using(zod4, 'zod-4.1.12'),
  'the newest Zod': using(zod4, 'zod'),
  'zod/mini 4.0.0': using(mini, 'zod-4-oldest/v4-mini'),
  'the newest zod/mini': using(mini, 'zod/mini'),
  'Valibot 1.0.0': using(valibot, 'valibot-oldest'),
  'the newest Valibot': async () =>
    valibot(
      await import('valibot'),
      (await import('@valibot/to-json-schema')).toStandardJsonSchema,
    ),
  'ArkType 2.0.0': using(arktype, 'arktype-oldest'),
  'the newest ArkType': using(arktype, 'arktype'),
};

/** The libraries that are known only through Standard Schema. */
export const PLAIN = {
  Joi: using(joi, 'joi'),
  Yup: using(yup, 'yup'),
  Effect: using(effect, 'effect'),
};
