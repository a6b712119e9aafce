// Running a Standard Schema: https://standardschema.dev
import { badArgument } from '../../checks/arguments.js';
import type { Keys } from '../../path/key.js';
import { invalidError } from '../problems.js';
import { mayWait, runNow, settled, type Task } from '../task.js';
import type { StandardResult } from './standard-result.js';
import { isZod, validateWithZod } from './zod.js';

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

function asyncError(): Error {
  const message =
    'The schema validates asynchronously. Use createConfigAsync, loadConfigAsync or reloadAsync.';
  return invalidError([{ path: [], source: 'schema', message }]);
}

/**
 * @internal Runs `schema` on the result of `makeInput`. The schema may change that input, so each
 * run gets a new one.
 */
export function* runSchema(schema: Schema, makeInput: () => unknown): Task<SchemaOutcome> {
  const isWaiting = yield* mayWait();
  let result: StandardResult;
  try {
    const answer = isZod(schema)
      ? validateWithZod(schema, makeInput(), isWaiting)
      : (schema['~standard'].validate(makeInput()) as StandardResult);
    result = yield* settled(answer, asyncError);
  } catch (thrown) {
    return { thrown };
  }
  if (!result.issues) return { value: result.value };
  const complaints = Array.from(result.issues, ({ path, message }) => ({
    path: Array.from(path ?? [], (step) => (typeof step === 'object' ? step.key : step)),
    message,
  }));
  return { complaints };
}

/** @internal Runs `schema` without waiting. One that is async, or no schema at all, has thrown. */
export function tryNow(schema: unknown, makeInput: () => unknown): SchemaOutcome {
  try {
    return runNow(runSchema(schema as Schema, makeInput));
  } catch (thrown) {
    return { thrown };
  }
}
