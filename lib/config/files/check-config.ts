import { badArgument, requireOptions } from '../../checks/arguments.js';
import { NestError } from '../../errors.js';
import type { Plan } from '../loading/plan.js';
import { readSources } from '../loading/read.js';
import { examine, type Examination } from '../loading/settle.js';
import { diagnosticOf, withDiagnostic, type Issue, type Position } from '../problems.js';
import { toIssue } from '../reporting/warnings.js';
import { runNow, runWaiting, type Task } from '../task.js';
import { planFor, type LoadOptions } from './load-config.js';

/** How to check a config. */
export interface CheckOptions {
  /** Whether to accept that a setting is missing, so that files can be checked without secrets. */
  partial?: boolean | undefined;
}

/** An issue or warning that a check has found. */
export interface Finding extends Issue {
  /** Where it is written. It is there only if that is in a file. */
  readonly position?: Position;
}

/** What a check has found. The config is fine if both lists are empty. */
export interface CheckResult {
  /** What would make `loadConfig` throw. */
  issues: Finding[];
  /** What `loadConfig` would warn of. */
  warnings: Finding[];
}

/** @internal */
export interface Checked extends CheckResult {
  readonly plan: Plan;
  /** It is missing if a source could not be read, or a reference not filled in. */
  readonly examination?: Examination;
}

function findingOf(issue: Issue): Finding {
  const diagnostic = diagnosticOf(issue);
  const { position } = diagnostic;
  return withDiagnostic({ ...issue, ...(position && { position }) }, diagnostic);
}

function findingsIn(error: NestError): Finding[] {
  if (error.issues) return error.issues.map(findingOf);
  const diagnostic = diagnosticOf(error);
  const source = diagnostic.position?.file ?? 'config';
  const issue = { path: error.path ?? [], source, message: error.message };
  return [findingOf(withDiagnostic(issue, diagnostic))];
}

/** @internal A check, with all that it has learnt on the way. */
export function* checking(options: LoadOptions, how: CheckOptions): Task<Checked> {
  requireOptions(how, ['partial']);
  const { partial = false } = how;
  if (typeof partial !== 'boolean') throw badArgument('partial', 'a boolean', partial);
  const plan = planFor(options);
  try {
    const examination = yield* examine(plan, yield* readSources(plan), [], partial);
    const issues = examination.error ? findingsIn(examination.error) : [];
    const warnings = examination.warnings.map((warning) => findingOf(toIssue(warning)));
    return { plan, examination, issues, warnings };
  } catch (error) {
    if (!(error instanceof NestError)) throw error;
    return { plan, issues: findingsIn(error), warnings: [] };
  }
}

function resultOf({ issues, warnings }: Checked): CheckResult {
  return { issues, warnings };
}

/**
 * What is wrong with the config that `loadConfig` would make of `options`. Nothing is logged.
 * @throws `INVALID_VALUE` for a wrong option, and never for a bad config.
 */
export function checkConfig(options: LoadOptions = {}, how: CheckOptions = {}): CheckResult {
  return resultOf(runNow(checking(options, how)));
}

/** As `checkConfig`, where layers may give promises and the schema may be async. */
export async function checkConfigAsync(
  options: LoadOptions = {},
  how: CheckOptions = {},
): Promise<CheckResult> {
  return resultOf(await runWaiting(checking(options, how)));
}
