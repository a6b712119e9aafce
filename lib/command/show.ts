// The commands `print` and `explain`.
import { Config } from '../config/config.js';
import { lookUpIn } from '../config/loading/look-up.js';
import type { LoadAttempt } from '../config/loading/snapshot.js';
import { historyOf } from '../config/merging/origins.js';
import { drawSettings } from '../config/reporting/drawing.js';
import { placeOf } from '../config/reporting/invalid.js';
import { notFoundError } from '../config/reporting/not-found.js';
import { MASK, withoutDerived } from '../config/secrets/mask.js';
import type { Secrets } from '../config/secrets/secrets.js';
import { messageOf } from '../config/problems.js';
import { mapLeaves } from '../data/reshape/map.js';
import { showPath } from '../path/format.js';
import type { Keys } from '../path/key.js';
import type { Invocation } from './call.js';
import { Doubts } from './doubtful.js';
import { inspect } from './inspect.js';
import type { OptionsModule } from './options-module.js';
import { json, textOf, type Output } from './output.js';
import { listNotes, listProblems, listUnchecked } from './report.js';

const UNCONVERTED = 'The schema has given no result, so these are the merged values.';
const DOUBTFUL = 'Each value that it does not know, or may turn into a secret, is masked too.';

/** `attempt`, which the schema has refused, with the merged values in the place of a result. */
function asMerged(attempt: LoadAttempt): LoadAttempt {
  const value = attempt.reading.defaults.completed(attempt.input);
  return { ...attempt, value, lookUp: lookUpIn(value) };
}

/** A command that writes `text` about a config, and its problems to stderr. */
function showing(text: (config: Config, load: LoadAttempt, call: Invocation) => string) {
  return async (settings: OptionsModule, call: Invocation): Promise<Output> => {
    const [{ plan, attempt, issues }, findings] = await inspect(settings, call);
    const all = [findings];
    let stderr =
      listProblems(all, call.module, process.stderr) + listUnchecked(all) + listNotes(all);
    if (!attempt || (issues.length > 0 && !call.isPartial)) return { stderr, code: 1 };

    const load = attempt.isValid ? attempt : asMerged(attempt);
    const { layers, secrets, value } = load;
    if (!attempt.isValid) {
      const hasHidden = Doubts.about(load).hideIn(value);
      stderr += textOf([`note: ${UNCONVERTED}${hasHidden ? ` ${DOUBTFUL}` : ''}`]);
    }
    if (load.lookUp(call.path) === undefined) {
      const advice = `To see all settings, run nestmap print ${call.module}`;
      const error = notFoundError(withoutDerived(secrets, value, []), layers, call.path, advice);
      return { stderr: stderr + textOf([`nestmap: ${messageOf(error)}.`]), code: 1 };
    }
    return {
      stdout: text(new Config(plan, load), load, call),
      stderr,
      code: Number(findings.problems.length > 0),
    };
  };
}

export const print = showing((config, load, { path, isJson }) => {
  if (isJson) return `${json(config.explain(path).value)}\n`;
  const top = showPath(path).replace(/^the root$/, '(root)');
  return `${top}${drawSettings(load, path, placeOf).replace('(root)', '')}\n`;
});

/** The reason for a mask that the user has not asked for. */
function whyMasked(secrets: Secrets, path: Keys): string[] {
  if (!secrets.isDerived(path)) return [];
  return [
    '  masked because a transform that gets a secret has made this value',
    `  if the value is harmless, add ${JSON.stringify(`!${showPath(path)}`)} to the secrets option`,
  ];
}

export const explain = showing((config, load, { path, isJson }) => {
  const { layers, secrets } = load;
  const doubts = Doubts.about(load);
  const explanation = config.explain(path);
  const { origin, overridden } = historyOf(layers, path);
  const earlier = explanation.overridden.map((it, at) => ({
    ...it,
    value: mapLeaves(it.value, (leaf, below) =>
      doubts.cover([...path, ...below], leaf) ? MASK : leaf,
    ),
    origin: overridden[at]!.origin,
  }));
  if (isJson) {
    const placed = earlier.map(({ origin, ...it }) => ({ ...it, position: origin.locate?.() }));
    return `${json({ ...explanation, position: origin.locate?.(), overridden: placed })}\n`;
  }
  return textOf([
    `${showPath(path)} = ${json(explanation.value, 0)}`,
    `  from ${placeOf(origin)}`,
    ...earlier.map((it) => `  overrides ${json(it.value, 0)} from ${placeOf(it.origin)}`),
    ...whyMasked(secrets, path),
  ]);
});
