import { readSources } from '../loading/read.js';
import { describeSettings, type Description } from '../reporting/describe.js';
import { Secrets } from '../secrets/secrets.js';
import { runNow } from '../task.js';
import { planFor, type LoadOptions } from './load-config.js';

/** A row of `describeConfig`. */
export interface SettingDescription extends Description {
  /** The only values that it takes. It is there only for an enum. */
  choices?: unknown[];
}

/**
 * A row for each setting in the schema or the defaults, as `config.describe()` gives them. The config
 * need not be valid, and no file, variable, flag or secret is read.
 */
export function describeConfig(options: LoadOptions = {}): SettingDescription[] {
  const plan = planFor(options);
  // The first source is the defaults.
  const { stages, defaults } = runNow(readSources(plan, plan.sources.slice(0, 1)));
  const secrets = new Secrets(plan.secrets, plan.outline, []);
  return describeSettings(stages, defaults, plan.sources, secrets).map((row) => {
    const { choices } = plan.outline.at(row.path);
    return choices && !row.secret ? { ...row, choices } : row;
  });
}
