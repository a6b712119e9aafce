import { MAX_DEPTH } from './limits.js';

const SMALL = 65_536;
const STRING_OR_SPACE = /("(?:[^"\\]|\\.)*")|\s+/g;

/**
 * Parses small, plain JSON with `JSON.parse`, so that no parser has to be loaded. Returns
 * `undefined` if that would lose something, such as a repeated key or the digits of a large number.
 */
export function plainJson(text: string): unknown {
  if (text.length > SMALL || text.split(/[[{]/).length > MAX_DEPTH) return undefined;
  try {
    const value: unknown = JSON.parse(text);
    return JSON.stringify(value) === text.replace(STRING_OR_SPACE, '$1') ? value : undefined;
  } catch {
    return undefined;
  }
}
