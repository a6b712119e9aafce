// The errors of config, and the positions in them.
import { kindOf, printable } from '../display/quote.js';
import { NestError } from '../errors.js';

/**
 * A warning, or one problem of a `CONFIG_INVALID` error. It never holds a secret.
 *
 * @example
 * ```ts
 * const seen: Issue[] = [];
 * const env = { prefix: 'APP', source: { APP_PROT: '81' } };
 * loadConfig({ defaults: { port: 80 }, env, warnings: (issue) => seen.push(issue) });
 * seen[0]?.source; // => 'env APP_PROT'
 * ```
 */
export interface Issue {
  /** The path of the setting. It is empty if the issue is about a whole layer. */
  readonly path: readonly unknown[];
  /** Who set the value, as `explain` names it, or `not set`. */
  readonly source: string;
  /** What is wrong. */
  readonly message: string;
}

/**
 * A position in a file. Lines and columns count from 1, and are left out where they are not known.
 *
 * @example
 * `config/default.toml`:
 * ```toml
 * port = 80
 * ```
 * ```ts
 * const position: Position | undefined = loadConfig().locate('port');
 * position; // => { file: 'config/default.toml', line: 1, column: 8 }
 * ```
 */
export interface Position {
  /** The path of the file, as `explain` names it. */
  readonly file: string;
  /** The line on which the value starts. */
  readonly line?: number;
  /** The column at which the value starts, in UTF-16 code units. */
  readonly column?: number;
}

/** @internal `position` as `file:line:column`, which editors and terminals turn into a link. */
export function showPosition({ file, line, column }: Position): string {
  return line === undefined ? file : `${file}:${line}:${column!}`;
}

/**
 * @internal An issue or error for the command to print: its position, and a text that does not
 * repeat the position.
 */
export interface Diagnostic {
  readonly position: Position | undefined;
  readonly text: string;
}

/**
 * The key of an attached diagnostic. The property is not enumerable, because users compare issues.
 */
const DIAGNOSTIC = Symbol.for('nestmap.diagnostic');

/** @internal `problem`, with the function attached that makes its diagnostic for the command. */
export function withDiagnostic<T extends object>(problem: T, diagnostic: () => Diagnostic): T {
  return Object.defineProperty(problem, DIAGNOSTIC, { value: diagnostic, configurable: true });
}

/** @internal */
export function diagnosticOf(problem: { readonly message: string }): Diagnostic {
  const attached = Reflect.get(problem, DIAGNOSTIC) as (() => Diagnostic) | undefined;
  return attached?.() ?? { position: undefined, text: problem.message };
}

/** @internal The error for a layer or file that cannot be read. */
export function sourceError(name: string, reason: string, cause?: unknown): NestError {
  const message = printable(`Cannot read ${name}: ${reason}.`);
  return new NestError('CONFIG_SOURCE', message, cause ? { cause } : {});
}

/**
 * @internal The `CONFIG_INVALID` error for `issues`. The message defaults to that of the first
 * issue.
 */
export function invalidError(
  issues: readonly Issue[],
  message: string = issues[0]!.message,
  cause?: unknown,
): NestError {
  const details = { path: issues[0]?.path, ...(cause ? { cause } : {}) };
  return Object.assign(new NestError('CONFIG_INVALID', message, details), { issues });
}

/** @internal Runs `action`, and puts the layer's `name` in the message of any `NestError`. */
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
