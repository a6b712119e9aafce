// Loads the config under one profile, and collects what there is to say about that load.
import { existsSync } from 'node:fs';
import { checking, type Checked } from '../config/files/check-config.js';
import type { LoadOptions } from '../config/files/load-config.js';
import { diagnosticOf, type Position } from '../config/problems.js';
import { forJson } from '../config/reporting/json.js';
import { UnsetSettings } from '../config/reporting/unset-settings.js';
import { runWaiting } from '../config/task.js';
import type { Invocation } from './call.js';
import { Excerpts } from './excerpts.js';
import type { OptionsModule } from './options-module.js';

/** An issue or a warning, ready to be printed. */
export interface Problem {
  readonly isWarning: boolean;
  readonly position: Position | undefined;
  readonly text: string;
  /** The line of the file, unless it may hold a secret. */
  readonly excerpt: string | undefined;
  /** The form for `--json`. */
  readonly finding: object;
}

/** What a load has found. It is plain JSON, so that it can come from another process. */
export interface Findings {
  readonly profile: string | undefined;
  readonly problems: readonly Problem[];
  /** With `--partial`: the settings that are needed and not set, each with its variable. */
  readonly unset: readonly string[];
  /** What to say about `--profile`. */
  readonly notes: readonly string[];
}

function problemsIn({ issues, warnings, attempt }: Checked): Problem[] {
  const excerpts = attempt && new Excerpts(attempt);
  return [...issues, ...warnings].map((finding, at) => {
    const { position, text } = diagnosticOf(finding);
    const excerpt = position && excerpts?.lineAt(position);
    return {
      isWarning: at >= issues.length,
      position,
      text,
      excerpt,
      finding: forJson(finding) as object,
    };
  });
}

function unsetIn({ plan, attempt }: Checked): string[] {
  if (!attempt) return [];
  const unset = new UnsetSettings(plan.outline, plan.readers, attempt.layers);
  return [...new Set(attempt.unset.flatMap((path) => unset.namesAt(path, attempt.input)))];
}

/** Whether `profile` is a part of the name of `file`: `production.yaml`, or `.env.production`. */
function isNamedFor(profile: string, file: string): boolean {
  const words = `.${file.toLowerCase().replace(/[/\\]/g, '.')}.`;
  return ['.', '.local-'].some((start) => words.includes(`${start}${profile.toLowerCase()}.`));
}

function notesOn(
  profile: string,
  { options, isFunction }: OptionsModule,
  { attempt }: Checked,
): string[] {
  const sources = attempt?.layers.map(({ origin }) => origin.source);
  if (!sources || sources.some((it) => isNamedFor(profile, it) && existsSync(it))) return [];
  if (options.dir !== false) return [`--profile ${profile} finds no file of that name.`];
  if (isFunction) return [];
  const effect = options.profile === undefined ? 'only sets NODE_ENV' : 'has no effect';
  const advice = 'To choose other layers, export a function, which gets { profile }';
  return [`--profile ${profile} ${effect}, since dir is false. ${advice}.`];
}

export async function inspect(
  settings: OptionsModule,
  call: Invocation,
): Promise<[Checked, Findings]> {
  const [profile] = call.profiles;
  const options: LoadOptions = {
    ...settings.options,
    profile: profile ?? settings.options.profile,
    // The command prints the warnings itself.
    warnings: () => undefined,
  };
  const needsValues = call.isPartial && call.command !== 'check';
  const checked = await runWaiting(checking(options, { partial: call.isPartial }, needsValues));
  const unset = call.isPartial ? unsetIn(checked) : [];
  const notes = profile === undefined ? [] : notesOn(profile, settings, checked);
  return [checked, { profile, problems: problemsIn(checked), unset, notes }];
}
