import { printable } from '../../display/quote.js';
import { NestError } from '../../errors.js';
import { showPath } from '../../path/format.js';
import type { Keys } from '../../path/key.js';
import { writesTo } from '../merging/origins.js';
import type { MergedLayer } from '../merging/merged-layer.js';
import { Suggester } from '../naming/nearest.js';
import { Destination } from '../naming/destination.js';
import { blankOutline } from '../schema/model.js';

/** The error for reading a `path` that the config's `value` does not have. */
export function notFoundError(
  value: unknown,
  layers: readonly MergedLayer[],
  path: Keys,
  advice: string,
): NestError {
  const [last] = writesTo(layers, path);
  const nearest = new Suggester().nearest(new Destination(value, blankOutline()).at(path));
  const sentences = [`The config has no ${showPath(path)}.`];
  if (last?.value !== undefined) {
    sentences.push(`It is set by ${last.origin.source}, but the schema leaves it out.`);
  } else if (last) {
    sentences.push(`It was removed by ${last.origin.source}.`);
  }
  if (nearest) sentences.push(`Did you mean ${showPath(nearest.path)}?`);
  sentences.push(`${advice}.`);
  return new NestError('CONFIG_MISSING', printable(sentences.join(' ')), { path });
}
