import { ABSENT, NO_KEYS, type ReadShape } from '../../engine/shape.js';
import { walkTree } from '../../engine/walking/walk.js';
import type { Keys } from '../../path/key.js';
import { topData, type Stage } from '../layering/stage.js';
import { Resolver } from '../naming/resolver.js';
import { Slot } from '../naming/slot.js';
import type { Defaults } from '../schema/defaults.js';
import { mask, MASK } from '../secrets/mask.js';
import type { Secrets } from '../secrets/secrets.js';
import type { Source } from '../sources/source.js';

/**
 * One setting, as `config.describe()` lists it.
 *
 * @example
 * ```ts
 * const schema = z.object({ port: z.int().default(80).describe('Where to listen') });
 * const row: Description = createConfig({ schema }).describe()[0];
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

/** Whether `slot` repeats a section above it, as in a recursive schema. */
function isRepeat(slot: Slot): boolean {
  const sections = slot.outline.forms.filter((form) => form.properties);
  for (let above = slot.parent; above && sections.length > 0; above = above.parent) {
    if (above.outline.forms.some((form) => sections.includes(form))) return true;
  }
  return false;
}

const isOneSetting = (slot: Slot): boolean => slot.depth > 0 && (!slot.isSection || isRepeat(slot));

const sections: ReadShape<Slot> = {
  keys: (slot) => (isOneSetting(slot) ? NO_KEYS : slot.keys()),
  child: (slot, key) => slot.child(key),
  value: (slot) => (isOneSetting(slot) ? slot : ABSENT),
};

/** Whether some layer must set `slot`. `defaultOf` gives the default of a path. */
function isRequired(slot: Slot, defaultOf: (slot: Slot) => unknown): boolean {
  if (defaultOf(slot) !== undefined) return false;
  for (let step = slot; step.parent; step = step.parent) {
    const { outline } = step.parent;
    // The section is one arm of a union, as in `string | { host }`, or may be null.
    if (outline.types.some((type) => type !== 'object')) return false;
    const isNeeded = outline.keys.has(step.key as string) && outline.requires(step.key as string);
    if (!isNeeded) return step !== slot && defaultOf(step) !== undefined;
  }
  return true;
}

/** @internal A row for each setting in the schema or in the `defaults` option. */
export function describeSettings(
  stages: readonly Stage[],
  schemaDefaults: Defaults,
  sources: readonly Pick<Source, 'watch' | 'variableFor' | 'flagFor'>[],
  secrets: Secrets,
): Description[] {
  const defaults = stages[0]?.origin.source === 'defaults' ? stages[0].data : undefined;
  const { outline } = schemaDefaults;
  const defaultOf = (slot: Slot): unknown => schemaDefaults.at(defaults ?? {}, slot.path());
  const names = new Resolver(new Slot(topData(stages), outline));

  function describe(slot: Slot, path: Keys): Description {
    const variable = sources.map((it) => it.variableFor?.(path, names)).findLast(Boolean);
    const secret = secrets.covers(path) || (variable !== undefined && secrets.coversName(variable));
    const fallback = defaultOf(slot);
    const shown = secret ? MASK : mask(secrets, fallback, path);
    return {
      path: [...path],
      type: slot.types.join(' | ') || 'any',
      required: isRequired(slot, defaultOf),
      default: fallback === undefined ? undefined : shown,
      description: slot.outline.description,
      secret,
      variable,
      flag: sources.map((it) => it.flagFor?.(path, names)).findLast(Boolean),
    };
  }

  const rows: Description[] = [];
  walkTree<Slot, unknown, Slot>(sections, new Slot(defaults, outline), (visit) => {
    if (visit.hasValue) rows.push(describe(visit.value, visit.path));
  });
  return rows;
}
