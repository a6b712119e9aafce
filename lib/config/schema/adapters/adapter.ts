// What config needs from a schema library. Only an adapter reads the private parts of its library,
// and no adapter writes to an object of the user's.
import type { JsonSchema } from '../json-schema.js';
import type { Schema, StandardResult } from '../standard.js';

/**
 * What one part of a schema is made of, such as the `optional` in `z.int().optional()`.
 *
 * A JSON Schema cannot tell where a transform runs, or what a default really is. A part that an
 * adapter does not know counts as a transform, which leads to more masking and more checks.
 */
export interface Anatomy {
  /** The parts that get the same value: what `optional` wraps, the arms of a union, a pipe. */
  readonly inner?: readonly unknown[];
  /** Whether only one of `inner` applies. */
  readonly isUnion?: boolean;
  /** The parts for its keys, or for the positions in a tuple. */
  readonly fields?: object | undefined;
  /** The parts for all other keys or items. */
  readonly rest?: readonly unknown[];
  /** The functions that get the whole value, and give another. */
  readonly transforms?: readonly unknown[];
  /** Those of `transforms` that are known to make no boolean of a text, such as `trim`. */
  readonly makeNoBoolean?: readonly unknown[];
  /** Whether a transform comes before `inner`, so that `inner` says nothing about the input. */
  readonly isPreprocessed?: boolean;
  /** The last part of a pipe, which gets the result of those before it and not the input. */
  readonly piped?: unknown;
  /** For a catch: the same part without the catch, which says what it refuses. */
  readonly uncaught?: object | undefined;
  /** For each custom check, such as `refine`: its fixed message, or else `undefined`. */
  readonly checks?: readonly unknown[];
  /** The texts that a string must start with, end with or include. */
  readonly affixes?: readonly unknown[];
  /** The regular expressions that a string must match. A JSON Schema cannot hold their flags. */
  readonly regExps?: readonly unknown[];
  /** Whether a text is changed, as by `trim`, before limits that the JSON Schema shows. */
  readonly checksChangedText?: boolean;
  readonly makeDefault?: (() => unknown) | undefined;
  /** Whether the default skips `inner`, as that of Zod 4's `.default()` does. */
  readonly isDefaultConverted?: boolean;
  /**
   * Whether it handles a missing value itself, as a catch does, so no default in `inner` applies.
   */
  readonly takesNothing?: boolean;
  readonly takesAnything?: boolean;
  /** Whether it is a string, as opposed to a number or a list of fixed words. */
  readonly isText?: boolean;
  readonly meta?: readonly unknown[];
}

export type Members = Readonly<Record<string, unknown>>;
export type Method = (...args: unknown[]) => unknown;

/**
 * Gives the function that a run calls in place of `method`, a check or a transform. `source` is the
 * function that the user wrote, if `method` is the library's wrapper of that. The first argument of
 * `method` is the value, or `{ value }` if the value `isBoxed`. The replacement may skip the call,
 * and then returns `undefined`.
 */
export type Wrap = (method: Method, source?: unknown, isBoxed?: boolean) => Method;

interface RunOptions {
  readonly mayWait: boolean;
  /**
   * Whether the input has a `Pass`, or `Wrap` must get each function and not only the whole run.
   */
  readonly needsCopy: boolean;
}

/**
 * Runs one part. The answer is a promise if the part is async, or `undefined` if it was skipped.
 */
export type Run = (
  part: object,
  input: unknown,
  options: RunOptions,
) => StandardResult | PromiseLike<StandardResult | undefined> | undefined;

export interface Adapter {
  anatomyOf(part: object): Anatomy;
  /** Makes a `Run` that calls the user's functions through `wrap`. */
  runner(wrap: Wrap): Run;
  /** Whether its runs let a `Pass` through. */
  readonly takesPasses: boolean;
  /** The JSON Schema of the input, or `undefined` if the library has none. It may throw. */
  jsonSchemaOf(schema: Schema): JsonSchema | undefined;
  /** The part for the whole `schema`, if that is not `schema` itself. */
  rootOf?(schema: Schema): object;
}

/** Stands in an input for a value that the private copies of `parts` give back unconverted. */
export class Pass {
  constructor(
    readonly value: unknown,
    readonly parts: readonly object[],
  ) {}
}

export function isPassFor(part: object, input: unknown): input is Pass {
  return input instanceof Pass && input.parts.includes(part);
}

/** The part for the other keys of a loose object, where the library has no object for those. */
export const ANYTHING: object = {};

/** The types that hold no other part. */
const SIMPLE =
  /^(?:zod)?(?:string|number|boolean|bigint|null|undefined|literal|(?:native)?enum|picklist|date|never)$/i;

/** The anatomy of a `part` that has no inner parts, from the name of its `type`. */
export function leafAnatomy(type: string, part: object): Anatomy {
  if (/^(?:zod)?(?:any|unknown)$/i.test(type)) return { takesAnything: true };
  return SIMPLE.test(type) ? { isText: type === 'string' } : { transforms: [part] };
}

/** A default, which may be a value or a function, as a function. */
export function maker(given: unknown): () => unknown {
  return typeof given === 'function' ? (given as () => unknown) : () => given;
}

/** The `fields` whose names fit `names`, with each part in them replaced by its copy. */
export function copiesIn(
  fields: Members,
  names: RegExp,
  copyOf: (it: unknown) => unknown,
): Members {
  return Object.fromEntries(
    Object.keys(fields)
      .filter((name) => names.test(name))
      .map((name) => [name, fields[name]] as const)
      .map(([name, it]) => [name, Array.isArray(it) ? it.map(copyOf) : copyOf(it)]),
  );
}

/** An object with the keys of `fields`, and with `copyOf` each value. */
export function copiesOfAll(fields: object, copyOf: (it: unknown) => unknown): Members {
  return Object.fromEntries(
    Reflect.ownKeys(fields).map((key) => [key, copyOf(Reflect.get(fields, key))]),
  );
}
