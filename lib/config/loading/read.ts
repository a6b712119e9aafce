// The first half of a load: reads each layer, and merges it over those before it.
import { NestError } from '../../errors.js';
import type { AsyncLayerReader } from '../merging/layer.js';
import { sectionDefaults } from '../defaults/section-defaults.js';
import { mergeOver, topData, type MergedLayer } from '../merging/merged-layer.js';
import { Resolver } from '../naming/resolver.js';
import { Destination } from '../naming/destination.js';
import { messageOf, sourceError } from '../problems.js';
import { samplesOf } from '../references/samples.js';
import { Defaults } from '../defaults/defaults.js';
import { Environment } from '../layers/environment.js';
import type { Context, LayerContent, Variables, Warning } from '../layers/layer-reader.js';
import { settled, type Task } from '../task.js';
import type { Plan } from './plan.js';

/** The result of reading all layers. */
export interface ReadResult {
  readonly layers: readonly MergedLayer[];
  readonly warnings: readonly Warning[];
  readonly defaults: Defaults;
  /** The variables for references, or `undefined` if references are off. */
  readonly variables: Variables | undefined;
}

/** The variables that `layers` offer, or `undefined` if none offers any. */
function variablesIn(layers: readonly MergedLayer[]): Variables | undefined {
  const offered = layers.flatMap(({ content }) => content.variables ?? []);
  return offered.length > 0 ? (name) => offered.flatMap((variables) => variables(name)) : undefined;
}

function contextOver(
  layers: readonly MergedLayer[],
  plan: Plan,
  warnings: Warning[],
  filesRead: string[],
): Context {
  const [earlier, below] = [[...layers], topData(layers)];
  const hasReferences = plan.references !== false;
  let resolver: Resolver | undefined;
  return {
    below,
    history: earlier.map(({ data }) => data),
    get resolver() {
      resolver ??= new Resolver(
        new Destination(hasReferences ? samplesOf(earlier) : below, plan.outline),
      );
      return resolver;
    },
    merge: plan.merge,
    hasReferences,
    variables: (name) => variablesIn(earlier)?.(name) ?? [],
    filesRead,
    onMisfit: plan.onMisfit,
    warn: (warning) => warnings.push(warning),
  };
}

/** Reads one layer. Any error gets the layer's name. */
function* contentOfLayer(
  reader: AsyncLayerReader,
  context: Context,
): Task<LayerContent | undefined> {
  const advice = 'Use createConfigAsync, loadConfigAsync or reloadAsync';
  const refusal = (): Error => sourceError(reader.name, `it gave a promise. ${advice}`);
  try {
    return yield* settled(reader.readContent(context), refusal);
  } catch (cause) {
    if (cause instanceof NestError && /^CONFIG_|LIMIT|CYCLE/.test(cause.code)) throw cause;
    throw sourceError(reader.name, messageOf(cause), cause);
  }
}

/**
 * The variables for references: those of the option, else those of the layers, else `process.env`.
 */
function variablesFor({ references }: Plan, layers: readonly MergedLayer[]): Variables | undefined {
  if (references === false) return undefined;
  if (references !== true) return Environment.of(references.variables).assignments;
  return variablesIn(layers) ?? Environment.of().assignments;
}

/** Reads the layers of `plan`, or only the `chosen` ones. */
export function* readLayers(plan: Plan, chosen: Plan['readers'] = plan.readers): Task<ReadResult> {
  const layers: MergedLayer[] = [];
  const warnings: Warning[] = [];
  const defaults = new Defaults(plan.outline);
  const readers = chosen.flatMap<AsyncLayerReader>((it) => ('list' in it ? it.list() : it));
  const filesRead: string[] = [];
  for (let reader; (reader = readers.shift());) {
    const content = yield* contentOfLayer(reader, contextOver(layers, plan, warnings, filesRead));
    if (content?.parts) readers.unshift(...content.parts);
    if (!content || content.parts) continue;
    if (plan.keepsSectionDefaults && !content.data && content.settings) {
      layers.push(...sectionDefaults(layers, content.settings, defaults, warnings));
    }
    layers.push(mergeOver(layers, { source: reader.name, mayRefer: true }, content, plan.merge));
  }
  return { layers, warnings, defaults, variables: variablesFor(plan, layers) };
}
