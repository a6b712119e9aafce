// Getting a JSON Schema out of a Standard Schema, and what each library needs for that.
import type { Schema } from './standard.js';

/** How a schema converts a value before it checks its type. */
export type Conversion = 'coerce' | 'preprocess';

/** The keywords that config reads. The type `bigint` and those with `x-` are our own additions. */
export interface JsonSchema {
  type?: string | string[];
  'x-conversion'?: Conversion;
  'x-transformed'?: boolean;
  readonly const?: unknown;
  readonly enum?: readonly unknown[];
  readonly default?: unknown;
  readonly description?: string;
  readonly $ref?: string;
  readonly anyOf?: readonly JsonSchema[];
  readonly oneOf?: readonly JsonSchema[];
  readonly allOf?: readonly JsonSchema[];
  readonly properties?: Readonly<Record<string, JsonSchema | boolean>>;
  readonly required?: readonly string[];
  readonly propertyNames?: JsonSchema;
  readonly patternProperties?: Readonly<Record<string, JsonSchema | boolean>>;
  readonly additionalProperties?: JsonSchema | boolean;
  readonly prefixItems?: readonly (JsonSchema | boolean)[];
  readonly items?: JsonSchema | boolean;
}

interface ZodNode {
  readonly _zod: { readonly def: { type: string; coerce?: boolean; in?: ZodNode; out?: ZodNode } };
}

/** JSON Schema has no bigint, and does not show that a number may also be given as text. */
const LIBRARY_OPTIONS: Readonly<Record<string, object>> = {
  zod: {
    unrepresentable: 'any',
    override({ zodSchema, jsonSchema }: { zodSchema: ZodNode; jsonSchema: JsonSchema }): void {
      const { type, coerce, in: first, out: last } = zodSchema._zod.def;
      if (type === 'bigint') jsonSchema.type = 'bigint';
      if (coerce) jsonSchema['x-conversion'] = 'coerce';
      if (first?._zod.def.type === 'transform') jsonSchema['x-conversion'] = 'preprocess';
      if (last?._zod.def.type === 'transform') jsonSchema['x-transformed'] = true;
    },
  },
  valibot: {
    errorMode: 'ignore',
    overrideSchema: ({ valibotSchema }: { valibotSchema: { type: string } }) =>
      valibotSchema.type === 'bigint' ? { type: 'bigint' } : undefined,
  },
  arktype: {
    fallback: {
      default: ({ base }: { base: object }) => base,
      domain: ({ base, domain }: { base: object; domain: string }) => ({ ...base, type: domain }),
    },
  },
};

interface Converter {
  readonly vendor?: string;
  readonly jsonSchema?: { input(options: object): JsonSchema };
}

/** The JSON Schema of what `schema` takes, if it has one to give. */
export function jsonSchemaOf(schema: Schema): JsonSchema | undefined {
  const { vendor = '', jsonSchema } = schema['~standard'] as Converter;
  try {
    return jsonSchema?.input({ target: 'draft-2020-12', libraryOptions: LIBRARY_OPTIONS[vendor] });
  } catch {
    // The schema still validates. An error about a variable's type says what is lacking.
    return undefined;
  }
}
