// The second half of a load: overlays, references, the schema and warnings, in that order.
import { get } from '../../data/access/get.js';
import type { Path } from '../../path/key.js';
import type { Data } from '../data.js';
import { freezeOwn } from '../freeze.js';
import { addAliases } from '../layering/aliases.js';
import { topData, type Stage } from '../layering/stage.js';
import { Filled, fillReferences } from '../references/fill.js';
import { doubtfulKeys } from '../reporting/doubtful-keys.js';
import { idlePatterns } from '../reporting/idle-patterns.js';
import { lostSettings } from '../reporting/lost-settings.js';
import { Converter } from '../schema/converter.js';
import type { Verdict } from '../schema/standard.js';
import { addDerived } from '../secrets/derived.js';
import { Secrets } from '../secrets/secrets.js';
import type { Warning } from '../sources/source.js';
import type { Task } from '../task.js';
import type { Overlay } from '../updating/updates.js';
import { lookUpIn } from './look-up.js';
import type { Plan } from './plan.js';
import type { Reading } from './read.js';
import { Validation } from './validate.js';

/** A config at one time, with all that it knows about its value. */
export interface Snapshot {
  readonly reading: Reading;
  /** Those of the reading, then those of the overlays. */
  readonly stages: readonly Stage[];
  /** What the schema took. */
  readonly input: Data;
  readonly value: unknown;
  /** `get` on the value. */
  readonly lookUp: (path: Path) => unknown;
  readonly secrets: Secrets;
  readonly warnings: readonly Warning[];
}

export function* settle(
  plan: Plan,
  reading: Reading,
  overlays: readonly Overlay[],
): Task<Snapshot> {
  const stages = overlays.reduce((below, overlay) => overlay.over(below), reading.stages);
  const settings = stages.flatMap(({ own }) => own.settings ?? []);
  const { defaults, variables } = reading;
  const secrets = new Secrets(plan.secrets, plan.outline, settings);
  secrets.later(() => addAliases(secrets, stages));
  const filled = variables
    ? fillReferences(stages, defaults, variables, secrets)
    : new Filled(topData(stages));

  let input = filled.data;
  let value: unknown = input;
  let lost: Warning[] = [];
  if (plan.schema) {
    const validation = new Validation(
      new Converter(plan.schema, defaults),
      stages,
      filled,
      secrets,
    );
    const verdict = yield* validation.run();
    const output = 'value' in verdict ? verdict.value : undefined;
    input = validation.input;
    const retry = (other: Data): Task<Verdict> => validation.runWith(other);
    lost = yield* lostSettings({ stages, filled, input, output, outline: plan.outline, retry });
    if (!('value' in verdict)) {
      // A misspelt key is often the reason why the real one is missing.
      if (!plan.warnings.areErrors) plan.warnings.report(lost);
      throw yield* validation.errorFor(verdict);
    }
    value = freezeOwn(output);
    secrets.later(() => addDerived(secrets, defaults, input, value));
  }

  const warnings = [
    ...reading.warnings.filter((warning) => !warning.isMoot?.(get(value, warning.path))),
    ...lost,
    ...doubtfulKeys(stages, filled, value, plan.outline),
    ...idlePatterns(secrets, stages, filled, value),
  ];
  return { reading, stages, input, value, lookUp: lookUpIn(value), secrets, warnings };
}
