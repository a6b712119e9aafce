import { readLayers } from '../loading/read.js';
import { describeSettings, type Description } from '../reporting/describe.js';
import { Secrets } from '../secrets/secrets.js';
import { runNow } from '../task.js';
import { planFor, type LoadOptions } from './load-config.js';

/**
 * A row of `describeConfig`: a {@link Description} that also has the choices of an enum.
 *
 * @example
 * ```ts
 * const schema = z.object({ level: z.enum(['info', 'debug']) });
 * const row: SettingDescription = describeConfig({ schema })[0]!;
 * row.choices; // => ['info', 'debug']
 * ```
 */
export interface SettingDescription extends Description {
  /** The allowed values. It is there only for an enum. */
  choices?: unknown[];
}

/**
 * Lists the settings of a config without loading it, as a `--help` needs. It takes the options of
 * `loadConfig`.
 *
 * No file, variable, flag or secret is read, so it also works while required settings are missing.
 *
 * @example
 * ```ts
 * const row = describeConfig({ schema: z.object({ dbUrl: z.url() }), flags: true })[0]!;
 * [row.flag, row.required]; // => ['--db-url', true]
 * ```
 */
export function describeConfig(options: LoadOptions = {}): SettingDescription[] {
  const plan = planFor(options);
  // Read only the first layer, which is the defaults.
  const { layers, defaults } = runNow(readLayers(plan, plan.readers.slice(0, 1)));
  const secrets = new Secrets(plan.secrets, plan.outline, []);
  return describeSettings(layers, defaults, plan, secrets).map((row) => {
    const { choices } = plan.outline.at(row.path);
    return choices && !row.secret ? Object.assign(row, { choices }) : row;
  });
}
