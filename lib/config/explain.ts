import { containers, kindOfNode } from '../data/containers.js';
import { equals } from '../data/equals.js';
import { get } from '../data/get.js';
import { trailOf } from '../engine/descend.js';
import type { Keys } from '../path/key.js';
import { topData, type Stage } from './stage.js';

/** Where a value came from. Secrets in it are masked. */
export interface Explanation {
  /** The keys of the path that was asked about. */
  path: unknown[];
  /** The value in effect. */
  value: unknown;
  /** `defaults`, a layer's name, a file's path, `env NAME`, `schema` or `update`. */
  source: string;
  /** What earlier sources had made of this path, nearest first. */
  overridden: { source: string; value: unknown }[];
}

type Setting = Explanation['overridden'][number];

/** @internal Each source that set `path`, latest first. The value is `undefined` if it removed it. */
export function settingsOf(stages: readonly Stage[], path: Keys): Setting[] {
  const settings: Setting[] = [];
  let before: unknown;
  for (const stage of stages) {
    const value = get(stage.data, path);
    const source = stage.names(path) ?? (equals(before, value) ? undefined : stage.name);
    if (source !== undefined && (value !== undefined || before !== undefined))
      settings.unshift({ source, value });
    before = value;
  }
  return settings;
}

/** @internal The source of what the schema's result holds at `path`, and those that it overrode. */
export function originOf(
  stages: readonly Stage[],
  path: Keys,
): Pick<Explanation, 'source' | 'overridden'> {
  // A schema that converts a value, even to a container, leaves the credit with who supplied it.
  const trail = trailOf(containers, topData(stages), path);
  const reached = trail.at(-1);
  const isSupplied =
    reached !== undefined && (trail.length > path.length || kindOfNode(reached) === 'leaf');
  const settings = settingsOf(stages, isSupplied ? path.slice(0, trail.length - 1) : path);
  const source = (isSupplied ? settings.shift()?.source : undefined) ?? 'schema';
  return { source, overridden: settings.filter(({ value }) => value !== undefined) };
}
