// Applies the recipe of `update` or `edit`, and validates the result.
import { set, without } from '../../data/access/write.js';
import { clone } from '../../data/clone.js';
import { NestError } from '../../errors.js';
import { isIndex } from '../../path/key.js';
import type { Data } from '../data.js';
import { finishedAfter } from '../merging/origins.js';
import { topData } from '../merging/merged-layer.js';
import { invalidError } from '../problems.js';
import { Converter } from '../schema/converter.js';
import { finishedIn, unwrapFinished } from '../schema/finished.js';
import { Outline } from '../schema/outline.js';
import { runNow } from '../task.js';
import { requireEffects, USE_EDIT } from '../updating/check.js';
import { editsBetween, type Edit } from '../updating/edits.js';
import type { TracePoint } from '../updating/trace-point.js';
import { Trace } from '../updating/trace.js';
import type { RuntimeLayer, Updates } from '../updating/updates.js';
import type { Plan } from './plan.js';
import { finishLoad, type Snapshot } from './finish.js';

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
  edits: readonly Edit[],
  trace?: Trace,
): [Snapshot, Updates] {
  const updates = runtimeLayers.updates.adding(edits, trace?.sections ?? [], last.secrets);
  const reading = { ...last.reading, defaults: trace?.defaultsAfter() ?? last.reading.defaults };
  return [runNow(finishLoad(plan, reading, [...runtimeLayers.inherited, updates])), updates];
}

/** The schema's input in a snapshot, with each finished value wrapped in `Finished`. */
function wrappedInput({ input, layers, reading }: Snapshot): Data {
  const copy = clone(input);
  for (const [path, wrapper] of finishedAfter(layers, reading.defaults.outline)) {
    set(copy, path, wrapper);
  }
  return copy;
}

/** The data that a recipe of `edit` gets: the schema's input, without the finished defaults. */
export function givenInput({ input, layers, reading }: Snapshot): Data {
  const paths = finishedAfter(layers, reading.defaults.outline).map(([path]) => path);
  return paths.reduce((data, path) => (path.some(isIndex) ? data : without(data, path)), input);
}

/** Whether some list in the input has a finished value, or an item that has got a default. */
function hasDefaultsInLists({ layers, reading: { defaults } }: Snapshot): boolean {
  const finished = finishedAfter(layers, defaults.outline).map(([path]) => path);
  return [...finished, ...defaults.paths].some((path) => path.some(isIndex));
}

/** The snapshot and updates that come of changing the input `given` to `edited`. */
export function applyEdit(state: State, given: Data, edited: Data): [Snapshot, Updates] {
  const { layers, reading } = state.last;
  const editsWith = (input: unknown): Edit[] => editsBetween(given, edited, input, topData(layers));
  if (!hasDefaultsInLists(state.last)) return apply(state, editsWith(edited));

  // An edited list is stored whole, so its items have to take their defaults along.
  const root: TracePoint = {
    path: [],
    input: wrappedInput(state.last),
    output: given,
    outline: Outline.of(undefined),
    isBelowTransform: false,
    tryOut: unwrapFinished,
  };
  const trace = new Trace(edited, root, reading.defaults);
  return apply(state, editsWith(trace.input), trace);
}

/** The snapshot and updates that come of changing the config's value to `edited`. */
export function applyUpdate(state: State, edited: Data): [Snapshot, Updates] {
  const { plan, last } = state;
  if (!plan.schema) return applyEdit(state, last.input, edited);
  const converter = new Converter(plan.schema, last.reading.defaults);
  const root: TracePoint = {
    path: [],
    input: wrappedInput(last),
    output: last.value,
    outline: plan.outline,
    isBelowTransform: false,
    tryOut(input) {
      const outcome = runNow(converter.run(unwrapFinished(input) as Data, finishedIn(input)));
      return 'value' in outcome ? outcome.value : undefined;
    },
  };
  const trace = new Trace(edited, root, last.reading.defaults);
  const edits = editsBetween(last.value, edited, trace.input, topData(last.layers));
  const isConverting = ({ path }: Edit): boolean => plan.outline.hasTransformAbove([...path, '']);
  const result = advising(edits.some(isConverting), () => apply(state, edits, trace));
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
