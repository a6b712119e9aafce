// One way to build a schema in each library, so that a property can generate schemas for them all.
import { toStandardJsonSchema } from '@valibot/to-json-schema';
import * as v from 'valibot';
import { z } from 'zod';
import * as mini from 'zod/mini';
import { z as z3 } from 'zod/v3';
import { type } from './arktype.js';

/**
 * `object` takes each key as `[schema]`, or with a default as `[schema, input]`. The input may be a
 * function.
 */
const objectWith = (object, withDefault) => (fields) =>
  object(
    Object.fromEntries(
      Object.entries<any>(fields).map(([key, [schema, input]]) => [
        key,
        input === undefined ? schema : withDefault(schema, input),
      ]),
    ),
  );

const zod = (it, withDefault) => ({
  single: (name) => it[name](),
  object: objectWith(it.object, withDefault),
  transform: (schema, change) => schema.transform(change),
  refuse: (schema, say) =>
    schema.superRefine((value, context) =>
      context.addIssue({ code: 'custom', message: say(value) }),
    ),
  list: it.array,
  literal: it.literal,
  union: (...arms) => it.union(arms),
  both: it.intersection,
  pipe: (first, second) => first.pipe(second),
  orElse: (schema, value) => schema.catch(value),
  finish: (schema) => schema,
});

const zodMini = {
  single: (name) => mini[name](),
  object: objectWith(mini.object, mini.prefault),
  transform: (schema, change) => mini.pipe(schema, mini.transform(change)),
  refuse: (schema, say) =>
    schema.check(
      mini.superRefine((value, context) =>
        context.addIssue({ code: 'custom', message: say(value) }),
      ),
    ),
  list: mini.array,
  literal: mini.literal,
  union: (...arms) => mini.union(arms),
  both: mini.intersection,
  pipe: mini.pipe,
  orElse: mini.catch,
  finish: (schema) => schema,
};

const valibot = {
  single: (name) => v[name](),
  object: objectWith(v.object, v.optional),
  transform: (schema, change) => v.pipe(schema, v.transform(change)),
  refuse: (schema, say) =>
    v.pipe(
      schema,
      v.check(
        () => false,
        ({ input }) => say(input),
      ),
    ),
  list: v.array,
  literal: v.literal,
  union: (...arms) => v.union(arms),
  both: (...sides) => v.intersect(sides),
  pipe: v.pipe,
  orElse: v.fallback,
  finish: (schema) => schema,
};

export const LIBRARIES: Record<string, any> = {
  'Zod 4': { ...zod(z, (schema, input) => schema.prefault(input)), hasJsonSchema: true },
  'zod/mini': zodMini,
  'Zod 3': zod(z3, (schema, input) => schema.default(input)),
  'bare Valibot': valibot,
  Valibot: { ...valibot, finish: toStandardJsonSchema, hasJsonSchema: true },
  ArkType: {
    single: (name) => type(name),
    object: objectWith(type, (schema, input) =>
      schema.default(typeof input === 'object' ? () => ({ ...input }) : input),
    ),
    transform: (schema, change) => schema.pipe((value) => change(value)),
    refuse: (schema, say) =>
      schema.narrow((value, context) => context.reject({ message: say(value) })),
    list: (schema) => schema.array(),
    literal: (value) => type.unit(value),
    union: (first, second) => first.or(second),
    both: (first, second) => first.and(second),
    finish: (schema) => schema,
    hasJsonSchema: true,
  },
};
