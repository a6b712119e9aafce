// The first half of a load: reads each layer, and merges it over those before it.
import { NestError } from '../../errors.js';
import type { AnySource } from '../layering/layer.js';
import { sectionDefaults } from '../layering/section-defaults.js';
import { stageOver, topData, type Stage } from '../layering/stage.js';
import { Resolver } from '../naming/resolver.js';
import { Slot } from '../naming/slot.js';
import { messageOf, sourceError } from '../problems.js';
import { samplesOf } from '../references/samples.js';
import { Defaults } from '../schema/defaults.js';
import { Environment } from '../sources/environment.js';
import type { Context, Contribution, Variables, Warning } from '../sources/source.js';
import { settled, type Task } from '../task.js';
import type { Plan } from './plan.js';

/** The result of reading all layers. */
export interface Reading {
  readonly stages: readonly Stage[];
  readonly warnings: readonly Warning[];
  readonly defaults: Defaults;
  /** The variables for references, or `undefined` if references are off. */
  readonly variables: Variables | undefined;
}

function contextOver(stages: readonly Stage[], plan: Plan, warnings: Warning[]): Context {
  const [earlier, below] = [[...stages], topData(stages)];
  const hasReferences = plan.references !== false;
  let resolver: Resolver | undefined;
  return {
    below,
    history: earlier.map(({ data }) => data),
    get resolver() {
      resolver ??= new Resolver(new Slot(hasReferences ? samplesOf(earlier) : below, plan.outline));
      return resolver;
    },
    merge: plan.merge,
    hasReferences,
    warn: (warning) => warnings.push(warning),
  };
}

/** Reads one layer. Any error gets the layer's name. */
function* contributionOf(source: AnySource, context: Context): Task<Contribution | undefined> {
  const advice = 'Use createConfigAsync, loadConfigAsync or reloadAsync';
  const refusal = (): Error => sourceError(source.name, `it gave a promise. ${advice}`);
  try {
    return yield* settled(source.contribute(context), refusal);
  } catch (cause) {
    if (cause instanceof NestError && /^CONFIG_|LIMIT|CYCLE/.test(cause.code)) throw cause;
    throw sourceError(source.name, messageOf(cause), cause);
  }
}

/**
 * The variables for references: those of the option, else those of the layers, else `process.env`.
 */
function variablesFor({ references }: Plan, stages: readonly Stage[]): Variables | undefined {
  if (references === false) return undefined;
  const offered = stages.flatMap(({ own }) => own.variables ?? []);
  if (references === true && offered.length > 0) {
    return (name) => offered.flatMap((variables) => variables(name));
  }
  return Environment.of(references === true ? undefined : references.variables).assignments;
}

/** Reads the layers of `plan`, or only the `chosen` ones. */
export function* readSources(plan: Plan, chosen: Plan['sources'] = plan.sources): Task<Reading> {
  const stages: Stage[] = [];
  const warnings: Warning[] = [];
  const defaults = new Defaults(plan.outline);
  const sources = chosen.flatMap<AnySource>((it) => ('list' in it ? it.list() : it));
  for (const source of sources) {
    const own = yield* contributionOf(source, contextOver(stages, plan, warnings));
    if (!own) continue;
    if (!own.data && own.settings) {
      stages.push(...sectionDefaults(stages, own.settings, defaults, warnings));
    }
    stages.push(stageOver(stages, { source: source.name, mayRefer: true }, own, plan.merge));
  }
  return { stages, warnings, defaults, variables: variablesFor(plan, stages) };
}
