// New keys, made by variables, that look like mistakes.
import { has } from '../../data/access/get.js';
import { kindOfNode } from '../../data/containers.js';
import { showPath } from '../../path/format.js';
import { isObject } from '../../path/key.js';
import type { MergedLayer } from '../merging/merged-layer.js';
import { normalizeName, formatVariable, wordsOf } from '../naming/names.js';
import { Suggester } from '../naming/nearest.js';
import { firstUnknown, Destination } from '../naming/destination.js';
import type { Filled } from '../references/fill.js';
import type { Outline } from '../schema/outline.js';
import type { Warning } from '../layers/layer-reader.js';

/** The sibling section whose name the new key starts with: `db` for the new key `dbUser`. */
function sectionBeside(
  { parent, key }: Destination,
  keys: ReadonlyMap<string, unknown>,
): Destination | undefined {
  const words = wordsOf(String(key));
  for (let count = words.length - 1; count > 0; count--) {
    const sibling = keys.get(words.slice(0, count).join(''));
    const section = sibling === undefined ? undefined : parent!.child(sibling);
    if (section?.isSection || kindOfNode(section?.node) === 'object') return section;
  }
  return undefined;
}

/**
 * A warning for each variable that creates a new key in `output`, but probably meant an existing
 * one.
 */
export function suspiciousKeys(
  layers: readonly MergedLayer[],
  filled: Filled,
  output: unknown,
  outline: Outline,
): Warning[] {
  const suggester = new Suggester();
  const keysByName = new Map<unknown, Map<string, unknown>>();

  function doubtAbout(destination: Destination): string | undefined {
    const nearest = suggester.nearest(destination);
    if (nearest?.isTypo) return `. Did you mean ${showPath(nearest.path)}?`;
    const first = firstUnknown(destination);
    const parent = first.parent!;
    const keys =
      keysByName.get(parent.node) ?? new Map(parent.keys().map((key) => [normalizeName(key), key]));
    if (isObject(parent.node)) keysByName.set(parent.node, keys);
    const section = sectionBeside(first, keys);
    if (!section) return undefined;
    const advice = `For a key inside it, write ${formatVariable([section.key])}__`;
    return ` beside the section ${showPath(section.path())}. ${advice}`;
  }

  return layers.flatMap(({ content }, at) => {
    const root = new Destination(layers[at - 1]?.data, outline);
    return (content.data ? [] : (content.settings ?? [])).flatMap(({ path, origin }) => {
      if (!origin.given || origin.isForeign || filled.isUsed(path, origin)) return [];
      const destination = root.at(path);
      const doubt = destination.isReal || !has(output, path) ? undefined : doubtAbout(destination);
      return doubt
        ? [{ path, origin, problem: `makes the new key ${showPath(path)}${doubt}` }]
        : [];
    });
  });
}
