// Finds which layer set a value.
import { get } from '../../data/access/get.js';
import { containers, kindOfNode } from '../../data/containers.js';
import { trailOf } from '../../engine/descend.js';
import type { Keys } from '../../path/key.js';
import { Exemptions } from '../schema/exemptions.js';
import type { Outline } from '../schema/outline.js';
import type { Origin } from '../layers/layer-reader.js';
import { topData, type MergedLayer } from './merged-layer.js';

/** One layer's write to a path. The value is `undefined` if the layer removed the path. */
export interface Write {
  readonly layer: MergedLayer;
  readonly origin: Origin;
  readonly value: unknown;
}

export const SCHEMA: Origin = { source: 'schema' };

/** The writes to `path`, latest first. */
export function writesTo(layers: readonly MergedLayer[], path: Keys): Write[] {
  const writes: Write[] = [];
  let before: unknown;
  for (const layer of layers) {
    const value = get(layer.data, path);
    const origin = (value !== undefined || before !== undefined) && layer.originOf(path, before);
    if (origin) writes.unshift({ layer, origin, value });
    before = value;
  }
  return writes;
}

/** The origin of what the config's value holds at `path`, and the writes that it overrode. */
export function historyOf(
  layers: readonly MergedLayer[],
  path: Keys,
): { origin: Origin; overridden: Write[] } {
  // A reference or a transform may turn a string into a section. Paths inside it get the origin of
  // the string.
  const trail = trailOf(containers, topData(layers), path);
  const reached = trail.at(-1);
  const isSupplied =
    reached !== undefined && (trail.length > path.length || kindOfNode(reached) === 'leaf');
  const writes = writesTo(layers, isSupplied ? path.slice(0, trail.length - 1) : path);
  const origin = (isSupplied ? writes.shift()?.origin : undefined) ?? SCHEMA;
  return { origin, overridden: writes.filter(({ value }) => value !== undefined) };
}

/** The converted values that no later layer has replaced. */
export function exemptionsOf(layers: readonly MergedLayer[], outline: Outline): Exemptions {
  return layers.reduce((lower, layer) => {
    const { replaced = [], exemptions } = layer.content;
    const sets = (path: Keys, value: unknown): boolean => layer.originOf(path, value) !== undefined;
    const left = lower.below({ replaced, sets }, outline);
    return exemptions ? Exemptions.all([left, exemptions]) : left;
  }, new Exemptions());
}
