import { get } from '../../data/access/get.js';
import { kindOfNode } from '../../data/containers.js';
import type { Outline } from '../schema/outline.js';
import { Finished } from './marks.js';

/** One place before a recipe ran: what the schema took there, if that is known, and what it gave. */
export interface Conversion {
  readonly input: unknown;
  readonly output: unknown;
  readonly outline: Outline;
  /** What the schema makes of other input here, where it can be asked. */
  readonly convert?: (input: unknown) => unknown;
}

export function conversionAt(above: Conversion, key: unknown): Conversion {
  const outline = above.outline.child(key);
  const isReshaped = Array.isArray(above.input) !== Array.isArray(above.output);
  const isKnown = kindOfNode(above.input) !== 'leaf' && !isReshaped;
  const input = isKnown ? get(above.input, [key], outline.default) : undefined;
  return { input, output: get(above.output, [key]), outline };
}

/** The input that gives the output of `conversion` again. */
export function inputOf({ input, output }: Conversion): unknown {
  return input === undefined ? new Finished(output) : input;
}
