// When a variable sets `db.pool`, the rest of the default of `db` is added below the variable. The
// schema may then fail on that mixture, as when it would convert a value a second time. The load
// goes on without the section's default, and warns about each key that ends up with another value.
import { get } from '../../data/access/get.js';
import { remove } from '../../data/access/write.js';
import { clone } from '../../data/clone.js';
import { leaves } from '../../data/query.js';
import { Node } from '../../maps/node/node.js';
import type { Keys } from '../../path/key.js';
import { freezeOwn } from '../freeze.js';
import type { Warning } from '../layers/layer-reader.js';
import { isAlike } from '../likeness.js';
import { lostDefault } from './lost-defaults.js';
import { MergedLayer, topData } from '../merging/merged-layer.js';
import { SCHEMA, writesTo } from '../merging/origins.js';

const ADVICE = 'The schema fails with that default, so set the key too';

/**
 * A layer that removes the default of the section around `failed`, a path that the schema refuses.
 * Gives `undefined` if no default was added there, or if the items of a list would have to move.
 */
export function giveUpDefault(
  layers: readonly MergedLayer[],
  failed: Keys,
): { layer: MergedLayer; warnings: Warning[] } | undefined {
  if (!layers.some(({ origin }) => origin === SCHEMA)) return undefined;
  const settings = Node.from(
    layers.flatMap(({ content }) => content.settings ?? []).map((it) => [it.path, it] as const),
  );
  let section = failed;
  while (section.length > 0 && !settings.hasPrefix(section)) section = section.slice(0, -1);
  const [cause] = settings.values({ prefix: section });

  const data = clone(topData(layers));
  const added = Array.from(leaves(get(data, section)))
    .map(([below, value]) => ({ path: [...section, ...below], value }))
    .filter(({ path, value }) => path.length > 0 && value !== undefined)
    .filter(({ path }) => writesTo(layers, path)[0]?.origin === SCHEMA);
  if (!cause || added.length === 0) return undefined;
  for (const { path } of added.toReversed()) {
    if (!removeWithoutShifting(data, path)) return undefined;
  }

  const warnings = added.map(({ path, value }): Warning => ({
    ...lostDefault(path, cause, ADVICE),
    isClearedBy: (final) => isAlike(final, value),
  }));
  const layer = new MergedLayer(SCHEMA, freezeOwn(data), {
    replaced: added.map(({ path }) => path),
  });
  return { layer, warnings };
}

/** Removes `path` and the parents that this empties. Stops with false if a list item would move. */
function removeWithoutShifting(data: object, path: Keys): boolean {
  for (let end = path.length; end > 0; end--) {
    const parent = get(data, path.slice(0, end - 1)) as object;
    if (Array.isArray(parent) && path[end - 1] !== parent.length - 1) return false;
    remove(data, path.slice(0, end), { prune: false });
    if (Object.keys(parent).length > 0) break;
  }
  return true;
}
