// The adapter for any Standard Schema, such as one from Joi, Yup or Effect. All of the schema
// counts as one transform.
import type { JsonSchema } from '../json-schema.js';
import type { Schema, StandardResult } from '../standard.js';
import type { Adapter, Method, Run, Wrap } from './adapter.js';

interface StandardProps {
  readonly validate: Method;
  readonly jsonSchema?: { input(options: object): JsonSchema };
}

const propsOf = (part: object): StandardProps => (part as Schema)['~standard'];

/** The JSON Schema that `schema` gives through Standard JSON Schema. */
export function standardJsonSchema(
  schema: object,
  libraryOptions?: object,
): JsonSchema | undefined {
  return propsOf(schema).jsonSchema?.input({ target: 'draft-2020-12', libraryOptions });
}

/** Runs the user's own object, through its `validate`. */
export function standardRunner(wrap: Wrap): Run {
  const wrapped = new WeakMap<object, Method>();
  return (part, input) => {
    if (!wrapped.has(part)) {
      wrapped.set(
        part,
        wrap((it) => propsOf(part).validate(it), part),
      );
    }
    return wrapped.get(part)!(input) as StandardResult | undefined;
  };
}

export const plain: Adapter = {
  anatomyOf: (part) => ({ transforms: [propsOf(part).validate] }),
  runner: standardRunner,
  takesPasses: false,
  jsonSchemaOf: (schema) => standardJsonSchema(schema),
};
