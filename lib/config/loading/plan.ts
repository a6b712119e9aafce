// The options of a config, checked once and put in the form that each load needs.
import { badArgument, requireOneOf, requireOptions } from '../../checks/arguments.js';
import { checkMergeOptions, type MergeOptions } from '../../data/merge/options.js';
import { kindOf } from '../../display/quote.js';
import type { Pattern } from '../../path/pattern.js';
import { Ignored } from '../merging/ignored.js';
import {
  readerOfLayer,
  requireLayers,
  type AsyncLayerReader,
  type Layer,
} from '../merging/layer.js';
import { Warnings, type WarningHandler } from '../reporting/warnings.js';
import { outlineOf } from '../schema/model.js';
import type { Outline } from '../schema/outline.js';
import { requireSchema, type Schema } from '../schema/standard.js';
import { SecretPatterns } from '../secrets/patterns.js';
import { throwMisfit, type LayerReader, type MisfitHandler } from '../layers/layer-reader.js';

/**
 * The options of `createConfig`. `loadConfig` takes them too.
 *
 * @example
 * ```ts
 * const options = { defaults: { port: 80 }, warnings: 'throw' } satisfies ConfigOptions;
 * createConfig(options).get('port'); // => 80
 * ```
 */
export interface ConfigOptions<
  D extends object = object,
  S extends Schema | undefined = Schema | undefined,
> {
  /**
   * The lowest layer. If there is no schema, it also gives the config its type.
   *
   * @example
   * ```ts
   * createConfig({ defaults: { port: 80 } }).get('port'); // => 80
   * ```
   */
  defaults?: D | undefined;
  /**
   * Layers above the defaults and the files in `dir`, and below variables and flags. A later layer
   * wins.
   *
   * @example
   * ```ts
   * const layers = [1, 2].map((port) => ({ name: `layer ${port}`, read: () => ({ port }) }));
   * createConfig({ layers }).get('port'); // => 2
   * ```
   */
  layers?: readonly Layer[] | undefined;
  /**
   * Layers above all others, including variables and flags.
   *
   * @example
   * ```ts
   * const overrides = [{ name: 'test', read: () => ({ port: 0 }) }];
   * loadConfig({ defaults: { port: 80 }, flags: ['--port=81'], overrides }).get('port'); // => 0
   * ```
   */
  overrides?: readonly Layer[] | undefined;
  /**
   * A Standard Schema that validates and types the config. It also tells variables and flags their
   * keys and types.
   *
   * @example
   * ```ts
   * createConfig({ schema: z.object({ port: z.int().default(80) }) }).get('port'); // => 80
   * createConfig({ schema: z.object({ port: z.int() }) }); // throws CONFIG_INVALID
   * ```
   */
  schema?: S;
  /**
   * A JSON Schema with the keys and types, for a `schema` that cannot give its own, such as one
   * from Zod 3.
   *
   * @example
   * ```ts
   * import { z } from 'zod/v3';
   *
   * const schema = z.object({ port: z.number() });
   * const jsonSchema = { type: 'object', properties: { port: { type: 'number' } } };
   * loadConfig({ schema, jsonSchema, flags: ['--port=81'] }).get('port'); // => 81
   * ```
   */
  jsonSchema?: object | undefined;
  /**
   * What happens to the default of a section when a variable, flag or secret file sets one of its
   * keys.
   *
   * - `'keep'`, the default: the other keys keep the section's default.
   * - `'replace'`: the section's default is dropped, and the other keys get their own defaults. The
   *   schema itself works that way.
   *
   * @example
   * ```ts
   * const tls = z.object({ enabled: z.boolean().default(true), cert: z.string().optional() });
   * const config = createConfig({
   *   schema: z.object({ tls: tls.default({ enabled: false }) }),
   *   layers: [envLayer({ prefix: 'APP', source: { APP_TLS__CERT: 'c.pem' } })],
   *   sectionDefaults: 'replace',
   * });
   * config.get('tls.enabled'); // => true
   * ```
   */
  sectionDefaults?: 'keep' | 'replace' | undefined;
  /**
   * How each layer is merged over the lower ones. It takes the options of the `merge` function.
   *
   * @example
   * ```ts
   * const layers = [{ name: 'more', read: () => ({ hosts: ['b'] }) }];
   * createConfig({ defaults: { hosts: ['a'] }, layers, merge: { arrays: 'concat' } }).get('hosts');
   * // => ['a', 'b']
   * ```
   */
  merge?: MergeOptions | undefined;
  /**
   * Patterns for the settings in shared files or variables that belong to other programs. They are
   * dropped without a warning, after references are filled in and before the schema runs.
   *
   * @example
   * ```ts
   * const shared = { name: 'shared', read: () => ({ port: 80, billing: { currency: 'EUR' } }) };
   * createConfig({ layers: [shared], ignore: ['billing'] }).value; // => { port: 80 }
   * ```
   */
  ignore?: readonly Pattern[] | undefined;
  /**
   * Patterns for the values to mask whenever the config is printed. A pattern that starts with `!`
   * shows values instead.
   *
   * @example
   * ```ts
   * const defaults = { apiKey: 'k', publicKey: 'p' };
   * createConfig({ defaults, secrets: ['*Key', '!publicKey'] }).toJSON();
   * // => { apiKey: '[secret]', publicKey: 'p' }
   * ```
   */
  secrets?: readonly Pattern[] | undefined;
  /**
   * With `true`, `${name}` in a value is replaced by that setting or variable. With
   * `{ variables }`, those variables are used instead of the environment.
   *
   * @example
   * ```ts
   * createConfig({ defaults: { host: 'h', url: 'http://${host}' }, references: true }).get('url');
   * // => 'http://h'
   * ```
   */
  references?: boolean | { variables: Readonly<Record<string, string | undefined>> } | undefined;
  /**
   * What to do about a setting that has no effect or looks like a mistake.
   *
   * - `'log'`, the default: print each warning once with `console.warn`, at most ten for one
   *   load.
   * - `'throw'`: throw one `CONFIG_INVALID` error with all of them.
   * - A function: call it once with each {@link Issue}.
   *
   * @example
   * ```ts
   * const env = { prefix: 'APP', source: { APP_PROT: '81' } };
   * loadConfig({ defaults: { port: 80 }, env, warnings: 'throw' }); // throws CONFIG_INVALID
   * ```
   */
  warnings?: WarningHandler | undefined;
}

/** @internal */
export const CONFIG_OPTIONS = [
  'defaults',
  'layers',
  'overrides',
  'schema',
  'jsonSchema',
  'sectionDefaults',
  'merge',
  'ignore',
  'secrets',
  'references',
  'warnings',
];

/** @internal Layers that are listed afresh for each load, such as the files of a folder. */
export interface LayerGroup extends Pick<LayerReader, 'watch'> {
  list(): LayerReader[];
}

/** @internal The layers that `loadConfig` adds below and above the option `layers`. */
interface Surroundings {
  readonly below?: readonly LayerGroup[];
  readonly above?: readonly LayerReader[];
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
  readonly readers: readonly (AsyncLayerReader | LayerGroup)[];
  readonly schema: Schema | undefined;
  readonly outline: Outline;
  readonly keepsSectionDefaults: boolean;
  readonly merge: MergeOptions | undefined;
  readonly ignored: Ignored;
  readonly secrets: SecretPatterns;
  readonly references: NonNullable<ConfigOptions['references']>;
  readonly warnings: Warnings;

  constructor(
    options: ConfigOptions,
    { below = [], above = [] }: Surroundings = {},
    readonly onMisfit: MisfitHandler = throwMisfit,
  ) {
    requireOptions(options, CONFIG_OPTIONS);
    const { defaults, layers = [], overrides = [], schema, jsonSchema, merge } = options;
    const {
      ignore = [],
      secrets = [],
      references = false,
      warnings = 'log',
      sectionDefaults = 'keep',
    } = options;
    requireLayers(layers, 'layers');
    requireLayers(overrides, 'overrides');
    if (schema !== undefined) requireSchema(schema);
    if (
      jsonSchema !== undefined &&
      (kindOf(jsonSchema) !== 'an object' || 'safeParse' in jsonSchema)
    ) {
      throw badArgument('jsonSchema', 'a JSON Schema, as plain data', jsonSchema);
    }
    requireOneOf(sectionDefaults, 'sectionDefaults', ['keep', 'replace']);
    requireReferences(references);
    checkMergeOptions(merge);

    const first = readerOfLayer({ name: 'defaults', read: () => defaults });
    this.readers = [
      first,
      ...below,
      ...layers.map(readerOfLayer),
      ...above,
      ...overrides.map(readerOfLayer),
    ];
    this.schema = schema;
    this.outline = outlineOf(schema, jsonSchema);
    this.keepsSectionDefaults = sectionDefaults === 'keep';
    this.merge = merge;
    this.ignored = new Ignored(ignore);
    this.secrets = new SecretPatterns(secrets);
    this.references = references;
    this.warnings = new Warnings(warnings);
  }
}
