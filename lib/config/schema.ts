import { badArgument } from '../checks/arguments.js';
import { clone } from '../data/clone.js';
import { kindOfNode } from '../data/containers.js';
import { printable } from '../display/quote.js';
import { NestError } from '../errors.js';
import { showPath } from '../path/format.js';
import { isObject, type Keys } from '../path/key.js';
import { settingsOf } from './explain.js';
import { frozenCopy } from './freeze.js';
import { messageOf } from './layer.js';
import type { Secrets } from './secrets.js';
import { topData, type Stage } from './stage.js';

/** Any Standard Schema, such as one from Zod, Valibot or ArkType, whose result is an `Output`. */
export interface Schema<Output = unknown> {
  /** The members that the Standard Schema specification defines. */
  readonly '~standard': {
    /** Gives `{ value }` or `{ issues }`. */
    readonly validate: (value: unknown) => unknown;
    readonly types?: { readonly output: Output } | undefined;
  };
}

interface Issue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: unknown })[];
}

interface Result {
  readonly value?: unknown;
  readonly issues?: readonly Issue[];
}

/** @internal Throws unless `schema` is a Standard Schema. */
export function requireSchema(schema: unknown): void {
  if (typeof (schema as Partial<Schema> | null)?.['~standard']?.validate === 'function') return;
  throw badArgument('schema', 'a Standard Schema, such as one from Zod or Valibot', schema);
}

function pathOf(issue: Issue): Keys {
  return Array.from(issue.path ?? [], (step) => (isObject(step) ? step.key : step));
}

/** Who is to blame for `path`. For a container, that is everyone who put something in it. */
function blame(stages: readonly Stage[], path: Keys): string {
  const settings = settingsOf(stages, path);
  const [last] = settings;
  if (!last) return 'not set';
  if (last.value === undefined) return `removed by ${last.source}`;
  const involved = kindOfNode(last.value) === 'object' ? settings : [last];
  return `from ${involved.map(({ source }) => source).join(', ')}`;
}

function runSchema(schema: Schema, data: unknown, secrets: Secrets): Result {
  let result;
  try {
    result = schema['~standard'].validate(clone(data)) as Result | PromiseLike<Result>;
  } catch (cause) {
    // What was thrown may hold any value, or part of one.
    const message = secrets.isEmpty
      ? messageOf(cause)
      : 'its error is withheld, as it may hold a secret';
    throw new NestError(
      'CONFIG_INVALID',
      printable(`The schema threw: ${message}.`),
      secrets.isEmpty ? { cause } : {},
    );
  }
  if (!('then' in result)) return result;
  result.then(undefined, () => undefined);
  const message = 'The schema validates asynchronously, or one of its checks threw.';
  throw new NestError(
    'CONFIG_INVALID',
    `${message} Config loads synchronously: run async checks on config.value afterwards.`,
  );
}

/** @internal The frozen result of `schema` for the data of `stages`, or an error with every problem. */
export function validate(schema: Schema, stages: readonly Stage[], secrets: Secrets): unknown {
  const data = topData(stages);
  const { value, issues } = runSchema(schema, data, secrets);
  if (!issues) return frozenCopy(value);

  const scrub = secrets.scrubber(data);
  const lines = Array.from(issues, (issue) => {
    const path = pathOf(issue);
    return printable(`  ${showPath(path)} (${blame(stages, path)}): ${scrub(issue.message, path)}`);
  });
  const path = issues[0] && pathOf(issues[0]);
  throw new NestError('CONFIG_INVALID', ['The config is not valid:', ...lines].join('\n'), {
    path,
  });
}
