// The errors of config, and how they name a place.
import { kindOf, printable } from '../display/quote.js';
import { NestError } from '../errors.js';

/** A warning, or one of the reasons for a `CONFIG_INVALID` error. It never holds a secret. */
export interface Issue {
  /** The keys of the setting concerned; none if it concerns a whole source. */
  readonly path: readonly unknown[];
  /** The source as `explain` names it, or `not set`. */
  readonly source: string;
  /** What is wrong. */
  readonly message: string;
}

/** A place in a file. Lines and columns count from 1, and are left out where they are in doubt. */
export interface Position {
  /** The path of the file, as `explain` names it. */
  readonly file: string;
  /** The line on which the value starts. */
  readonly line?: number;
  /** The column at which the value starts, in UTF-16 code units. */
  readonly column?: number;
}

/** @internal `position` as editors and terminals take it. */
export function showPosition({ file, line, column }: Position): string {
  return line === undefined ? file : `${file}:${line}:${column!}`;
}

/** @internal An issue or error as an editor wants it: its place, and words that do not repeat that. */
export interface Diagnostic {
  readonly position: Position | undefined;
  readonly text: string;
}

/** It is not enumerable, since users compare issues. Both builds know it. */
const DIAGNOSTIC = Symbol.for('nestmap.diagnostic');

/** @internal `problem`, with `diagnostic` attached for the command. */
export function withDiagnostic<T extends object>(problem: T, diagnostic: Diagnostic): T {
  return Object.defineProperty(problem, DIAGNOSTIC, { value: diagnostic, configurable: true });
}

/** @internal */
export function diagnosticOf(problem: { readonly message: string }): Diagnostic {
  const attached = Reflect.get(problem, DIAGNOSTIC) as Diagnostic | undefined;
  return attached ?? { position: undefined, text: problem.message };
}

/** @internal The error for a source that cannot be read. */
export function sourceError(name: string, reason: string, cause?: unknown): NestError {
  const message = printable(`Cannot read ${name}: ${reason}.`);
  return new NestError('CONFIG_SOURCE', message, cause ? { cause } : {});
}

/** @internal The error for `issues`. One issue may speak for itself, and several need a `message`. */
export function invalidError(
  issues: readonly Issue[],
  message: string = issues[0]!.message,
  cause?: unknown,
): NestError {
  const details = { path: issues[0]?.path, ...(cause ? { cause } : {}) };
  return Object.assign(new NestError('CONFIG_INVALID', message, details), { issues });
}

/** @internal Runs `action` on the data of the source `name`, which any error of ours then names. */
export function naming<T>(name: string, action: () => T): T {
  try {
    return action();
  } catch (cause) {
    if (!(cause instanceof NestError)) throw cause;
    const message = `In ${printable(name)}: ${cause.message}`;
    throw new NestError(cause.code, message, { path: cause.path, cause });
  }
}

/** @internal The message of anything that was thrown, without a final full stop. */
export function messageOf(thrown: unknown): string {
  const message = (thrown as Partial<Error> | null | undefined)?.message ?? thrown;
  return typeof message === 'string' ? message.replace(/\.$/, '') : `it threw ${kindOf(thrown)}`;
}
