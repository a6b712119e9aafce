// What each command writes.
import { Config } from '../config/config.js';
import { checking, type Checked } from '../config/files/check-config.js';
import { describeConfig, type SettingDescription } from '../config/files/describe-config.js';
import { formatSettings } from '../config/files/format-settings.js';
import { planFor, type LoadOptions } from '../config/files/load-config.js';
import { historyOf } from '../config/merging/origins.js';
import type { LoadAttempt } from '../config/loading/snapshot.js';
import { isAlike } from '../config/likeness.js';
import { drawSettings } from '../config/reporting/drawing.js';
import { placeOf } from '../config/reporting/invalid.js';
import { forJson } from '../config/reporting/json.js';
import type { Secrets } from '../config/secrets/secrets.js';
import { runWaiting } from '../config/task.js';
import { has } from '../data/access/get.js';
import { printable } from '../display/quote.js';
import { showPath } from '../path/format.js';
import type { Keys } from '../path/key.js';
import { WrongCall, type Invocation } from './call.js';
import { editorSchema } from './editor-schema.js';
import { defaultData, helperKeys } from './project-files.js';
import { report } from './report.js';

export interface Output {
  readonly stdout?: string;
  readonly stderr?: string;
  readonly code?: number;
}

/** JSON that is safe in a terminal: `JSON.stringify` leaves some control characters as they are. */
function json(value: unknown, indent = 2): string {
  return JSON.stringify(forJson(value), undefined, indent).split('\n').map(printable).join('\n');
}

function checkProfile(
  options: LoadOptions,
  profile: string | undefined,
  partial: boolean,
): Promise<Checked> {
  // The command prints the warnings itself.
  const own = { ...options, profile: profile ?? options.profile, warnings: () => undefined };
  return runWaiting(checking(own, { partial }));
}

function exitCodeFor(checks: readonly Checked[]): number {
  return Number(checks.some(({ issues, warnings }) => issues.length + warnings.length > 0));
}

async function check(options: LoadOptions, call: Invocation): Promise<Output> {
  const checks = new Map<string | undefined, Checked>();
  for (const profile of call.profiles.length > 0 ? call.profiles : [undefined]) {
    checks.set(profile, await checkProfile(options, profile, call.isPartial));
  }
  const code = exitCodeFor([...checks.values()]);
  if (!call.isJson) {
    return { stdout: report(checks, call.module, process.stdout) || 'No problems.\n', code };
  }
  const listed = (kind: 'issues' | 'warnings'): object[] =>
    [...checks].flatMap(([profile, checked]) => checked[kind].map((it) => ({ ...it, profile })));
  return { stdout: `${json({ issues: listed('issues'), warnings: listed('warnings') })}\n`, code };
}

/** A command that writes `text` about a valid config, and its problems to stderr. */
function showing(text: (config: Config, load: LoadAttempt, call: Invocation) => string) {
  return async (options: LoadOptions, call: Invocation): Promise<Output> => {
    const checked = await checkProfile(options, call.profiles[0], false);
    const { plan, attempt, issues } = checked;
    const stderr = report(new Map([[undefined, checked]]), call.module, process.stderr);
    if (!attempt || issues.length > 0) return { stderr, code: 1 };
    const stdout = `${text(new Config(plan, attempt), attempt, call)}\n`;
    return { stdout, stderr, code: exitCodeFor([checked]) };
  };
}

const print = showing((config, load, { path, isJson }) => {
  // This throws for a path that is not there.
  const { value } = config.explain(path);
  if (isJson) return json(value);
  return (
    showPath(path).replace(/^the root$/, '(root)') +
    drawSettings(load, path, placeOf).replace('(root)', '')
  );
});

/** The reason for a mask that the user has not asked for. */
function whyMasked(secrets: Secrets, path: Keys): string[] {
  if (!secrets.isDerived(path)) return [];
  return [
    '  masked because a transform that gets a secret has made this value',
    `  if the value is harmless, add ${JSON.stringify(`!${showPath(path)}`)} to the secrets option`,
  ];
}

const explain = showing((config, { layers, secrets }, { path, isJson }) => {
  const explanation = config.explain(path);
  const { origin, overridden } = historyOf(layers, path);
  const earlier = explanation.overridden.map((it, at) => ({
    ...it,
    origin: overridden[at]!.origin,
  }));
  if (isJson) {
    const placed = earlier.map(({ origin, ...it }) => ({ ...it, position: origin.locate?.() }));
    return json({ ...explanation, position: origin.locate?.(), overridden: placed });
  }
  const lines = [
    `${showPath(path)} = ${json(explanation.value, 0)}`,
    `  from ${placeOf(origin)}`,
    ...earlier.map((it) => `  overrides ${json(it.value, 0)} from ${placeOf(it.origin)}`),
    ...whyMasked(secrets, path),
  ];
  return lines.map(printable).join('\n');
});

const NO_KEYS =
  'Give it a schema that has a JSON Schema, such as one from Zod 4, or the jsonSchema option';

/** The rows for `env` and `docs`. A setting that `default.*` supplies counts as optional. */
function rowsFor(options: LoadOptions, { module }: Invocation): SettingDescription[] {
  const [rows, again] = [describeConfig(options), describeConfig(options)];
  if (rows.length === 0) throw new WrongCall(`${module} names no settings. ${NO_KEYS}`);
  const files = defaultData(options);
  return rows.map((row, at) => ({
    ...row,
    // A blank line in a .env file would override the value in `default.yaml`.
    required: row.required && !files.some((data) => has(data, row.path)),
    // A default such as a random id is not worth writing down.
    default: isAlike(row.default, again[at]?.default) ? row.default : undefined,
  }));
}

function env(options: LoadOptions, call: Invocation): Output {
  const stdout = formatSettings(rowsFor(options, call), 'env');
  if (stdout !== '') return { stdout };
  throw new WrongCall(`${call.module} reads no variables. Give it env: { prefix: 'APP' }`);
}

function docs(options: LoadOptions, call: Invocation): Output {
  return { stdout: formatSettings(rowsFor(options, call), 'markdown') };
}

function schema(options: LoadOptions, { module }: Invocation): Output {
  const plan = planFor(options);
  if (!plan.outline.isGiven) throw new WrongCall(`${module} has no JSON Schema. ${NO_KEYS}`);
  return { stdout: `${json(editorSchema(plan, helperKeys(options)))}\n` };
}

export const COMMANDS = { check, print, explain, env, docs, schema };
