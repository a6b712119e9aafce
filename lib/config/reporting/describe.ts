import { ABSENT, NO_KEYS, type ReadShape } from '../../engine/shape.js';
import { walkTree } from '../../engine/walking/walk.js';
import type { Keys } from '../../path/key.js';
import type { Ignored } from '../merging/ignored.js';
import { topData, type MergedLayer } from '../merging/merged-layer.js';
import { Resolver } from '../naming/resolver.js';
import { Destination } from '../naming/destination.js';
import type { Defaults } from '../defaults/defaults.js';
import { mask, MASK } from '../secrets/mask.js';
import type { Secrets } from '../secrets/secrets.js';
import type { LayerReader } from '../layers/layer-reader.js';

/**
 * One setting, as `config.describe()` lists it.
 *
 * @example
 * ```ts
 * const schema = z.object({ port: z.int().default(80).describe('Where to listen') });
 * const row: Description = createConfig({ schema }).describe()[0]!;
 * [row.type, row.default, row.description]; // => ['number', 80, 'Where to listen']
 * ```
 */
export interface Description {
  /** The path of the setting. */
  path: unknown[];
  /**
   * The type: `string`, `number`, `bigint`, `boolean`, `null`, `list`, `object`, a union of those,
   * or `any`.
   */
  type: string;
  /**
   * Whether some layer must set it. A key in one arm of a union, or in an optional section, is not
   * required.
   */
  required: boolean;
  /** The value from the `defaults` option, or else the schema's default. A secret is masked. */
  default: unknown;
  /** The description from the schema. */
  description: string | undefined;
  /** Whether the value is masked. */
  secret: boolean;
  /** The variable that sets it, if the config reads variables: `APP_DB__POOL_SIZE`. */
  variable: string | undefined;
  /** The flag that sets it, if the config reads flags: `--db.pool-size`. */
  flag: string | undefined;
}

/** The key of the test below. The property is not enumerable, because users compare rows. */
const INPUT_TEST = Symbol.for('nestmap.inputTest');

/** `row`, with the test for `isDefaultInput`. That may run the schema, so it waits. */
function withInputTest(row: Description, test: () => boolean): Description {
  return Object.defineProperty(row, INPUT_TEST, { value: test });
}

/**
 * @internal Whether a variable could give the default of `row`. With a transform from `'10s'` to
 * milliseconds, `.default(10_000)` is a result, and the text `10000` would not give it.
 */
export function isDefaultInput(row: Description): boolean {
  return (Reflect.get(row, INPUT_TEST) as (() => boolean) | undefined)?.() ?? true;
}

/** Whether `destination` repeats a section above it, as in a recursive schema. */
function isRepeat(destination: Destination): boolean {
  const sections = destination.outline.forms.filter((form) => form.properties);
  for (let above = destination.parent; above && sections.length > 0; above = above.parent) {
    if (above.outline.forms.some((form) => sections.includes(form))) return true;
  }
  return false;
}

const isOneSetting = (destination: Destination): boolean =>
  destination.depth > 0 && (!destination.isSection || isRepeat(destination));

const sections: ReadShape<Destination> = {
  keys: (destination) => (isOneSetting(destination) ? NO_KEYS : destination.keys()),
  child: (destination, key) => destination.child(key),
  value: (destination) => (isOneSetting(destination) ? destination : ABSENT),
};

/** Whether some layer must set `destination`. `defaultOf` gives the default of a path. */
function isRequired(
  destination: Destination,
  defaultOf: (destination: Destination) => unknown,
): boolean {
  if (defaultOf(destination) !== undefined) return false;
  for (let step = destination; step.parent; step = step.parent) {
    const { outline } = step.parent;
    // The section is one arm of a union, as in `string | { host }`, or may be null.
    if (outline.types.some((type) => type !== 'object')) return false;
    const isNeeded = outline.keys.has(step.key as string) && outline.requires(step.key as string);
    if (!isNeeded) return step !== destination && defaultOf(step) !== undefined;
  }
  return true;
}

/** What the rows need of a `Plan`. */
interface Described {
  readonly readers: readonly Pick<LayerReader, 'watch' | 'variableFor' | 'flagFor'>[];
  readonly ignored: Ignored;
}

/** @internal A row for each setting in the schema or in the `defaults` option. */
export function describeSettings(
  layers: readonly MergedLayer[],
  schemaDefaults: Defaults,
  { readers, ignored }: Described,
  secrets: Secrets,
): Description[] {
  const defaults = layers[0]?.origin.source === 'defaults' ? layers[0].data : undefined;
  const { outline } = schemaDefaults;
  const defaultOf = (destination: Destination): unknown =>
    schemaDefaults.at(defaults ?? {}, destination.path());
  const names = new Resolver(new Destination(topData(layers), outline));

  function describe(destination: Destination, path: Keys): Description {
    const variable = readers.map((it) => it.variableFor?.(path, names)).findLast(Boolean);
    const secret = secrets.covers(path) || (variable !== undefined && secrets.coversName(variable));
    const fallback = defaultOf(destination);
    const shown = secret ? MASK : mask(secrets, fallback, path);
    const row = {
      path: [...path],
      type: destination.types.join(' | ') || 'any',
      required: isRequired(destination, defaultOf),
      default: fallback === undefined ? undefined : shown,
      description: destination.outline.description,
      secret,
      variable,
      flag: readers.map((it) => it.flagFor?.(path, names)).findLast(Boolean),
    };
    return withInputTest(row, () => schemaDefaults.isInputAt(defaults ?? {}, path));
  }

  const rows: Description[] = [];
  walkTree<Destination, unknown, Destination>(
    sections,
    new Destination(defaults, outline),
    (visit) => {
      if (visit.hasValue && !ignored.covers(visit.path)) {
        rows.push(describe(visit.value, visit.path));
      }
    },
  );
  return rows;
}
