// Runs a Zod schema so that an async check that rejects is an error, and does not end the process.
import type { StandardResult } from './standard-result.js';
import { holdPromises, replacingPromises, type Replacer } from './zod-promises.js';

type ZodResult = { data: unknown; error?: undefined } | { error: StandardResult };

interface ZodSchema {
  safeParse(input: unknown): ZodResult;
  safeParseAsync(input: unknown): Promise<ZodResult>;
}

/** A promise that never settles, so that nothing which waits for it runs or rejects. */
function never(): Promise<never> {
  return new Promise(() => undefined);
}

function toResult(result: ZodResult): StandardResult {
  return result.error ?? { value: result.data };
}

/** If the parse fails after it has met a promise, that promise is the cause. */
function parseNow(schema: ZodSchema, input: unknown): StandardResult | Promise<never> {
  let pending: Promise<never> | undefined;
  const halt: Replacer = (promise) => {
    pending = never();
    // Zod 4 would go on when the promise settles. Zod 3 throws, or takes the promise for a value.
    return '_zod' in schema ? pending : promise;
  };
  const release = holdPromises(schema, false);
  try {
    const result = replacingPromises(halt, () => schema.safeParse(input));
    return (result.error && pending) ?? toResult(result);
  } catch (error) {
    if (pending) return pending;
    throw error;
  } finally {
    release();
  }
}

/** A rejection goes straight to the caller. On its way up through the schema, Zod may drop it. */
function parseWaiting(schema: ZodSchema, input: unknown): Promise<StandardResult> {
  const release = holdPromises(schema, true);
  const parsing = new Promise<ZodResult>((resolve, reject) => {
    const divert: Replacer = (promise) =>
      new Promise((passOn) => void promise.then(passOn, reject));
    replacingPromises(divert, () => schema.safeParseAsync(input)).then(resolve, reject);
  });
  return parsing.finally(release).then(toResult);
}

export function isZod<S extends { '~standard': object }>(schema: S): schema is S & ZodSchema {
  return (schema['~standard'] as { vendor?: string }).vendor === 'zod' && 'safeParse' in schema;
}

/** Like the `validate` of a Standard Schema. The result is a promise if the schema is async. */
export function validateWithZod(
  schema: ZodSchema,
  input: unknown,
  isWaiting: boolean,
): StandardResult | Promise<StandardResult> {
  return isWaiting ? parseWaiting(schema, input) : parseNow(schema, input);
}
