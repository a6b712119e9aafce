// Applies the recipe of `update` or `edit`, and validates the result.
import { without } from '../../data/access/write.js';
import { NestError } from '../../errors.js';
import { isIndex } from '../../path/key.js';
import type { Data } from '../data.js';
import { topData } from '../merging/merged-layer.js';
import { invalidError } from '../problems.js';
import { Converter } from '../schema/converter.js';
import { Exemptions, unmarked } from '../schema/exemptions.js';
import { blankOutline } from '../schema/model.js';
import { runNow } from '../task.js';
import { requireEffects, USE_EDIT } from '../updating/check.js';
import { changesBetween, type Change } from '../updating/changes.js';
import type { Edited } from '../updating/recipe-items.js';
import type { TracePoint } from '../updating/trace-point.js';
import { Trace } from '../updating/trace.js';
import type { RuntimeLayer, Updates } from '../updating/updates.js';
import type { Plan } from './plan.js';
import { takeSnapshot, type Snapshot } from './snapshot.js';

/** The runtime layers of one config: those inherited through `with`, and then its own updates. */
export interface RuntimeLayers {
  readonly inherited: readonly RuntimeLayer[];
  readonly updates: Updates;
}

/** A config just before a recipe is applied. */
export interface State {
  readonly plan: Plan;
  readonly last: Snapshot;
  readonly runtimeLayers: RuntimeLayers;
}

function apply(
  { plan, last, runtimeLayers }: State,
  changes: readonly Change[],
  trace?: Trace,
): [Snapshot, Updates] {
  const updates = runtimeLayers.updates.adding(changes, trace?.sections ?? [], last.secrets);
  const reading = { ...last.reading, defaults: trace?.defaultsAfter() ?? last.reading.defaults };
  return [runNow(takeSnapshot(plan, reading, [...runtimeLayers.inherited, updates])), updates];
}

/** The data that a recipe of `edit` gets: the schema's input, without the converted defaults. */
export function givenInput({ input, exemptions }: Snapshot): Data {
  const paths = exemptions.paths.filter((path) => !path.some(isIndex));
  return paths.reduce((data, path) => without(data, path), input);
}

/** Whether some list in the input has a converted value, or an item that has got a default. */
function hasDefaultsInLists({ exemptions, reading }: Snapshot): boolean {
  return [...exemptions.paths, ...reading.defaults.paths].some((path) => path.some(isIndex));
}

/** The snapshot and updates that come of changing the input `given` to `edited`. */
export function applyEdit(state: State, given: Data, edited: Edited): [Snapshot, Updates] {
  const { layers, reading, exemptions } = state.last;
  const changesWith = (input: unknown): Change[] =>
    changesBetween(given, edited.value, input, topData(layers));
  if (!hasDefaultsInLists(state.last)) return apply(state, changesWith(edited.value));

  // An edited list is stored whole, so its items have to take their defaults along.
  const root: TracePoint = {
    path: [],
    input: exemptions.mark(state.last.input),
    output: given,
    outline: blankOutline(),
    isBelowTransform: false,
    tryOut: unmarked,
  };
  const trace = new Trace(edited, root, reading.defaults);
  return apply(state, changesWith(trace.input), trace);
}

/** The snapshot and updates that come of changing the config's value to `edited`. */
export function applyUpdate(state: State, edited: Edited): [Snapshot, Updates] {
  const { plan, last } = state;
  if (!plan.schema) return applyEdit(state, last.input, edited);
  const root: TracePoint = {
    path: [],
    input: last.exemptions.mark(last.input),
    output: last.value,
    outline: plan.outline,
    isBelowTransform: false,
    tryOut(input) {
      const converter = new Converter(last.reading.defaults, Exemptions.in(input));
      const outcome = runNow(converter.run(unmarked(input) as Data));
      return 'value' in outcome ? outcome.value : undefined;
    },
  };
  const trace = new Trace(edited, root, last.reading.defaults);
  const changes = changesBetween(last.value, edited.value, trace.input, topData(last.layers));
  const isConverting = ({ path }: Change): boolean => plan.outline.hasTransformAbove([...path, '']);
  const result = advising(changes.some(isConverting), () => apply(state, changes, trace));
  requireEffects(trace.writes, last.value, result[0].value);
  return result;
}

/**
 * Runs `action`. If the schema refuses the result and `isDue` is set, the error also recommends
 * `edit`.
 */
function advising<T>(isDue: boolean, action: () => T): T {
  try {
    return action();
  } catch (error) {
    if (!isDue || !(error instanceof NestError) || !error.issues) throw error;
    throw invalidError(error.issues, `${error.message}\n${USE_EDIT}.`, error.cause);
  }
}
