// The second half of a load: overlays, references, the schema and warnings, in that order.
import { get } from '../../data/access/get.js';
import { clone } from '../../data/clone.js';
import type { Path } from '../../path/key.js';
import type { Data } from '../data.js';
import { freezeOwn } from '../freeze.js';
import { topData, type Stage } from '../layering/stage.js';
import { Filled, fillReferences } from '../references/fill.js';
import { doubtfulKeys } from '../reporting/doubtful-keys.js';
import { droppedKeys } from '../reporting/dropped-keys.js';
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
  const secrets = new Secrets(plan.secrets, settings);
  const filled = reading.variables
    ? fillReferences(stages, plan.outline, reading.variables, secrets)
    : new Filled(topData(stages));

  let value: unknown = filled.data;
  let dropped: Warning[] = [];
  if (plan.schema) {
    const validation = new Validation(stages, filled, secrets, plan.outline);
    const verdict = yield* validation.run(plan.schema);
    const output = 'value' in verdict ? clone(verdict.value) : undefined;
    dropped = droppedKeys(stages, filled, output, plan.outline);
    if ('complaints' in verdict) {
      // A misspelt key is often the reason why the real one is missing.
      if (!plan.warnings.areErrors) plan.warnings.report(dropped);
      throw validation.errorFor(verdict.complaints);
    }
    for (const overlay of overlays) overlay.restore?.(output, stages);
    secrets.follow(filled.data, output);
    value = freezeOwn(output);
  }

  const warnings = [
    ...reading.warnings.filter((warning) => !warning.isMoot?.(get(value, warning.path))),
    ...dropped,
    ...doubtfulKeys(stages, filled, value, plan.outline),
  ];
  return { reading, stages, input: filled.data, value, lookUp: lookUpIn(value), secrets, warnings };
}
