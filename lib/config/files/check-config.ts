import { badArgument, requireOptions } from '../../checks/arguments.js';
import { NestError } from '../../errors.js';
import type { Plan } from '../loading/plan.js';
import { readLayers } from '../loading/read.js';
import { attemptLoad, type LoadAttempt } from '../loading/snapshot.js';
import { diagnosticOf, withDiagnostic, type Issue, type Position } from '../problems.js';
import { toIssue } from '../reporting/warnings.js';
import { runNow, runWaiting, type Task } from '../task.js';
import { planFor, type LoadOptions } from './load-config.js';

/**
 * The second argument of `checkConfig`.
 *
 * @example
 * ```ts
 * const how: CheckOptions = { partial: true };
 * ```
 */
export interface CheckOptions {
  /**
   * With `true`, a missing setting is not an issue. So CI can check production files without the
   * secrets.
   *
   * @example
   * ```ts
   * checkConfig({ schema: z.object({ password: z.string() }) }, { partial: true }).issues; // => []
   * ```
   */
  partial?: boolean | undefined;
}

/**
 * An issue or a warning from `checkConfig`, with its position if it is in a file.
 *
 * @example
 * `config/default.yaml`:
 * ```yaml
 * port: high
 * ```
 * ```ts
 * const finding: Finding = checkConfig({ schema: z.object({ port: z.int() }) }).issues[0]!;
 * finding.position; // => { file: 'config/default.yaml', line: 1, column: 7 }
 * ```
 */
export interface Finding extends Issue {
  /** The file, line and column. It is missing if the value did not come from a file. */
  readonly position?: Position;
}

/**
 * What `checkConfig` returns. The config is fine if both lists are empty.
 *
 * @example
 * ```ts
 * const result: CheckResult = checkConfig({ defaults: { port: 80 } });
 * result; // => { issues: [], warnings: [] }
 * ```
 */
export interface CheckResult {
  /** The problems that would make `loadConfig` throw. */
  issues: Finding[];
  /** The warnings that `loadConfig` would give. */
  warnings: Finding[];
}

/** @internal */
export interface Checked extends CheckResult {
  readonly plan: Plan;
  /** Missing if a layer could not be read, or a reference could not be filled in. */
  readonly attempt?: LoadAttempt;
}

function findingOf(issue: Issue): Finding {
  const diagnostic = diagnosticOf(issue);
  const { position } = diagnostic;
  return withDiagnostic({ ...issue, ...(position && { position }) }, () => diagnostic);
}

function findingsIn(error: NestError): Finding[] {
  if (error.issues) return error.issues.map(findingOf);
  const diagnostic = diagnosticOf(error);
  const source = diagnostic.position?.file ?? 'config';
  const issue = { path: error.path ?? [], source, message: error.message };
  return [findingOf(withDiagnostic(issue, () => diagnostic))];
}

/**
 * @internal Runs a check, and also returns the plan and the load, which the command needs. With
 * `skipsMisfits`, a variable such as `APP_PORT=high` is an issue, but the load goes on without it.
 */
export function* checking(
  options: LoadOptions,
  how: CheckOptions,
  skipsMisfits = false,
): Task<Checked> {
  requireOptions(how, ['partial']);
  const { partial = false } = how;
  if (typeof partial !== 'boolean') throw badArgument('partial', 'a boolean', partial);
  // By message, since a load may fill in the references more than once.
  const misfits = new Map<string, NestError>();
  const plan = planFor(options, skipsMisfits ? (it) => misfits.set(it.message, it) : undefined);
  const issuesWith = (error: NestError | undefined): Finding[] =>
    [...misfits.values(), error ?? []].flat().flatMap(findingsIn);
  try {
    const attempt = yield* attemptLoad(plan, yield* readLayers(plan), [], partial);
    const warnings = attempt.warnings.map((warning) => findingOf(toIssue(warning)));
    return { plan, attempt, issues: issuesWith(attempt.error), warnings };
  } catch (error) {
    if (!(error instanceof NestError)) throw error;
    return { plan, issues: issuesWith(error), warnings: [] };
  }
}

function resultOf({ issues, warnings }: Checked): CheckResult {
  return { issues, warnings };
}

/**
 * Lists the issues and warnings of a config, instead of throwing or logging them. It takes the
 * options of `loadConfig`.
 *
 * @throws `INVALID_VALUE` for a wrong option, but never for a bad config.
 *
 * @example
 * ```ts
 * checkConfig({ schema: z.object({ url: z.url() }) }).issues.map((issue) => issue.path);
 * // => [['url']]
 * ```
 */
export function checkConfig(options: LoadOptions = {}, how: CheckOptions = {}): CheckResult {
  return resultOf(runNow(checking(options, how)));
}

/**
 * Works like `checkConfig`, and waits for async layers and schemas.
 *
 * @example
 * ```ts
 * const remote = { name: 'remote', read: async () => ({ port: 81 }) };
 * await checkConfigAsync({ layers: [remote] }); // => { issues: [], warnings: [] }
 * ```
 */
export async function checkConfigAsync(
  options: LoadOptions = {},
  how: CheckOptions = {},
): Promise<CheckResult> {
  return resultOf(await runWaiting(checking(options, how)));
}
