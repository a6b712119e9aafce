// What `nestmap env` takes from the `default` files: their values, and the variables they refer to.
import type { SettingDescription as Row } from '../config/files/describe-config.js';
import type { Plan } from '../config/loading/plan.js';
import { topData, type MergedLayer } from '../config/merging/merged-layer.js';
import { historyOf, writesTo } from '../config/merging/origins.js';
import { templatesIn } from '../config/references/samples.js';
import { parseTemplate, VARIABLE_NAME, type Template } from '../config/references/template.js';
import { addAliases } from '../config/secrets/aliases.js';
import { mask } from '../config/secrets/mask.js';
import { Secrets } from '../config/secrets/secrets.js';
import { get, has } from '../data/access/get.js';
import { showPath } from '../path/format.js';
import { Doubts } from './doubtful.js';

/** The names in `template`, each with whether the text cannot do without it. */
function* namesIn(
  template: Template,
  isReached = true,
): Generator<[name: string, isNeeded: boolean]> {
  for (const part of template) {
    if (typeof part === 'string') continue;
    yield [part.name, isReached && (part.operator ?? ':?') === ':?'];
    yield* namesIn(part.argument, false);
  }
}

/** The template in `text`. A broken one is left to `nestmap check`. */
function templateOf(text: string): Template {
  try {
    return parseTemplate(text, (problem) => {
      throw new Error(problem);
    });
  } catch {
    return [];
  }
}

/** `rows`, and one more for each other variable that a reference in `layers` reads. */
function withReferences(
  rows: readonly Row[],
  layers: readonly MergedLayer[],
  plan: Plan,
  secrets: Secrets,
): Row[] {
  const data = topData(layers);
  const all = [...rows];
  for (const [path, text] of templatesIn(plan.ignored.dropFrom(data))) {
    if (!historyOf(layers, path).origin.mayRefer) continue;
    for (const [variable, required] of namesIn(templateOf(text))) {
      // `${PORT}` means the setting `PORT` if there is one, except in that setting itself.
      const isSetting = has(data, [variable]) && showPath(path) !== variable;
      if (!VARIABLE_NAME.test(variable) || isSetting) continue;
      const secret = secrets.covers(path) || secrets.coversName(variable);
      const description = `Read by ${showPath(path)}`;
      const blank = {
        path: [...path],
        type: 'string',
        required,
        default: undefined,
        flag: undefined,
      };
      const known = all.find((it) => it.variable === variable);
      const row = known ?? { ...blank, description, secret, variable };
      if (!known) all.push(row);
      row.required ||= required;
      if (row.required) row.default = undefined;
    }
  }
  return all;
}

/** `rows` with the values that `layers` give, which are the defaults and the `default` files. */
export function exampleRows(
  rows: readonly Row[],
  layers: readonly MergedLayer[],
  plan: Plan,
): Row[] {
  const data = topData(layers);
  const secrets = new Secrets(plan.secrets, plan.outline, []);
  addAliases(secrets, layers);
  const input = plan.ignored.dropFrom(data);
  new Doubts(secrets, input).hideIn(input);

  const hasReferences = plan.references !== false;
  const filled = rows.map((row) => {
    const { path } = row;
    if (!writesTo(layers, path)[0]?.layer.content.file) return row;
    const value = get(data, path);
    // A variable cannot hold a reference, and the fallback of one may be a secret.
    const isTemplate = hasReferences && templatesIn({ value }).length > 0;
    const isLeftOut = isTemplate || row.secret || secrets.covers(path);
    return { ...row, default: isLeftOut ? undefined : mask(secrets, value, path) };
  });
  return hasReferences ? withReferences(filled, layers, plan, secrets) : filled;
}
