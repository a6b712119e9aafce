// A schema uses the default of a section only if the whole section is missing. So `APP_DB__POOL=4`
// would lose the other keys of the default of `db`. To keep them, that default is added as a layer
// of its own, just below the variable.
import { get, has } from '../../data/access/get.js';
import { set, withValue } from '../../data/access/write.js';
import { clone } from '../../data/clone.js';
import { kindOfNode } from '../../data/containers.js';
import { ABSENT } from '../../engine/shape.js';
import { Node } from '../../maps/node/node.js';
import type { Keys } from '../../path/key.js';
import type { Data } from '../data.js';
import { freezeOwn } from '../freeze.js';
import type { Defaults } from './defaults.js';
import { Exemptions, unmarked } from '../schema/exemptions.js';
import { asSection, outputWithoutInput } from '../schema/inputs.js';
import type { Outline } from '../schema/outline.js';
import type { Setting, Warning } from '../layers/layer-reader.js';
import { lostDefaults } from './lost-defaults.js';
import { SCHEMA } from '../merging/origins.js';
import { MergedLayer, topData } from '../merging/merged-layer.js';

/** The settings of one layer, by their paths. */
type Settings = Node<unknown, Setting>;

/**
 * For a union: whether the default `section` is of the same arm as the settings `inside` it. A
 * default of `{ kind: 'memory' }` must not be used when a variable sets `kind` to `'redis'`.
 */
function isOfSameArm(section: object, inside: Settings, outline: Outline): boolean {
  if (!outline.hasAlternatives) return true;
  const both = unmarked(section);
  const own = [...inside].filter(([path]) => path.length === 1);
  for (const [path, { value }] of own) set(both, path, value);
  const output = outline.trials.convert(both);
  if (output !== ABSENT) return Object.keys(both).every((key) => has(output, [key]));
  // The settings are wrong or not complete. The arm is the same unless they set a key such as
  // `kind`.
  return own.every(([path]) => outline.at(path).words === undefined);
}

/**
 * `data` with those of `settings` that may choose the arm of a union above `path`, as
 * `APP_CACHE__KIND` does for `cache.options`.
 */
function forChoosingArm(data: Data, settings: Settings, path: Keys, outline: Outline): unknown {
  return outline
    .above(path)
    .flatMap(({ hasAlternatives }, depth) => (hasAlternatives ? [path.slice(0, depth)] : []))
    .flatMap((union) =>
      settings.childKeys(union).flatMap((key) => settings.get([...union, key]) ?? []),
    )
    .reduce((all, it) => withValue(all, it.path, it.value), data);
}

/**
 * The layer, if one is needed, with the default of each missing section in which `settings` set a
 * key.
 */
export function sectionDefaults(
  layers: readonly MergedLayer[],
  settings: readonly Setting[],
  defaults: Defaults,
  warnings: Warning[],
): MergedLayer[] {
  const below = topData(layers);
  const exemptions: Exemptions[] = [];
  let data = below;
  const tree = Node.from(settings.map((it) => [it.path, it] as const));
  tree.walk(({ path, hasValue }) => {
    if (hasValue) return 'skip';
    // Below a value that is no section, the setting fails with an error of its own.
    const parent = get(data, path.slice(0, -1)) ?? {};
    const isMissing = kindOfNode(parent) === 'object' && get(data, path) === undefined;
    if (!isMissing) return undefined;
    const outline = defaults.outline.at(path);
    const known = forChoosingArm(data, tree, path, defaults.outline);
    // A later layer may still set a key that is missing.
    const input = defaults.inputAt(known, path, (it) => get(known, it) === undefined);
    const section = asSection(input, outline);
    if (section && isOfSameArm(section, tree.getNode(path)!, outline)) {
      data = set(data === below ? clone(below) : data, path, unmarked(section));
      exemptions.push(Exemptions.in(section, path));
      const wanted = outputWithoutInput(input) as object | undefined;
      const inside = [...tree.values({ prefix: path })];
      if (wanted) warnings.push(...lostDefaults(wanted, section, path, inside, outline));
    }
    return undefined;
  });
  if (data === below) return [];
  return [new MergedLayer(SCHEMA, freezeOwn(data), { exemptions: Exemptions.all(exemptions) })];
}
