// The second half of a load: runtime layers, references, the schema and warnings, in that order.
import { get } from '../../data/access/get.js';
import type { NestError } from '../../errors.js';
import type { Keys, Path } from '../../path/key.js';
import type { Data } from '../data.js';
import { freezeOwn } from '../freeze.js';
import { addAliases } from '../secrets/aliases.js';
import { topData, type MergedLayer } from '../merging/merged-layer.js';
import { exemptionsOf } from '../merging/origins.js';
import { Filled, fillReferences } from '../references/fill.js';
import { requireSameDefaults } from '../defaults/read-defaults.js';
import { suspiciousKeys } from '../reporting/suspicious-keys.js';
import { unmatchedPatterns } from '../reporting/unmatched-patterns.js';
import { lostSettings } from '../reporting/lost-settings.js';
import type { Exemptions } from '../schema/exemptions.js';
import { addDerived } from '../secrets/derived.js';
import { Secrets } from '../secrets/secrets.js';
import type { Warning } from '../layers/layer-reader.js';
import type { Task } from '../task.js';
import type { RuntimeLayer } from '../updating/updates.js';
import { giveUpDefault } from '../defaults/give-up-default.js';
import { lookUpIn } from './look-up.js';
import type { Plan } from './plan.js';
import type { ReadResult } from './read.js';
import { Validation } from './validate.js';

/** The state of a config after one load: its value, and all that explains that value. */
export interface Snapshot {
  readonly reading: ReadResult;
  /** The layers that were read, and then the runtime layers. */
  readonly layers: readonly MergedLayer[];
  /** The data that was passed to the schema. */
  readonly input: Data;
  readonly exemptions: Exemptions;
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
export interface LoadAttempt extends Snapshot {
  /** Whether the schema has given a result. In a partial check, there may be no error either. */
  readonly isValid: boolean;
  readonly error: NestError | undefined;
  /** The warnings about settings that have no effect. */
  readonly lost: readonly Warning[];
  /** In a partial check: the settings and sections that are needed and not set. */
  readonly unset: readonly Keys[];
}

/**
 * @internal Finishes a load, and returns the schema's error instead of throwing it. With
 * `isPartial`, a missing setting or variable is no error.
 */
export function* attemptLoad(
  plan: Plan,
  reading: ReadResult,
  runtimeLayers: readonly RuntimeLayer[],
  isPartial = false,
): Task<LoadAttempt> {
  const attempt = yield* attemptOnce(plan, reading, runtimeLayers, isPartial);
  const failed = attempt.error?.issues?.[0]?.path;
  const removal = failed && giveUpDefault(reading.layers, failed);
  if (!removal) return attempt;
  // An update that the schema refuses is an error, and must not cost a default.
  const isRuntimeFault =
    runtimeLayers.length > 0 && !(yield* attemptOnce(plan, reading, [], isPartial)).error;
  if (isRuntimeFault) return attempt;
  const reduced = {
    ...reading,
    layers: [...reading.layers, removal.layer],
    warnings: [...reading.warnings, ...removal.warnings],
  };
  const next = yield* attemptLoad(plan, reduced, runtimeLayers, isPartial);
  // If the load fails without the default too, the first error is the one that says why.
  return next.error ? attempt : next;
}

function* attemptOnce(
  plan: Plan,
  reading: ReadResult,
  runtimeLayers: readonly RuntimeLayer[],
  isPartial: boolean,
): Task<LoadAttempt> {
  const layers = runtimeLayers.reduce(
    (below, runtimeLayer) => runtimeLayer.over(below),
    reading.layers,
  );
  const settings = layers.flatMap(({ content }) => content.settings ?? []);
  const { defaults, variables } = reading;
  const secrets = new Secrets(plan.secrets, plan.outline, settings);
  secrets.later(() => addAliases(secrets, layers));
  const filled = variables
    ? fillReferences(layers, defaults, variables, secrets, plan, isPartial)
    : new Filled(topData(layers));
  filled.data = plan.ignored.dropFrom(filled.data);

  const exemptions = exemptionsOf(layers, plan.outline);
  let input = filled.data;
  let value: unknown = input;
  let lost: Warning[] = [];
  let error: NestError | undefined;
  let isValid = true;
  let unset = filled.unknown.filter((path) => !plan.ignored.covers(path));
  if (plan.schema) {
    const validation = new Validation(plan, defaults, exemptions, layers, filled, secrets);
    const outcome = yield* validation.run();
    const output = 'value' in outcome ? outcome.value : undefined;
    [value, input, isValid] = [validation.input, validation.input, 'value' in outcome];
    const { converter } = validation;
    lost = yield* lostSettings({ layers, filled, input, output, outline: plan.outline, converter });
    if ('value' in outcome) {
      requireSameDefaults(filled.usedDefaults, defaults, input);
      lost.push(...validation.caughtTexts);
      value = freezeOwn(output);
      secrets.later(() => addDerived(secrets, defaults, input, value));
    } else {
      error = yield* validation.errorFor(outcome, isPartial);
      unset = [...validation.excused, ...unset];
    }
  }

  // Some warnings depend on what the schema made of a value. Those are dropped if there is no
  // result.
  const isDue = ({ isClearedBy, path }: Warning): boolean =>
    !isClearedBy || (isValid && !isClearedBy(get(value, path)));
  const isOurs = ({ path }: Warning): boolean => !plan.ignored.covers(path);
  const warnings = [
    ...reading.warnings.filter(isDue),
    ...lost,
    ...(isValid ? suspiciousKeys(layers, filled, value, plan.outline) : []),
    ...unmatchedPatterns(secrets, layers, filled, value),
  ].filter(isOurs);
  const lookUp = lookUpIn(value);
  return {
    reading,
    layers,
    input,
    exemptions,
    value,
    lookUp,
    secrets,
    warnings,
    lost: lost.filter(isOurs),
    unset,
    isValid,
    error,
  };
}

export function* takeSnapshot(
  plan: Plan,
  reading: ReadResult,
  runtimeLayers: readonly RuntimeLayer[],
): Task<Snapshot> {
  const { error, lost, ...snapshot } = yield* attemptLoad(plan, reading, runtimeLayers);
  if (!error) return snapshot;
  // A misspelt key is often the reason why the real one is missing.
  if (!plan.warnings.areErrors) plan.warnings.report(lost);
  throw error;
}
