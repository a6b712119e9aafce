// The second half of a load: runtime layers, references, the schema and warnings, in that order.
import { get } from '../../data/access/get.js';
import type { NestError } from '../../errors.js';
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

/** The state of a config after one load: its value, and all that explains that value. */
export interface Snapshot {
  readonly reading: Reading;
  /** The layers that were read, and then the runtime layers. */
  readonly stages: readonly Stage[];
  /** The data that was passed to the schema. */
  readonly input: Data;
  readonly value: unknown;
  /** `get` on the value. */
  readonly lookUp: (path: Path) => unknown;
  readonly secrets: Secrets;
  readonly warnings: readonly Warning[];
}

/**
 * @internal A snapshot that may be invalid. If the schema has refused the input, `value` is that
 * input.
 */
export interface Examination extends Snapshot {
  readonly error: NestError | undefined;
  /** The warnings about settings that have no effect. */
  readonly lost: readonly Warning[];
}

/**
 * @internal Finishes a load, and returns the schema's error instead of throwing it. With
 * `isPartial`, a missing setting or variable is no error.
 */
export function* examine(
  plan: Plan,
  reading: Reading,
  overlays: readonly Overlay[],
  isPartial = false,
): Task<Examination> {
  const stages = overlays.reduce((below, overlay) => overlay.over(below), reading.stages);
  const settings = stages.flatMap(({ own }) => own.settings ?? []);
  const { defaults, variables } = reading;
  const secrets = new Secrets(plan.secrets, plan.outline, settings);
  secrets.later(() => addAliases(secrets, stages));
  const filled = variables
    ? fillReferences(stages, defaults, variables, secrets, isPartial)
    : new Filled(topData(stages));

  let input = filled.data;
  let value: unknown = input;
  let lost: Warning[] = [];
  let error: NestError | undefined;
  let isValid = true;
  if (plan.schema) {
    const converter = new Converter(plan.schema, defaults);
    const validation = new Validation(converter, stages, filled, secrets);
    const verdict = yield* validation.run();
    const output = 'value' in verdict ? verdict.value : undefined;
    [value, input, isValid] = [validation.input, validation.input, 'value' in verdict];
    const retry = (other: Data): Task<Verdict> => validation.runWith(other);
    lost = yield* lostSettings({ stages, filled, input, output, outline: plan.outline, retry });
    if ('value' in verdict) {
      value = freezeOwn(output);
      secrets.later(() => addDerived(secrets, defaults, input, value));
    } else {
      error = yield* validation.errorFor(verdict, isPartial);
    }
  }

  // Some warnings depend on what the schema made of a value. Those are dropped if there is no
  // result.
  const isDue = ({ isMoot, path }: Warning): boolean =>
    !isMoot || (isValid && !isMoot(get(value, path)));
  const warnings = [
    ...reading.warnings.filter(isDue),
    ...lost,
    ...(isValid ? doubtfulKeys(stages, filled, value, plan.outline) : []),
    ...idlePatterns(secrets, stages, filled, value),
  ];
  return { reading, stages, input, value, lookUp: lookUpIn(value), secrets, warnings, lost, error };
}

export function* settle(
  plan: Plan,
  reading: Reading,
  overlays: readonly Overlay[],
): Task<Snapshot> {
  const { error, lost, ...snapshot } = yield* examine(plan, reading, overlays);
  if (!error) return snapshot;
  // A misspelt key is often the reason why the real one is missing.
  if (!plan.warnings.areErrors) plan.warnings.report(lost);
  throw error;
}
