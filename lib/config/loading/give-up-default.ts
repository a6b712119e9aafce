// When a variable sets `db.pool`, the rest of the default of `db` is added below the variable. The
// schema may turn out to convert a value of that default a second time. The load then goes on
// without the converted values of that section, and warns about each of them.
import { get } from '../../data/access/get.js';
import { remove } from '../../data/access/write.js';
import { clone } from '../../data/clone.js';
import { Node } from '../../maps/node.js';
import type { Keys } from '../../path/key.js';
import { freezeOwn } from '../freeze.js';
import { lostDefault } from '../merging/lost-defaults.js';
import { MergedLayer, topData } from '../merging/merged-layer.js';
import { finishedAfter, SCHEMA } from '../merging/origins.js';
import type { ReadResult } from './read.js';

/**
 * `reading` without the finished value at `unkept` and the others of its section. Gives `undefined`
 * if that value is not from `reading`, or if the items of a list would have to move.
 */
export function giveUpDefault(reading: ReadResult, unkept: Keys): ReadResult | undefined {
  const { layers, defaults } = reading;
  const finished = Node.from(finishedAfter(layers, defaults.outline));
  if (!finished.has(unkept)) return undefined;

  const settings = Node.from(
    layers.flatMap(({ content }) => content.settings ?? []).map((it) => [it.path, it] as const),
  );
  let section = unkept;
  while (section.length > 0 && !settings.hasPrefix(section)) section = section.slice(0, -1);
  const [cause] = settings.values({ prefix: section });
  const paths = [...finished.keys({ prefix: section, sort: true })];

  const data = clone(topData(layers));
  for (const path of paths.toReversed()) {
    const parent = get(data, path.slice(0, -1));
    if (Array.isArray(parent) && path.at(-1) !== parent.length - 1) return undefined;
    remove(data, path, { prune: false });
  }
  return {
    ...reading,
    layers: [...layers, new MergedLayer(SCHEMA, freezeOwn(data), { replaced: paths })],
    warnings: [...reading.warnings, ...paths.map((path) => lostDefault(path, cause!))],
  };
}
