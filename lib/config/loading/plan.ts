// The options of a config, checked once and put in the form that each load needs.
import { badArgument, requireOptions } from '../../checks/arguments.js';
import { planMerge, type MergeOptions } from '../../data/merge/options.js';
import { kindOf } from '../../display/quote.js';
import type { Pattern } from '../../path/pattern.js';
import { asSource, requireLayers, type AnySource, type Layer } from '../layering/layer.js';
import { Warnings, type WarningHandler } from '../reporting/warnings.js';
import { Outline } from '../schema/outline.js';
import { requireSchema, type Schema } from '../schema/standard.js';
import { SecretPatterns } from '../secrets/patterns.js';
import type { Source } from '../sources/source.js';

/** What a config is made of. `D` is the type of the defaults and `S` that of the schema. */
export interface ConfigOptions<
  D extends object = object,
  S extends Schema | undefined = Schema | undefined,
> {
  /** The lowest layer. It is copied, and types the config if there is no schema. */
  defaults?: D | undefined;
  /** The layers over the defaults. Later ones win. */
  layers?: readonly Layer[] | undefined;
  /** Layers over all others, variables and flags included. */
  overrides?: readonly Layer[] | undefined;
  /** Validates the merged data, and gives variables and flags their names and types. */
  schema?: S;
  /** Gives the names and types for a `schema` that has no JSON Schema of its own, such as Zod 3. */
  jsonSchema?: object | undefined;
  /** How each layer merges over those below it. */
  merge?: MergeOptions | undefined;
  /** Patterns for the values to mask wherever the config describes itself. With `!`, for those to show. */
  secrets?: readonly Pattern[] | undefined;
  /** Whether to fill in `${name}`, from the config itself or else from the variables. */
  references?: boolean | { variables: Readonly<Record<string, string | undefined>> } | undefined;
  /** What to do about settings that have no effect or look mistaken. The default is `'log'`. */
  warnings?: WarningHandler | undefined;
}

/** @internal */
export const CONFIG_OPTIONS = [
  'defaults',
  'layers',
  'overrides',
  'schema',
  'jsonSchema',
  'merge',
  'secrets',
  'references',
  'warnings',
];

/** @internal Sources that are listed anew for each load, as the files of a folder are. */
export interface SourceGroup extends Pick<Source, 'watch'> {
  list(): Source[];
}

/** @internal The sources to put below and above the option `layers`. */
interface Surroundings {
  readonly below?: readonly SourceGroup[];
  readonly above?: readonly Source[];
}

function requireReferences(references: unknown): void {
  if (typeof references === 'boolean') return;
  const { variables } = Object(references) as { variables?: unknown };
  if (kindOf(variables) !== 'an object') {
    throw badArgument('references', 'a boolean or { variables }', references);
  }
  requireOptions(references, ['variables']);
}

/** @internal */
export class Plan {
  /** Lowest first. */
  readonly sources: readonly (AnySource | SourceGroup)[];
  readonly schema: Schema | undefined;
  readonly outline: Outline;
  readonly merge: MergeOptions | undefined;
  readonly secrets: SecretPatterns;
  readonly references: NonNullable<ConfigOptions['references']>;
  readonly warnings: Warnings;

  constructor(options: ConfigOptions, { below = [], above = [] }: Surroundings = {}) {
    requireOptions(options, CONFIG_OPTIONS);
    const { defaults, layers = [], overrides = [], schema, jsonSchema, merge } = options;
    const { secrets = [], references = false, warnings = 'log' } = options;
    requireLayers(layers, 'layers');
    requireLayers(overrides, 'overrides');
    if (schema !== undefined) requireSchema(schema);
    if (
      jsonSchema !== undefined &&
      (kindOf(jsonSchema) !== 'an object' || 'safeParse' in jsonSchema)
    ) {
      throw badArgument('jsonSchema', 'a JSON Schema, as plain data', jsonSchema);
    }
    requireReferences(references);
    planMerge(merge);

    const first = asSource({ name: 'defaults', read: () => defaults });
    this.sources = [first, ...below, ...layers.map(asSource), ...above, ...overrides.map(asSource)];
    this.schema = schema;
    this.outline = Outline.of(schema, jsonSchema);
    this.merge = merge;
    this.secrets = new SecretPatterns(secrets);
    this.references = references;
    this.warnings = new Warnings(warnings);
  }
}
