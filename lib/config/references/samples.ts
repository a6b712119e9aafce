// A reference has no type until it is filled in, so text takes that of what the reference overrode.
import { get } from '../../data/access/get.js';
import { set } from '../../data/access/write.js';
import { clone } from '../../data/clone.js';
import type { Keys } from '../../path/key.js';
import { walkNodes, type Data } from '../data.js';
import { topData, type Stage } from '../layering/stage.js';
import { isTemplate, pathIn } from './template.js';

/** The strings in `data` that hold a reference, with their paths. */
export function templatesIn(data: Data): [Keys, string][] {
  const found: [Keys, string][] = [];
  walkNodes(data, (visit) => {
    if (isTemplate(visit.value)) found.push([visit.path, visit.value]);
  });
  return found;
}

/** The last value at `path` that was no template. */
export function plainValueAt(stages: readonly Stage[], path: Keys): unknown {
  return stages.map(({ data }) => get(data, path)).findLast((value) => !isTemplate(value));
}

/** The data of `stages`, with a value of the right type, or else `null`, for each template. */
export function samplesOf(stages: readonly Stage[]): Data {
  const top = topData(stages);
  const templates = templatesIn(top);
  const samples = templates.length > 0 ? clone(top) : top;
  for (const [path, text] of templates) {
    const [, name] = /^\$\{([\w.-]+)\}$/.exec(text) ?? [];
    const target = name === undefined ? undefined : pathIn(name, path);
    const sample = plainValueAt(stages, path) ?? (target && plainValueAt(stages, target));
    set(samples, path, sample ?? null);
  }
  return samples;
}
