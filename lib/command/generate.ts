// The commands that write a file: `env`, `docs` and `schema`.
import { describeConfig, type SettingDescription } from '../config/files/describe-config.js';
import { formatSettings } from '../config/files/format-settings.js';
import { planFor, type LoadOptions } from '../config/files/load-config.js';
import { isAlike } from '../config/likeness.js';
import { topData } from '../config/merging/merged-layer.js';
import { MASK } from '../config/secrets/mask.js';
import { Secrets } from '../config/secrets/secrets.js';
import { has } from '../data/access/get.js';
import { WrongCall, type Invocation } from './call.js';
import { renamedDefaults } from './doubtful.js';
import { editorSchema } from './editor-schema.js';
import { exampleRows } from './env-example.js';
import type { OptionsModule } from './options-module.js';
import { json, type Output } from './output.js';
import { defaultLayers, helperKeys } from './project-files.js';

const NO_KEYS =
  'Give it a schema that has a JSON Schema, such as one from Zod 4, or the jsonSchema option';

/** The rows for `env` and `docs`. A setting that `given` has counts as optional. */
function rowsFor(
  options: LoadOptions,
  given: object,
  { module }: Invocation,
): SettingDescription[] {
  const [rows, again] = [describeConfig(options), describeConfig(options)];
  if (rows.length === 0) throw new WrongCall(`${module} names no settings. ${NO_KEYS}`);
  const { secrets, outline } = planFor(options);
  const becomesSecret = renamedDefaults(new Secrets(secrets, outline, []), given);
  for (const [at, row] of rows.entries()) {
    // A blank line in a .env file would override the value in `default.yaml`.
    row.required &&= !has(given, row.path);
    // A default such as a random id is not worth writing down.
    if (!isAlike(row.default, again[at]?.default)) row.default = undefined;
    if (becomesSecret(row.path, row.default)) [row.secret, row.default] = [true, MASK];
  }
  return rows;
}

export function env({ options }: OptionsModule, call: Invocation): Output {
  const layers = defaultLayers(options);
  const rows = exampleRows(rowsFor(options, topData(layers), call), layers, planFor(options));
  const stdout = formatSettings(rows, 'env');
  if (stdout !== '') return { stdout };
  throw new WrongCall(`${call.module} reads no variables. Give it env: { prefix: 'APP' }`);
}

export function docs({ options }: OptionsModule, call: Invocation): Output {
  const rows = rowsFor(options, topData(defaultLayers(options)), call);
  return { stdout: formatSettings(rows, 'markdown') };
}

export function schema({ options }: OptionsModule, { module }: Invocation): Output {
  const plan = planFor(options);
  if (!plan.outline.isGiven) throw new WrongCall(`${module} has no JSON Schema. ${NO_KEYS}`);
  return { stdout: `${json(editorSchema(plan, helperKeys(options)))}\n` };
}
