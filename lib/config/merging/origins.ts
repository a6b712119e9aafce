// Finds which layer set a value.
import { get } from '../../data/access/get.js';
import { containers, kindOfNode } from '../../data/containers.js';
import { trailOf } from '../../engine/descend.js';
import { Node } from '../../maps/node/node.js';
import type { Keys } from '../../path/key.js';
import { type Finished, type FinishedAt } from '../schema/finished.js';
import { finishedKeysOf } from '../schema/inputs.js';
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

/** The finished values that no later layer has replaced. The schema must not convert them. */
export function finishedAfter(layers: readonly MergedLayer[], outline: Outline): FinishedAt[] {
  const finished = new Node<unknown, Finished>();
  for (const layer of layers) {
    for (const path of layer.content.replaced ?? []) finished.deletePrefix(path);
    const open: FinishedAt[] = [...finished];
    finished.clear();
    for (const [path, wrapper] of open) {
      const { value } = wrapper;
      if (!layer.originOf(path, value)) finished.set(path, wrapper);
      // A layer has set a key in this finished section, so the section goes through the schema
      // again. Its other keys stay finished.
      else if (kindOfNode(value) === 'object') {
        open.push(...finishedKeysOf(value, outline.at(path), path));
      }
    }
    for (const [path, wrapper] of layer.content.finished ?? []) finished.set(path, wrapper);
  }
  return [...finished];
}
