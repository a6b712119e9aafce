// Getting a JSON Schema out of a Standard Schema, and what each library needs for that.
import type { Schema } from './standard.js';

/** How a schema converts a value before it checks its type. */
type Conversion = 'coerce' | 'preprocess';

/** The keywords that config reads. The type `bigint` and those with `x-` are our own additions. */
export interface JsonSchema {
  type?: string | string[];
  'x-conversion'?: Conversion;
  readonly secret?: unknown;
  readonly writeOnly?: unknown;
  readonly format?: string;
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
  readonly _zod: { readonly def: { type: string; coerce?: boolean; in?: ZodNode } };
}

/** Options that make each library's JSON Schema also show bigints, coercion and preprocessing. */
const LIBRARY_OPTIONS: Readonly<Record<string, object>> = {
  zod: {
    unrepresentable: 'any',
    override({ zodSchema, jsonSchema }: { zodSchema: ZodNode; jsonSchema: JsonSchema }): void {
      const { type, coerce, in: first } = zodSchema._zod.def;
      if (type === 'bigint') jsonSchema.type = 'bigint';
      if (coerce) jsonSchema['x-conversion'] = 'coerce';
      if (first?._zod.def.type === 'transform') jsonSchema['x-conversion'] = 'preprocess';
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

interface JsonSchemaProps {
  readonly vendor?: string;
  readonly jsonSchema?: { input(options: object): JsonSchema };
}

/** The JSON Schema of the input of `schema`, if its library can give one. */
export function jsonSchemaOf(schema: Schema): JsonSchema | undefined {
  const { vendor = '', jsonSchema } = schema['~standard'] as JsonSchemaProps;
  try {
    return jsonSchema?.input({ target: 'draft-2020-12', libraryOptions: LIBRARY_OPTIONS[vendor] });
  } catch {
    // The schema can still validate. If a variable then has the wrong type, its error mentions
    // `jsonSchema`.
    return undefined;
  }
}

/**
 * The library's own object for `schema`. Valibot's `toStandardJsonSchema` hides that object, so it
 * is rebuilt from the steps that a conversion to JSON Schema passes to its hooks.
 */
export function underlyingSchema(schema: Schema): object {
  const { vendor, jsonSchema } = schema['~standard'] as JsonSchemaProps;
  if (vendor !== 'valibot' || !jsonSchema || 'kind' in schema) return schema;
  const steps: [made: unknown, step: unknown][] = [];
  const note = (seen: Record<string, unknown>): undefined =>
    void steps.push([seen.jsonSchema, seen.valibotAction ?? seen.valibotSchema]);
  const hooks = { overrideSchema: note, overrideAction: note };
  const libraryOptions = { errorMode: 'ignore', typeMode: 'ignore', ...hooks };
  try {
    const root = jsonSchema.input({ target: 'draft-2020-12', libraryOptions });
    const pipe = steps.filter(([made]) => made === root).map(([, step]) => step);
    return pipe.length > 0 ? { ...schema, kind: 'schema', pipe } : schema;
  } catch {
    return schema;
  }
}
