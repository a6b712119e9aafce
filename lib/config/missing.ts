import { containers } from '../data/containers.js';
import { has } from '../data/get.js';
import { printable } from '../display/quote.js';
import { trailOf } from '../engine/descend.js';
import { NestError } from '../errors.js';
import { showPath } from '../path/format.js';
import type { Keys } from '../path/key.js';
import { settingsOf } from './explain.js';
import type { Stage } from './stage.js';

/** The number of characters to insert, remove or replace to turn `a` into `b`. */
function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, column) => column);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) {
      next.push(Math.min(next[j]! + 1, row[j + 1]! + 1, row[j]! + Number(a[i] !== b[j])));
    }
    row = next;
  }
  return row[b.length]!;
}

/** `path` with its first missing key replaced by the most similar one that exists, if any does. */
function nearestPath(data: unknown, path: Keys): Keys | undefined {
  const trail = trailOf(containers, data, path, path.length - 1);
  const depth = trail.length - 1;
  const text = (key: unknown): string => showPath([key]).toLowerCase();
  let [nearest, least]: [Keys | undefined, number] = [undefined, Infinity];
  for (const key of containers.keys(trail[depth])) {
    const distance = editDistance(text(path[depth]), text(key));
    if (distance < least && key !== path[depth])
      [nearest, least] = [[...path.slice(0, depth), key], distance];
  }
  const whole = nearest && [...nearest, ...path.slice(depth + 1)];
  return whole && has(data, whole) ? whole : nearest;
}

/** The error for reading `path`, which `value`, made from `stages`, does not have. */
export function missingError(value: unknown, stages: readonly Stage[], path: Keys): NestError {
  const [last] = settingsOf(stages, path);
  const nearest = nearestPath(value, path);
  const sentences = [`The config has no ${showPath(path)}.`];
  if (last?.value !== undefined)
    sentences.push(`It is set by ${last.source}, but the schema leaves it out.`);
  else if (last) sentences.push(`It was removed by ${last.source}.`);
  if (nearest) sentences.push(`Did you mean ${showPath(nearest)}?`);
  sentences.push('If it is optional, pass a fallback to get.');
  return new NestError('CONFIG_MISSING', printable(sentences.join(' ')), { path });
}
