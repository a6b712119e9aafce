// Running a Standard Schema: https://standardschema.dev
import { badArgument } from '../../checks/arguments.js';
import type { Keys } from '../../path/key.js';
import { invalidError, messageOf } from '../problems.js';
import { settled, type Task } from '../task.js';

/** Any Standard Schema, such as one from Zod, Valibot or ArkType, whose result is an `Output`. */
export interface Schema<Output = unknown> {
  /** The members that the Standard Schema specification defines. */
  readonly '~standard': {
    /** Gives `{ value }` or `{ issues }`. */
    readonly validate: (value: unknown) => unknown;
    readonly types?: { readonly output: Output } | undefined;
  };
}

/** @internal What a schema has against the value at `path`, in words that may quote a secret. */
export interface Complaint {
  readonly path: Keys;
  readonly message: string;
}

type Steps = readonly (PropertyKey | { readonly key: unknown })[];

interface Result {
  readonly value?: unknown;
  readonly issues?: readonly {
    readonly message: string;
    readonly path?: Steps;
  }[];
}

/** @internal */
export type Verdict = { readonly value: unknown } | { readonly complaints: Complaint[] };

/** @internal Throws unless `schema` is a Standard Schema. */
export function requireSchema(schema: unknown): void {
  if (typeof (schema as Partial<Schema> | null)?.['~standard']?.validate === 'function') return;
  throw badArgument('schema', 'a Standard Schema, such as one from Zod or Valibot', schema);
}

/** Zod answers with a promise when a check throws, too. Its own method throws what that was. */
function thrownInZod(schema: Schema, input: unknown): { cause: unknown } | undefined {
  try {
    (schema as { safeParse?(input: unknown): unknown }).safeParse?.(input);
  } catch (cause) {
    if (!/during synchronous parse/.test(messageOf(cause))) return { cause };
  }
  return undefined;
}

function asyncError(): Error {
  const message =
    'The schema validates asynchronously. Use createConfigAsync, loadConfigAsync or reloadAsync.';
  return invalidError([{ path: [], source: 'schema', message }]);
}

/**
 * @internal What `schema` says of the data that `makeInput` gives, which it is free to change.
 * `explain` makes the error for anything that it throws.
 */
export function* runSchema(
  schema: Schema,
  makeInput: () => unknown,
  explain: (cause: unknown) => Error,
): Task<Verdict> {
  const refusal = (): Error => {
    const thrown = thrownInZod(schema, makeInput());
    return thrown ? explain(thrown.cause) : asyncError();
  };
  let result: Result;
  try {
    result = yield* settled(schema['~standard'].validate(makeInput()) as Result, refusal);
  } catch (cause) {
    throw explain(cause);
  }
  if (!result.issues) return { value: result.value };
  const complaints = Array.from(result.issues, ({ path, message }) => ({
    path: Array.from(path ?? [], (step) => (typeof step === 'object' ? step.key : step)),
    message,
  }));
  return { complaints };
}
