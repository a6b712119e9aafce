import { MAX_DEPTH } from './limits.js';

const SMALL = 65_536;
const STRING_OR_SPACE = /("(?:[^"\\]|\\.)*")|\s+/g;

/**
 * The value of `text`, if it is small and `JSON.parse` loses nothing of it: no repeated key, and no
 * digit of a number. Most config files are so, and then no parser has to be loaded.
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
