// A variable takes its type from the value that it overrides. If that value is a reference such as
// `${port}`, it has no type yet, so these functions find a sample value in its place.
import { get } from '../../data/access/get.js';
import { set } from '../../data/access/write.js';
import { clone } from '../../data/clone.js';
import type { Keys } from '../../path/key.js';
import { walkNodes, type Data } from '../data.js';
import { topData, type MergedLayer } from '../merging/merged-layer.js';
import { isTemplate, pathIn } from './template.js';

/** The strings in `data` that hold a reference, with their paths. */
export function templatesIn(data: Data): [Keys, string][] {
  const found: [Keys, string][] = [];
  walkNodes(data, (visit) => {
    if (isTemplate(visit.value)) found.push([visit.path, visit.value]);
  });
  return found;
}

/** The value at `path` in the highest layer that has no reference there. */
export function plainValueAt(layers: readonly MergedLayer[], path: Keys): unknown {
  return layers.map(({ data }) => get(data, path)).findLast((value) => !isTemplate(value));
}

/**
 * The merged data, with each reference replaced by a value of the right type, or else by `null`.
 */
export function samplesOf(layers: readonly MergedLayer[]): Data {
  const top = topData(layers);
  const templates = templatesIn(top);
  const samples = templates.length > 0 ? clone(top) : top;
  for (const [path, text] of templates) {
    const [, name] = /^\$\{([\w.-]+)\}$/.exec(text) ?? [];
    const target = name === undefined ? undefined : pathIn(name, path);
    const sample = plainValueAt(layers, path) ?? (target && plainValueAt(layers, target));
    set(samples, path, sample ?? null);
  }
  return samples;
}
