// The types of a Standard Schema: https://standardschema.dev
import { badArgument } from '../../checks/arguments.js';
import type { Keys } from '../../path/key.js';

/**
 * Any Standard Schema, such as one from Zod, Valibot or ArkType. `Output` is the type of its
 * result.
 *
 * @example
 * ```ts
 * const schema: Schema<{ port: number }> = z.object({ port: z.int().default(80) });
 * createConfig({ schema }).get('port'); // => 80
 * ```
 */
export interface Schema<Output = unknown> {
  /** The members that the Standard Schema specification defines. */
  readonly '~standard': {
    /** Gives `{ value }` or `{ issues }`. */
    readonly validate: (value: unknown) => unknown;
    readonly types?: { readonly output: Output } | undefined;
  };
}

/** @internal What `validate` gives. */
export interface StandardResult {
  readonly value?: unknown;
  readonly issues?: readonly {
    readonly message: string;
    readonly path?: readonly (PropertyKey | { readonly key: unknown })[];
  }[];
}

/** @internal An issue as the schema reported it. The message may still quote a secret. */
export interface SchemaIssue {
  readonly path: Keys;
  readonly message: string;
}

/** @internal The outcome of running a schema: a value, a list of issues, or an exception. */
export type SchemaOutcome =
  | { readonly value: unknown }
  | { readonly complaints: readonly SchemaIssue[] }
  | { readonly thrown: unknown };

/** @internal Throws unless `schema` is a Standard Schema. */
export function requireSchema(schema: unknown): void {
  if (typeof (schema as Partial<Schema> | null)?.['~standard']?.validate === 'function') return;
  throw badArgument('schema', 'a Standard Schema, such as one from Zod or Valibot', schema);
}
